import { dot, type Vec2 } from "../../geometry/vector";
import type { Body } from "../shape/body";
import { isHollow, type Line, rangeOf, revolvesAbout } from "../shape/measure";
import type { WholeFace } from "../shape/whole-face";
import type { Zone } from "../shape/zone";
import { envelopeOf, meridianOf, type Segment, sidesOf, spun } from "./meridian";

/** A level stretch that is shorter than this share of the body's size is no step of a shaft. */
const LEAST_PLATEAU = 0.02;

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

/** The radius of an outline at a level; 0 beyond its ends. */
function radiusAt(outline: readonly Vec2[], level: number): number {
  if (outline.length === 0 || level < outline[0][1] || level > outline[outline.length - 1][1]) return 0;
  let [low, high] = [0, outline.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (outline[middle][1] <= level) low = middle;
    else high = middle;
  }
  const [[r0, z0], [r1, z1]] = [outline[low], outline[high]];
  return z1 > z0 ? r0 + ((r1 - r0) * (level - z0)) / (z1 - z0) : Math.max(r0, r1);
}

const stretchesOf = (outline: readonly Vec2[]): Segment[] =>
  outline.slice(1).flatMap((to, i): Segment[] => (to[1] > outline[i][1] ? [[outline[i], to]] : []));

/** How much of a face that revolves about the line lies on the spun outline, if any does. */
export function spunPart(body: Body, whole: WholeFace, line: Line): Zone | undefined {
  const outline = spunOutline(body, line);
  const slack = 2 * body.fine.sag;
  const meridian = meridianOf(whole, line, body);
  const { surface } = whole;
  if (surface.kind === "plane") {
    const [[[inner, level], [outer]]] = meridian;
    const before = radiusAt(outline, level + 4 * body.tolerance * Math.sign(dot(surface.normal, line.axis)));
    if (outer < before + slack) return undefined;
    return {
      radii: { low: before > inner + slack ? before : inner, high: outer },
      levels: { low: level, high: level },
    };
  }
  const own = envelopeOf(meridian, Math.max, body.tolerance);
  const points = stretchesOf(outline)
    .filter(([[r0, z0], [r1, z1]]) => {
      const radius = radiusAt(own, (z0 + z1) / 2);
      return radius > 0 && Math.abs(radius - (r0 + r1) / 2) < slack;
    })
    .flat();
  const levels = rangeOf(points, ([, z]) => z);
  // The face's neighbour meets it on the outline, however little of the face is there.
  const isThere = levels.high - levels.low > Math.min(slack, 0.3 * ((own.at(-1)?.[1] ?? 0) - (own[0]?.[1] ?? 0)));
  return isThere ? { radii: rangeOf(points, ([r]) => r), levels } : undefined;
}

/** The stretches of the outline that keep one radius, and its highest point if that lies on none of them. */
export function plateaus(body: Body, line: Line): Zone[] {
  const outline = spunOutline(body, line);
  const { sag } = body.fine;
  const runs: Zone[] = [];
  for (const [[r0, z0], [r1, z1]] of stretchesOf(outline)) {
    const last = runs.at(-1)?.radii ?? { low: Infinity, high: -Infinity };
    const radii = { low: Math.min(r0, r1, last.low), high: Math.max(r0, r1, last.high) };
    if (runs.length > 0 && radii.high - radii.low < sag)
      runs[runs.length - 1] = { radii, levels: { low: runs[runs.length - 1].levels.low, high: z1 } };
    else runs.push({ radii: { low: Math.min(r0, r1), high: Math.max(r0, r1) }, levels: { low: z0, high: z1 } });
  }
  // The crest of an arc is level for a short way too.
  const level = runs.filter(
    ({ radii, levels }) => radii.high - radii.low < sag && levels.high - levels.low > LEAST_PLATEAU * body.size,
  );
  const [radius, at] = outline.reduce((a, b) => (b[0] > a[0] ? b : a), [0, 0]);
  if (level.some(({ radii }) => radii.high > radius - sag)) return level;
  return [...level, { radii: { low: radius, high: radius }, levels: { low: at, high: at } }];
}
