import { frameAt } from "../../kernel/modelling/frame";
import { type Side, withoutEmptySides } from "../../kernel/modelling/sweep";
import { choice } from "./fields";
import type { Action } from "./operation";
import { AXES, axisFrame } from "./placement";

export const axisField = choice("Axis", { x: "Lying, along X", z: "Standing, along Z" }, "x");

/** `contour` runs from the rim of the first end to the centre of the other. */
export function turnedBlank(name: string, axis: "x" | "z", contour: Side[]): Action[] {
  const along = axisFrame({ origin: [0, 0, 0], direction: AXES[axis] });
  // The seam lies along x. Underneath, it stays clear of a keyway on top.
  const frame = frameAt(along, [0, 0], Math.PI);
  const outline = withoutEmptySides([{ from: [0, 0], role: "start" }, ...contour]);
  return [{ kind: "start", sweep: { kind: "revolution", name, frame, outline } }];
}
