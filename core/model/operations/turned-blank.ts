import { frameAt } from "../../kernel/modelling/frame";
import { type Side, withoutEmptySides } from "../../kernel/modelling/sweep";
import { choice, offset, type Values } from "./fields";
import type { Action } from "./operation";
import { AXES, axisFrame } from "./placement";

/** Which way the axis runs, and the centre of the first end. */
export const axisFields = {
  axis: choice("Axis", { x: "Lying, along X", y: "Lying, along Y", z: "Standing, along Z" }, "x"),
  x: offset("Start at X", 0),
  y: offset("Start at Y", 0),
  z: offset("Start at Z", 0),
};

/** `contour` runs from the rim of the first end to the centre of the other. */
export function turnedBlank(name: string, { axis, x, y, z }: Values<typeof axisFields>, contour: Side[]): Action[] {
  const along = axisFrame({ origin: [0, 0, 0], direction: AXES[axis] });
  // The seam lies along x. Underneath, it stays clear of a keyway on top.
  const frame = frameAt({ ...along, origin: [x, y, z] }, [0, 0], Math.PI);
  const outline = withoutEmptySides([{ from: [0, 0], role: "start" }, ...contour]);
  return [{ kind: "start", sweep: { kind: "revolution", name, frame, outline } }];
}
