import type { Vec2 } from "../../geometry/vector";
import type { Body } from "../shape/body";
import { isHollow, type Line, revolvesAbout } from "../shape/measure";
import { envelopeOf, meridianOf, type Segment, sidesOf, spun } from "./meridian";

const outlines = new WeakMap<Body, Map<string, Vec2[]>>();

/** The outline of the smallest body of revolution round the part: its radius from one end of it to the other. */
export function spunOutline(body: Body, line: Line): Vec2[] {
  const known = outlines.get(body) ?? new Map<string, Vec2[]>();
  outlines.set(body, known);
  const key = `${line.origin} ${line.axis}`;
  const outline = known.get(key) ?? envelopeOf(outermost(body, line), Math.max, body.tolerance);
  known.set(key, outline);
  return outline;
}

/** A flat or hollow face is furthest from the axis at its edges; one that bulges may be so anywhere. */
function outermost(body: Body, line: Line): Segment[] {
  return body.wholeFaces.flatMap((whole) => {
    const { surface } = whole;
    if (revolvesAbout(surface, line, 2 * body.tolerance)) return meridianOf(whole, line, body);
    return whole.faces.flatMap((face) => {
      if (surface.kind !== "plane" && !isHollow(surface)) return sidesOf(face, line, body);
      return body.fine.loopsOf(face).flatMap((loop) => {
        const points = loop.map((point) => spun(point, line));
        return points.map((point, i): Segment => [point, points[(i + 1) % points.length]]);
      });
    });
  });
}
