import { CircleAlert } from "lucide-react";
import { lostEdgeInWords } from "../../../../core/model/operations/sketch-edges";
import { detached } from "../../../../core/sketch/part-edges";
import { type Element, nameOf } from "../../../../core/sketch/sketch";
import type { Solution } from "../../../../core/sketch/solver/solve";
import { undo } from "../../steps/commands";
import { changeSketch } from "../state/session";
import { isChange, isShape, useSketcher } from "../state/store";
import { CHANGE_TOOLS } from "../tools/changes";
import { setDriven } from "../tools/constraining";
import { deleteItems } from "../tools/selection";
import { SHAPES } from "../tools/shapes";

/** Names what is wrong, and offers the ways out. */
export function ConflictBanner({ solution: { problem, conflicts, holds, sketch } }: { solution: Solution }) {
  if (!problem) return null;
  const conflict = conflicts.find(({ kind }) => kind !== "redundant") ?? conflicts.at(0);
  const blamed = sketch.constraints.find(({ id }) => id === conflict?.constraint);
  return (
    <div className="sketch-conflict card" role="alert">
      <CircleAlert />
      <div>
        <p>
          {problem} {!holds && <span className="faint">The last good geometry stays.</span>}
        </p>
        <div className="actions">
          {blamed && conflict?.canBeDriven && (
            <button type="button" className="button primary" onClick={() => setDriven(blamed.id, true)}>
              Make it driven
            </button>
          )}
          {blamed && (
            <button type="button" className="button" onClick={() => deleteItems([blamed.id])}>
              Delete {nameOf(blamed)}
            </button>
          )}
          <button type="button" className="button" onClick={undo.run}>
            Undo
          </button>
        </div>
      </div>
    </div>
  );
}

/** An edge that the sketch is tied to is gone. */
export function LostEdgeBanner({ lost }: { lost: Element[] }) {
  const ids = lost.map(({ id }) => id);
  return (
    <div className="sketch-conflict card" role="alert">
      <CircleAlert />
      <div>
        <p>
          {lostEdgeInWords(lost[0])}{" "}
          <span className="faint">{lost.length > 1 ? `All ${lost.length} lost edges are` : "It is"} shown in red.</span>
        </p>
        <div className="actions">
          <button type="button" className="button primary" onClick={() => deleteItems(ids)}>
            Delete, with the constraints
          </button>
          <button type="button" className="button" onClick={() => changeSketch((sketch) => detached(sketch, ids))}>
            Keep as fixed
          </button>
        </div>
      </div>
    </div>
  );
}

export function Refusal() {
  const refusal = useSketcher((state) => state.refusal);
  return (
    refusal && (
      <p className="sketch-hint warning" role="alert">
        {refusal}
      </p>
    )
  );
}

/** For the status bar. */
export function SketchHint() {
  return useSketcher(({ tool, places, selected, editing, typed }) => {
    if (typed && tool !== "round")
      return "Type a number, an expression, or name = value · Tab goes to the next size · Enter draws it";
    if (isChange(tool)) return CHANGE_TOOLS[tool].prompt();
    if (editing) return "Type a number, an expression, or name = value · Enter keeps it";
    if (isShape(tool)) return `${SHAPES[tool].prompts[places.length]} · Type to give sizes · Alt holds off snapping`;
    if (tool === "dimension")
      return selected.refs.length > 0
        ? "Click where the text goes, or something to measure to"
        : "Click a line, circle, arc or point, or an edge of the part";
    if (selected.regions.length > 0) return "Extrude, Cut or Revolve takes the chosen regions";
    return "Click to select · Drag to move · Double-click a dimension to edit · Right-drag to orbit";
  });
}
