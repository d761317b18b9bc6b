import type { IArcEntity, IEntity, IInsertEntity, IPoint, IPolylineEntity } from "dxf-parser";
import { radians, type Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, dot2D, lerp2D, polar } from "../../geometry/vector-2d";
import { arcShape, lineShape } from "../editing/draw";
import { TURN, wrapped } from "../plane";
import type { Shape } from "../sketch";

/** Where a block's origin and axes come to lie. */
export interface Placing {
  origin: Vec2;
  x: Vec2;
  y: Vec2;
}

export const scaling = (x: number, y = x): Placing => ({ origin: [0, 0], x: [x, 0], y: [0, y] });

const placed = ({ origin, x, y }: Placing, [a, b]: Vec2): Vec2 => [
  origin[0] + a * x[0] + b * y[0],
  origin[1] + a * x[1] + b * y[1],
];

function within(outer: Placing, { origin, x, y }: Placing): Placing {
  const turning = { ...outer, origin: [0, 0] as const };
  return { origin: placed(outer, origin), x: placed(turning, x), y: placed(turning, y) };
}

const placeOf = ({ x, y }: Pick<IPoint, "x" | "y"> = { x: 0, y: 0 }): Vec2 => [x, y];

/** An entity that is seen from below has its x the other way. Nothing if it is tilted out of the drawing's plane. */
export function ownPlacing(entity: IEntity, outer: Placing): Placing | undefined {
  const { extrusionDirectionX = 0, extrusionDirectionY = 0, extrusionDirectionZ = 1 } = entity as Partial<IArcEntity>;
  const flat = { x: extrusionDirectionX, y: extrusionDirectionY, z: extrusionDirectionZ };
  const { x, y, z } = (entity as Partial<IInsertEntity>).extrusionDirection ?? flat;
  if (entity.type === "LINE" || (entity as IPolylineEntity).is3dPolyline) return outer;
  return Math.hypot(x, y) > 1e-6 * Math.abs(z) ? undefined : within(outer, scaling(z < 0 ? -1 : 1, 1));
}

/** One copy of an inserted block, whose base point is `base`. */
export function copyPlacing(
  insert: IInsertEntity,
  base: IPoint | undefined,
  column: number,
  row: number,
  outer: Placing,
): Placing {
  const { xScale = 1, yScale = 1, rotation = 0, columnSpacing = 0, rowSpacing = 0 } = insert;
  const [x, y] = [0, 90].map((turn) => polar([0, 0], 1, radians(rotation + turn)));
  const [baseX, baseY] = placeOf(base);
  const origin: Vec2 = [column * columnSpacing - xScale * baseX, row * rowSpacing - yScale * baseY];
  return within(within(outer, { origin: placeOf(insert.position), x, y }), { ...scaling(xScale, yScale), origin });
}

/** Nothing where the placing would make an ellipse of it. */
function round(placing: Placing, centre: Vec2, radius: number, ends?: [Vec2, Vec2]): Shape | undefined {
  const [size, other] = [placing.x, placing.y].map((axis) => Math.hypot(...axis));
  if (Math.abs(size - other) > 1e-6 * size || Math.abs(dot2D(placing.x, placing.y)) > 1e-6 * size ** 2)
    return undefined;
  const [x, y] = placed(placing, centre);
  if (!ends) return { kind: "circle", x, y, r: size * radius };
  const [from, to] = ends.map((end) => placed(placing, end));
  return cross2D(placing.x, placing.y) > 0 ? arcShape([x, y], from, to) : arcShape([x, y], to, from);
}

/** The bulge is the tangent of a quarter of the arc's angle, and is negative for an arc that turns right. */
function segment(placing: Placing, from: Vec2, to: Vec2, bulge = 0): Shape | undefined {
  if (Math.abs(bulge) < 1e-6) return lineShape(placed(placing, from), placed(placing, to));
  const centre = polar(
    lerp2D(from, to, 0.5),
    (distance2D(from, to) * (1 - bulge ** 2)) / (4 * bulge),
    bearing(from, to) + Math.PI / 2,
  );
  return round(placing, centre, distance2D(centre, from), bulge > 0 ? [from, to] : [to, from]);
}

/** The shapes of a line, arc, circle or polyline. An arc that is stretched out of round gives nothing in its place. */
export function shapesOf(entity: IEntity, placing: Placing): (Shape | undefined)[] {
  if (entity.type === "ARC") {
    const { center, radius, startAngle = 0, endAngle = TURN } = entity as IArcEntity;
    const [from, to] = [startAngle, endAngle].map((angle) => polar(placeOf(center), Math.abs(radius), angle));
    const isWhole = Math.abs(wrapped(endAngle - startAngle)) < 1e-9;
    return [round(placing, placeOf(center), Math.abs(radius), isWhole ? undefined : [from, to])];
  }
  const { vertices, shape: isClosed } = entity as IPolylineEntity;
  // The frame of a polyline that is smoothed into a spline is not drawn.
  const corners = vertices.filter(({ splineControlPoint }) => !splineControlPoint);
  return corners.flatMap((corner, at) => {
    const next = corners[at + 1] ?? (isClosed ? corners[0] : undefined);
    return next && (next.x !== corner.x || next.y !== corner.y)
      ? [segment(placing, placeOf(corner), placeOf(next), corner.bulge)]
      : [];
  });
}
