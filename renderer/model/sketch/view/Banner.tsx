import { CircleAlert } from "lucide-react";
import { nameOf } from "../../../../core/sketch/sketch";
import type { Solution } from "../../../../core/sketch/solver/solve";
import { undo } from "../../steps/commands";
import { isShape, useSketcher } from "../state/store";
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
  return useSketcher(({ tool, places, selected, editing }) => {
    if (editing) return "Type a number, an expression, or name = value · Enter keeps it";
    if (isShape(tool)) return `${SHAPES[tool].prompts[places.length]} · Alt holds off snapping`;
    if (tool === "dimension")
      return selected.refs.length > 0
        ? "Click where the text goes, or something to measure to"
        : "Click a line, circle, arc or point";
    if (selected.regions.length > 0) return "Extrude, Cut or Revolve takes the chosen regions";
    return "Click to select · Drag to move · Double-click a dimension to edit · Right-drag to orbit";
  });
}
