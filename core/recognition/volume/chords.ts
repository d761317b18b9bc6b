import { encloses } from "../../geometry/loop";
import type { Prism, Revolution, Solid } from "../../geometry/solid";
import { cross, dot, reject, subtract, type Vec2, type Vec3 } from "../../geometry/vector";

/** The stretches of the line `point + t × direction` that lie in a solid, as ascending pairs of t. */
export const chordsThrough = (solid: Solid, point: Vec3, direction: Vec3): Vec2[] =>
  "profile" in solid ? revolutionChords(solid, point, direction) : prismChords(solid, point, direction);

const PARALLEL = 1e-9;

function prismChords({ origin, axis, xAxis, depth, loops }: Prism, point: Vec3, direction: Vec3): Vec2[] {
  const [offset, yAxis] = [subtract(point, origin), cross(axis, xAxis)];
  const [x, y, z] = [dot(offset, xAxis), dot(offset, yAxis), dot(offset, axis)];
  const [dx, dy, dz] = [dot(direction, xAxis), dot(direction, yAxis), dot(direction, axis)];
  const isLevel = Math.abs(dz) < PARALLEL;
  if (isLevel && (z < 0 || z > depth)) return [];
  const [from, to] = isLevel ? [-Infinity, Infinity] : [-z / dz, (depth - z) / dz].sort((a, b) => a - b);
  const run = dx * dx + dy * dy;
  if (run < PARALLEL) return encloses(loops, x, y) ? [[from, to]] : [];
  const cuts: number[] = [];
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
      const before = (loop[j][0] - x) * dy - (loop[j][1] - y) * dx;
      const after = (loop[i][0] - x) * dy - (loop[i][1] - y) * dx;
      if (before > 0 === after > 0) continue;
      const share = before / (before - after);
      const u = loop[j][0] + share * (loop[i][0] - loop[j][0]) - x;
      const v = loop[j][1] + share * (loop[i][1] - loop[j][1]) - y;
      cuts.push((u * dx + v * dy) / run);
    }
  }
  cuts.sort((a, b) => a - b);
  const chords: Vec2[] = [];
  for (let i = 1; i < cuts.length; i += 2)
    if (cuts[i] > from && cuts[i - 1] < to) chords.push([Math.max(from, cuts[i - 1]), Math.min(to, cuts[i])]);
  return chords;
}

function revolutionChords({ origin, axis, profile }: Revolution, point: Vec3, direction: Vec3): Vec2[] {
  const offset = subtract(point, origin);
  const [z, dz] = [dot(offset, axis), dot(direction, axis)];
  const [p, d] = [reject(offset, axis), reject(direction, axis)];
  const [pp, pd, dd] = [dot(p, p), dot(p, d), dot(d, d)];
  // The line may pass in or out wherever it meets the cone or the plane of one of the profile's sides.
  const cuts: number[] = [];
  for (let i = 0, j = profile.length - 1; i < profile.length; j = i++) {
    const [[r0, z0], [r1, z1]] = [profile[j], profile[i]];
    if (Math.abs(dz) > PARALLEL) cuts.push((z0 - z) / dz);
    if (Math.abs(z1 - z0) < PARALLEL) continue;
    const slope = (r1 - r0) / (z1 - z0);
    const [radius, growth] = [r0 + slope * (z - z0), slope * dz];
    const [a, b, c] = [dd - growth * growth, pd - radius * growth, pp - radius * radius];
    const root = Math.sqrt(b * b - a * c);
    for (const t of Math.abs(a) > 1e-12 ? [(-b - root) / a, (-b + root) / a] : [-c / (2 * b)])
      if ((z + t * dz - z0) * (z + t * dz - z1) <= 0) cuts.push(t);
  }
  cuts.sort((a, b) => a - b);
  const chords: Vec2[] = [];
  for (let i = 1; i < cuts.length; i++) {
    const t = (cuts[i - 1] + cuts[i]) / 2;
    if (cuts[i] > cuts[i - 1] && encloses([profile], Math.sqrt(pp + 2 * t * pd + t * t * dd), z + t * dz))
      chords.push([cuts[i - 1], cuts[i]]);
  }
  return chords;
}

export const solidHolds = (solid: Solid, point: Vec3): boolean =>
  chordsThrough(solid, point, solid.axis).some(([from, to]) => from <= 0 && to >= 0);
