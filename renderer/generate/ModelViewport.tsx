import { CircleAlert, TriangleAlert } from "lucide-react";
import { useEffect, useRef } from "react";
import { joinMeshes } from "../../core/tecrep/mesh";
import type { ModelView, TreeView } from "../../core/workflow/generator/views";
import { usePointerTool } from "../state/display";
import { familyColour, isOwnFamily } from "../state/families";
import { useBareViewer } from "../ui/view/useBareViewer";
import { ViewCube } from "../ui/view/ViewCube";
import { counted } from "../ui/wording";
import type { Hit } from "../viewer/geometry";
import type { PointerTool } from "../viewer/navigation";
import type { FaceStyle } from "../viewer/style";
import type { Viewer } from "../viewer/viewer";
import { geomFiles, zoomToNode } from "./commands";
import { facesOf } from "./hierarchy";
import { type Generator, hoverNode, selectNode, useGenerator } from "./store";
import "../ui/view/viewport.css";

/** At full strength, the edges of small details would blacken a scene. */
const FAINT_EDGES = 0.22;
const NOTHING = joinMeshes([]);

const nodeAt = (hit: Hit | undefined) => hit && useGenerator.getState().model?.faces[hit.face]?.node;

const pointing: PointerTool = {
  hover: (hit) => hoverNode(nodeAt(hit)),
  click: (hit) => selectNode(nodeAt(hit)),
  doubleClick: zoomToNode.run,
};

/** A feature sort mostly names its family, as BLIND-HOLE does. If not, as with a KEYWAY, its operation may. */
function colourOf({ node, label }: ModelView["faces"][number], { grammar, symbols }: TreeView): string {
  if (label.colour) return label.colour;
  const words = `${grammar.symbols[symbols[node]].operation}-${label.name}`.toUpperCase().split("-");
  return familyColour(words.findLast((word) => !isOwnFamily(word)) ?? label.name, []);
}

function paint(viewer: Viewer, { tree, model, subject, ...pointed }: Generator): void {
  const [selected, hovered] = [pointed.selected, pointed.hovered].map(
    (node) => new Set(tree && model && facesOf(tree, model.faces, node)),
  );
  function styleOf(face: number): FaceStyle {
    const colour = tree && model ? colourOf(model.faces[face], tree) : "";
    const isHovered = hovered.has(face) && (!selected.has(face) || hovered.size < selected.size);
    const emphasis = isHovered ? "hovered" : selected.has(face) ? "selected" : selected.size > 0 ? "muted" : "none";
    return { colour, emphasis, presence: "solid", striped: false };
  }
  viewer.show(model?.mesh ?? NOTHING, styleOf, subject);
}

function LevelSlider({ model: { level, finest } }: { model: ModelView }) {
  const wanted = Math.min(
    useGenerator((state) => state.level),
    finest,
  );
  const busy = useGenerator((state) => state.busy);
  return (
    <div className="section-bar level-bar card">
      <label htmlFor="generator-level">Level of detail</label>
      <input
        id="generator-level"
        type="range"
        max={finest}
        value={wanted}
        onChange={({ target }) =>
          useGenerator.setState({ level: target.valueAsNumber < finest ? target.valueAsNumber : Infinity })
        }
      />
      <span className="faint">
        {wanted} of {finest}
        {!busy && level < wanted && `: too large to show, so this is level ${level}`}
      </span>
    </div>
  );
}

/** Why the picture is not what the user may expect. */
function Remarks() {
  const { faults, grammar } = useGenerator((state) => state.shown);
  const model = useGenerator((state) => state.model);
  const geom = useGenerator(({ loaded }) =>
    loaded?.geom.file === loaded?.standard.file ? undefined : loaded?.geom.file,
  );
  const isInSight = useGenerator(({ tab }) => tab === "Grammar");
  const show = (tab: Generator["tab"]) => () => useGenerator.setState({ tab });
  if (faults.length > 0) {
    return (
      <button type="button" className="remark card fault" onClick={show("Grammar")}>
        <CircleAlert />
        {!isInSight
          ? faults[0].message
          : model
            ? "This is the last model without errors."
            : "There is no model until the errors are mended."}
      </button>
    );
  }
  const [text, run] =
    grammar?.geom && !geom && !grammar.isWorkpiece
      ? [`The grammar names ${grammar.geom}. Open it to see its prototypes.`, geomFiles[0].run]
      : model?.unmapped.length
        ? [`No prototype for ${model.unmapped.join(", ")}.`, show("Prototypes")]
        : [];
  if (text) {
    return (
      <button type="button" className="remark card warning" onClick={run}>
        <TriangleAlert />
        {text}
      </button>
    );
  }
  if (!model?.repairs.length) return null;
  return (
    <p className="remark card faint" title={model.repairs.join("\n")}>
      {counted(model.repairs.length, "subtree")} could not be built, and got derived anew.
    </p>
  );
}

export function ModelViewport() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const isWorkpiece = useGenerator(({ tree }) => tree?.grammar.isWorkpiece);
  const viewer = useBareViewer(canvas, isWorkpiece ? 1 : FAINT_EDGES);
  const model = useGenerator((state) => state.model);
  usePointerTool(pointing);

  // Hovering repaints without going through React.
  useEffect(() => {
    if (!viewer) return;
    paint(viewer, useGenerator.getState());
    return useGenerator.subscribe((now, before) => {
      if ((["model", "selected", "hovered"] as const).some((key) => now[key] !== before[key])) paint(viewer, now);
      if (now.model && now.model !== before.model) viewer.keepInView();
    });
  }, [viewer]);

  return (
    <div className="viewport">
      <canvas ref={canvas} aria-label="3D view" tabIndex={0} />
      {viewer && <ViewCube viewer={viewer} />}
      {model && model.finest > 0 && <LevelSlider model={model} />}
      <Remarks />
    </div>
  );
}
