import { createLucideIcon, Scissors } from "lucide-react";
import { host } from "../host";
import { useDisplay } from "../state/display";
import { useOpenStep } from "../state/open-step";
import { renamed } from "../state/opening";
import { attempt, showProblem } from "../state/problem";
import { shownUnits } from "../state/units";
import { shownModel } from "../state/workflow";
import type { Command } from "../ui/command";
import { chosenSheet, sheetsOf, unfolder, useSheet, whenUnfolded } from "./store";
import { placeInWords } from "./wording";

const GLIDE_MS = 900;

const FlatIcon = createLucideIcon("flat", [
  ["path", { d: "M8 3h8v4h5v10h-5v4H8v-4H3V7h5z", key: "outline" }],
  ["path", { d: "M8 10v4M16 10v4", key: "bends" }],
]);
const UnfoldIcon = createLucideIcon("unfold", [
  ["path", { d: "M2 20h8a3 3 0 0 0 3-3V5M17 7a11 11 0 0 1 4 9M18 14l3 3 2-3.5M16 20h6", key: "unfold" }],
]);

export const hasSheet = (): boolean => chosenSheet() !== undefined;

/** Steps are placed, and sizes measured, on the folded part. */
export const mayUnfold = (): boolean => !useOpenStep.getState().openStep && !useDisplay.getState().measuring;

export const flatTab: Command = {
  id: "flat-pattern",
  label: "Flat pattern",
  hint: "The blank of a sheet part, with its size and bend lines",
  icon: FlatIcon,
  shortcut: "Shift+B",
  enabled: hasSheet,
  checked: () => useDisplay.getState().drawer === flatTab.id,
  run: () => useDisplay.setState(({ drawer }) => ({ drawer: drawer === flatTab.id ? undefined : flatTab.id })),
};

export const showFlatTab = (): void => useDisplay.setState({ drawer: flatTab.id });

/** It stops as soon as anything else moves the sheet. */
function glideTo(goal: number): void {
  const from = useSheet.getState().opened;
  const lasts = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : GLIDE_MS * Math.abs(goal - from);
  const start = performance.now();
  function advance(last: number) {
    if (useSheet.getState().opened !== last) return;
    const share = lasts > 0 ? Math.min(1, (performance.now() - start) / lasts) : 1;
    const opened = share === 1 ? goal : from + (goal - from) * share * share * (3 - 2 * share);
    useSheet.setState({ opened });
    if (share < 1) requestAnimationFrame(() => advance(opened));
  }
  advance(from);
}

export const unfold: Command = {
  id: "unfold",
  label: "Unfold or fold",
  hint: "Open the sheet out flat in the 3D view, or bend it up again",
  icon: UnfoldIcon,
  shortcut: "Shift+U",
  enabled: () => mayUnfold() && useSheet.getState().unfolded?.flatMesh !== undefined,
  checked: () => useSheet.getState().opened >= 0.5,
  run: () => glideTo(useSheet.getState().opened >= 0.5 ? 0 : 1),
};

const NOT_EXPORTED = "The flat pattern was not exported";

async function saveDxf(): Promise<void> {
  const { unfolded, failure } = await whenUnfolded();
  const model = shownModel();
  if (!model || !unfolded) throw new Error(failure ?? "The part has no sheet.");
  const { pattern } = unfolded;
  if (!pattern.proven) {
    showFlatTab();
    const reasons = pattern.problems
      .slice(0, 1)
      .map(({ message, point }) => `${message} ${placeInWords(point, shownUnits())}`);
    const advice = "A blank cut to it would not give this part. The flat pattern marks each place.";
    return showProblem({ title: NOT_EXPORTED, message: ["It is not proven.", ...reasons].join(" "), advice });
  }
  const text = await unfolder.run("dxf", pattern, shownUnits());
  const name = renamed(model.name, sheetsOf(model).length > 1 ? `-body-${pattern.body}.dxf` : ".dxf");
  await host.saveFile({ name, bytes: new TextEncoder().encode(text) });
}

export const exportDxf: Command = {
  id: "export-dxf",
  label: "Export the flat pattern as DXF…",
  hint: "For a laser or a punch, in the units that are shown",
  icon: Scissors,
  enabled: hasSheet,
  run: () => attempt(NOT_EXPORTED, saveDxf),
};
