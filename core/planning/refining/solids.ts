// Measures of the solids that operations remove.
import { areaOfLoops, boundsOf, convexHull, type Loop } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import { basisAround, cross, move, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Box } from "../../recognition/shape/box-tree";
import { parallel, rangeOf } from "../../recognition/shape/measure";
import type { Frame } from "../../recognition/volume/frame";
import { solidsExtent } from "../../recognition/volume/volume";

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function boxOfSolid(solid: Solid): Box {
  const ranges = AXES.map((axis) => solidsExtent([solid], axis));
  return { low: ranges.map(({ low }) => low), high: ranges.map(({ high }) => high) };
}

/** In cubic millimetres. Solids that overlap count twice. */
export const sizeOf = (solids: readonly Solid[]): number => solids.reduce((sum, solid) => sum + sizeOfOne(solid), 0);

function sizeOfOne(solid: Solid): number {
  if ("loops" in solid) return Math.abs(areaOfLoops(solid.loops)) * solid.depth;
  let moment = 0;
  solid.profile.forEach(([r, z], i, all) => {
    const [nextR, nextZ] = all[(i + 1) % all.length];
    moment += (nextZ - z) * (r * r + r * nextR + nextR * nextR);
  });
  return (Math.abs(moment) * Math.PI) / 3;
}

/** A point of a solid, which stands for `size` cubic millimetres of it. */
export interface Sample {
  point: Vec3;
  size: number;
}

/** Multiples of these irrational numbers fill a square evenly, and are the same in every run. */
const spread = (index: number, step: number): number => (0.5 + index * step) % 1;
const [ACROSS, ALONG] = [0.7548776662, 0.569840291];

/** One point on each of `count` lines across the solid's outline, so that a thin ring gets as many as a disc. */
export function samplesOf(solid: Solid, count: number): Sample[] {
  const loops = "loops" in solid ? solid.loops : [solid.profile];
  const [, low, , high] = boundsOf(loops);
  const { origin, axis } = solid;
  const [x, y] = "loops" in solid ? [solid.xAxis, cross(axis, solid.xAxis)] : basisAround(axis);
  const place = (u: number, v: number, w: number): Vec3 => move(move(move(origin, x, u), y, v), axis, w);
  const samples: Sample[] = [];
  for (let i = 0; i < count; i++) {
    const v = low + ((high - low) * (i + 0.5)) / count;
    const stretches = stretchesAt(loops, v);
    const length = stretches.reduce((sum, [from, to]) => sum + to - from, 0);
    let u = length * spread(i, ACROSS);
    for (const [from, to] of stretches) {
      if (u > to - from) {
        u -= to - from;
        continue;
      }
      const [at, turn] = [from + u, 2 * Math.PI * spread(i, ALONG)];
      samples.push(
        "loops" in solid
          ? { point: place(at, v, solid.depth * spread(i, ALONG)), size: length }
          : { point: place(at * Math.cos(turn), at * Math.sin(turn), v), size: length * at },
      );
      break;
    }
  }
  const scale = sizeOfOne(solid) / (samples.reduce((sum, { size }) => sum + size, 0) || 1);
  return samples.map(({ point, size }) => ({ point, size: size * scale }));
}

function stretchesAt(loops: readonly Loop[], v: number): Vec2[] {
  const cuts: number[] = [];
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
      const [a, b] = [loop[i], loop[j]];
      if (a[1] > v !== b[1] > v) cuts.push(a[0] + ((v - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
    }
  }
  cuts.sort((a, b) => a - b);
  return cuts.flatMap((cut, i): Vec2[] => (i % 2 ? [[cuts[i - 1], cut]] : []));
}

/** A circle as chords that stand no further off it than `sag`. */
export function circle(radius: number, sag: number): Loop {
  const count = Math.max(12, Math.ceil(Math.PI * Math.sqrt(radius / (2 * sag))));
  return Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((angle) => [
    radius * Math.cos(angle),
    radius * Math.sin(angle),
  ]);
}

/** What a solid covers as a tool sees it, in loops that wind once round that. One that lies askew gives its hull. */
export function footprintOf(solid: Solid, frame: Frame, sag: number): Loop[] {
  const { origin, axis } = solid;
  const [x, y] = "loops" in solid ? [solid.xAxis, cross(axis, solid.xAxis)] : basisAround(axis);
  const seen = (loop: Loop, level: number): Loop =>
    loop.map(([u, v]) => frame.project(move(move(move(origin, x, u), y, v), axis, level)));
  if (!parallel(axis, frame.axis)) {
    const ends =
      "loops" in solid
        ? [0, solid.depth].flatMap((level) => seen(solid.loops.flat(), level))
        : solid.profile.flatMap(([r, z]) => seen(circle(r, sag), z));
    return [convexHull(ends)];
  }
  const rings = (): Loop[] => {
    const { low, high } = rangeOf("profile" in solid ? solid.profile : [], ([r]) => r);
    return [circle(high + sag, sag), ...(low > 2 * sag ? [circle(low, sag).reverse()] : [])];
  };
  const loops = ("loops" in solid ? solid.loops : rings()).map((loop) => seen(loop, 0));
  return areaOfLoops(loops) < 0 ? loops.map((loop) => loop.reverse()) : loops;
}
