import type { DisplayUnits } from "../../core/expression/units";
import { distance, dot, lerp, move, subtract, type Vec2, type Vec3 } from "../../core/geometry/vector";
import { toPlane, toSpace } from "../../core/kernel/modelling/frame";
import type { Placement } from "../../core/model/operations/placement";
import { type PickableFace, type Pickables, placementAt, type Snap } from "../../core/model/picking";
import type { View } from "./camera";
import type { Hit } from "./geometry";

/** In pixels. */
const REACH = 10;
const ALIGNING_REACH = 5;

export interface Sight {
  view: View;
  pick(pixel: Vec2): Hit | undefined;
}

/** Where a click would place a step. */
export interface Spot {
  face: PickableFace;
  placement: Placement;
  point: Vec3;
  snap?: Snap["kind"];
  /** Centres that the point is in line with. */
  guides: Vec3[];
}

const apart = (a: Vec2, b: Vec2) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The item with the least gap, of those within reach that are accepted. */
function nearest<T extends { gap: number }>(items: T[], reach: number, accept = (_: T) => true): T | undefined {
  return items
    .filter(({ gap }) => gap <= reach)
    .sort((a, b) => a.gap - b.gap)
    .find(accept);
}

function isVisible(point: Vec3, sight: Sight): boolean {
  const cover = sight.pick(sight.view.project(point));
  return !cover || dot(subtract(cover.point, point), sight.view.back) < 6 * sight.view.pixel;
}

export function snapNear<S extends { point: Vec3 }>(snaps: S[], pixel: Vec2, sight: Sight): S | undefined {
  const gaps = snaps.map((snap) => ({ snap, gap: apart(sight.view.project(snap.point), pixel) }));
  return nearest(gaps, REACH, ({ snap }) => isVisible(snap.point, sight))?.snap;
}

export function edgeNear<E extends { points: readonly Vec3[] }>(edges: E[], pixel: Vec2, sight: Sight): E | undefined {
  const pieces = edges.flatMap((edge) => {
    const pixels = edge.points.map((point) => sight.view.project(point));
    return pixels.slice(1).map(([x, y], index) => {
      const [fromX, fromY] = pixels[index];
      const [dx, dy] = [x - fromX, y - fromY];
      const along = ((pixel[0] - fromX) * dx + (pixel[1] - fromY) * dy) / (dx * dx + dy * dy || 1);
      const share = Math.max(0, Math.min(1, along));
      return { edge, index, share, gap: apart([fromX + dx * share, fromY + dy * share], pixel) };
    });
  });
  return nearest(pieces, REACH, ({ edge: { points }, index, share }) =>
    isVisible(lerp(points[index], points[index + 1], share), sight),
  )?.edge;
}

/** A round step of a few pixels, in millimetres. */
export function gridFor({ pixel }: View, units: DisplayUnits): number {
  if (units === "in") return 25.4 * 2 ** Math.ceil(Math.log2((3 * pixel) / 25.4));
  const decade = 10 ** Math.floor(Math.log10(3 * pixel));
  return ([1, 5, 10].find((step) => step * decade >= 3 * pixel) ?? 10) * decade;
}

function pointOf({ frame, radius }: PickableFace, { x, y, around }: Placement): Vec3 {
  if (!frame) return [0, 0, 0];
  if (radius === undefined) return toSpace(frame, [x, y]);
  const turn = (around * Math.PI) / 180;
  return toSpace(frame, [radius * Math.cos(turn), radius * Math.sin(turn)], x);
}

/** On the grid, except where the pointer is nearly in line with a centre. */
function looseSpot(face: PickableFace, point: Vec3, grid: number, view: View): Spot | undefined {
  const placement = placementAt(face, point, grid);
  const { frame } = face;
  if (!placement || !frame) return undefined;
  const centres = face.kind === "flat" ? face.snaps.filter(({ kind }) => kind === "centre") : [];
  const guides = (["x", "y"] as const).flatMap((key, axis) => {
    const lines = centres.map(({ point: centre }) => {
      const offset = toPlane(frame, centre)[axis] - toPlane(frame, point)[axis];
      return { centre, gap: apart(view.project(move(point, frame[key], offset)), view.project(point)) };
    });
    const centre = nearest(lines, ALIGNING_REACH)?.centre;
    if (centre) placement[key] = placementAt(face, centre)?.[key] ?? placement[key];
    return centre ? [centre] : [];
  });
  return { face, placement, point: pointOf(face, placement), guides };
}

export function spotAt(
  { faces, edges }: Pickables,
  accepts: readonly string[],
  { hit, pixel, sight, units }: { hit?: Hit; pixel: Vec2; sight: Sight; units: DisplayUnits },
): Spot | undefined {
  const pointed = hit && faces[hit.face - 1];
  // The centre of a hole's mouth lies on no face, so the pointer is then over a neighbour, or over nothing.
  const neighbours = new Set(edges.flatMap((edge) => (hit && edge.faces.includes(hit.face) ? edge.faces : [])));
  const around = faces.filter(({ id, kind }) => kind === "flat" && id !== hit?.face && (!hit || neighbours.has(id)));
  const snaps = [...(pointed ? [pointed] : []), ...around]
    .filter(({ kind }) => accepts.includes(kind))
    .flatMap((face) =>
      face.snaps.flatMap(({ kind, point }) => {
        const placement = face === pointed || kind === "centre" ? placementAt(face, point) : undefined;
        const isOnFace = placement && distance(pointOf(face, placement), point) < 1e-3;
        return isOnFace ? [{ face, placement, point, snap: kind, guides: [] }] : [];
      }),
    );
  const snapped = snapNear(snaps, pixel, sight);
  if (snapped || !hit || !pointed || !accepts.includes(pointed.kind)) return snapped;
  return looseSpot(pointed, hit.point, gridFor(sight.view, units), sight.view);
}
