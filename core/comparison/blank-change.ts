import { inverted, type Placement, placeDirection } from "../geometry/placement";
import type { BodyReport } from "../recognition/report";
import type { Body } from "../recognition/shape/body";
import { extentAlong, span } from "../recognition/shape/measure";
import type { Change } from "./comparison";
import { TOLERANCE } from "./overlay/faces";
import { differingValues } from "./values";

const shown = (length: number): number => Number(length.toFixed(3));

const labelOf = ({ shape, size }: BodyReport["blank"]): string =>
  (shape === "bar" ? "Bar ⌀" : "Block ") + size.map(shown).join(" × ");

/** How the smallest block or bar round the part has changed. Its faces are left for the caller to fill in. */
export function blankChange([old, now]: Body[], [before, after]: BodyReport[], motion: Placement): Change | undefined {
  const sizesOf = ({ shape, size }: BodyReport["blank"], along: number[]): Record<string, number | string> =>
    shape === "bar"
      ? { shape, diameter: size[0], length: size[1] }
      : { shape, length: along[0], width: along[1], height: along[2] };
  // Two blocks are measured along the same three lines, so that each side is held against itself.
  const back = inverted(motion);
  const sides = now.blank.axes
    .map((axis) => [
      span(extentAlong(old.wholeFaces, placeDirection(back, axis))),
      span(extentAlong(now.wholeFaces, axis)),
    ])
    .sort((a, b) => b[0] - a[0]);
  const isSquare = sides.every(([length], k) => Math.abs(length - before.blank.size[k]) < 10 * TOLERANCE);
  const [first, second] = [before, after].map(({ blank }, k) =>
    sizesOf(blank, isSquare ? sides.map((side) => shown(side[k])) : blank.size),
  );
  const values = differingValues(first, second);
  // A blank's reach on a freeform face is known only roughly, and a skew block may lie in more than one way.
  const slack = now.faces.some(({ surface }) => surface.kind === "freeform") ? now.size / 1000 : TOLERANCE;
  const isAsLarge = sides.every(([a, b]) => Math.abs(a - b) < slack);
  if (values.length === 0 || (isAsLarge && before.blank.shape === after.blank.shape)) return undefined;
  const subject = ({ blank }: BodyReport) => ({ label: labelOf(blank), faces: [] });
  return { kind: "resized", of: "blank", old: subject(before), new: subject(after), values };
}
