import { Expand, MousePointerClick, X } from "lucide-react";
import { useEffect } from "react";
import { useDisplay, usePointerTool } from "../../state/display";
import { hover, select, type Target, useSelection } from "../../state/selection";
import { shownCatalogue, shownModel } from "../../state/workflow";
import { ToolButton } from "../../ui/buttons";
import { counted } from "../../ui/wording";
import type { PointerTool } from "../../viewer/navigation";

const PICKED = "Picked faces";
const NONE: number[] = [];

/** A rule matches one feature at a time, so of like features the first stands for all. */
const picksIn = (selected: Target | undefined): number[] =>
  (shownCatalogue().byKey.get(selected?.like?.[0] ?? "") ?? selected)?.faces ?? NONE;

export const usePicks = (): number[] => useSelection(({ selected }) => picksIn(selected));
const picks = (): number[] => picksIn(useSelection.getState().selected);
const pick = (faces: number[]): void => select(faces.length > 0 ? { group: PICKED, faces } : undefined);

/** Touching faces on one surface are one face to a rule. */
const sheetOf = (face: number): number[] => shownModel()?.graph?.groups.find((group) => group.includes(face)) ?? [face];

const pickTool: PointerTool = {
  hover: (hit) => hover(hit && { face: hit.face, faces: sheetOf(hit.face) }),
  click(hit) {
    if (!hit) return;
    const sheet = sheetOf(hit.face);
    const others = picks().filter((face) => !sheet.includes(face));
    pick(picks().includes(hit.face) ? others : [...others, ...sheet]);
  },
  doubleClick: (hit) => useDisplay.getState().viewer?.fit({ faces: hit && sheetOf(hit.face) }),
};

/** Faces that meet in an inside corner were left by the same cut. */
function growPicks(): void {
  const edges = (shownModel()?.graph?.neighbourhoods ?? []).filter(({ convexity }) => /concave|flat/.test(convexity));
  const faces = new Set(picks());
  for (const face of faces) {
    for (const edge of edges) if (edge.faces.includes(face)) faces.add(edge.faces[0]).add(edge.faces[1]);
  }
  pick([...faces]);
}

/** A new report would end the selection, just when the user wants to see what the new rules make of these faces. */
function keepPicks(): () => void {
  let last = shownModel();
  return useSelection.subscribe((now, before) => {
    const [model, earlier] = [shownModel(), last];
    last = model;
    const isNewReport = model?.graph === earlier?.graph && model?.report !== earlier?.report;
    if (isNewReport && !now.selected && before.selected?.group === PICKED) select(before.selected);
  });
}

/** While this is shown, a click in the 3D view adds a face to the selection or takes it out. */
export function Picks({ prompt }: { prompt: string }) {
  const { length } = usePicks();
  usePointerTool(pickTool);
  useEffect(keepPicks, []);
  return (
    <div className={`picks ${length > 0 ? "some" : ""}`}>
      <MousePointerClick />
      <span className="grow">{length > 0 ? `${counted(length, "face")} picked` : prompt}</span>
      {length > 0 && (
        <>
          <ToolButton
            label="Add the rest of the cut"
            hint="All faces that follow across inside corners"
            icon={Expand}
            run={growPicks}
          />
          <ToolButton label="Clear the picked faces" icon={X} run={() => pick([])} />
        </>
      )}
    </div>
  );
}
