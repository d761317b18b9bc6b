// Where each flange and bend comes to lie in the flat.
import { inverted, type Placement, placeDirection, placePoint } from "../../geometry/placement";
import { basisAround, degrees, move, unit, type Vec2 } from "../../geometry/vector";
import { allowanceOf, kFactorOf } from "../allowance";
import type { Bend, BendOptions } from "../flat-pattern";
import { placementBeyond } from "../folding";
import { wayInto } from "../structure/joints";
import type { Structure } from "../structure/structure";

/** A bend's `line` here is just some stretch of its middle line. */
export interface Frames {
  thickness: number;
  flanges: { placement: Placement }[];
  bends: Omit<Bend, "faces" | "feature" | "length" | "spans" | "region">[];
}

/** Some placement of the base flange. */
export function basePlacement({
  flanges: [{ top, normal }],
  bends: [bend],
  shell: { thickness },
}: Structure): Placement {
  const [x, y] = basisAround(normal);
  const origin = top[0]
    ? move(top[0].loops[0][0], normal, -thickness)
    : move(bend.centre, normal, bend.up ? -bend.radius - thickness : bend.radius);
  return { origin, x, y, z: normal, scale: 1 };
}

/** Each flange is placed by the bends' angles and radii alone, so that the part's faces can bear witness to them. */
export function framesOf({ bends, shell: { thickness } }: Structure, base: Placement, options: BendOptions): Frames {
  const frames: Frames = { thickness, flanges: [{ placement: base }], bends: [] };
  for (const joint of bends) {
    const { from, to, radius, sharp } = joint;
    const { placement } = frames.flanges[from];
    const back = inverted(placement);
    const shape = { thickness, radius, angle: degrees(joint.angle) };
    const allowance = allowanceOf(shape, options);
    const way = placeDirection(back, wayInto(joint));
    const across = unit([way[0], way[1], 0]);
    const [x, y] = move(placePoint(back, joint.centre), across, allowance / 2);
    const line: [Vec2, Vec2] = [
      [x, y],
      [x + across[1], y - across[0]],
    ];
    const direction = joint.up ? ("up" as const) : ("down" as const);
    const bend = {
      from,
      to,
      angle: shape.angle,
      radius,
      direction,
      allowance,
      kFactor: kFactorOf({ ...shape, allowance }),
      line,
      sharp,
    };
    frames.bends.push(bend);
    frames.flanges[to] = { placement: placementBeyond(placement, bend, thickness) };
  }
  return frames;
}

/** How far a point of the flat lies along a bend's line, and how far beyond it toward the flange that it carries. */
export function seenFrom({ line: [a, b] }: Pick<Bend, "line">, [x, y]: readonly number[]): Vec2 {
  const [dx, dy] = unit([b[0] - a[0], b[1] - a[1], 0]);
  return [(x - a[0]) * dx + (y - a[1]) * dy, (y - a[1]) * dx - (x - a[0]) * dy];
}

/** The other way round. */
export function pointBy({ line: [a, b] }: Pick<Bend, "line">, along: number, beyond: number): Vec2 {
  const [dx, dy] = unit([b[0] - a[0], b[1] - a[1], 0]);
  return [a[0] + along * dx - beyond * dy, a[1] + along * dy + beyond * dx];
}
