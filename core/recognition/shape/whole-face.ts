import { normalAt, type Surface, type SurfaceSample } from "../../geometry/surface";
import { cross, distance, lerp, move, reject, subtract, unit, type Vec3 } from "../../geometry/vector";
import type { Face, Neighbourhood } from "../../tecrep/graph";

/** An edge as one of its two faces sees it. */
export interface Border {
  edge: Neighbourhood;
  other: WholeFace;
  /** Whether the edge lies round a hole in this face, which then is planar. */
  inner: boolean;
  /** Whether it lies round a hole in the other face. */
  within: boolean;
  /** Which of its face's loops holds the edge. */
  loop: number;
}

/** A face, or touching faces on one surface: what a rule sees as one face. */
export interface WholeFace {
  /** That of its first face. */
  id: number;
  faces: Face[];
  surface: Surface;
  area: number;
  /** All points of the boundary, and a freeform surface's samples. */
  points: Vec3[];
  borders: Border[];
  /** The places in `borders` of those that are not `inner`. */
  rim: number[];
  /** These three are worked out when first asked for. */
  probes: SurfaceSample[] | undefined;
  normals: Vec3[] | undefined;
  sweep: number | undefined;
}

export function gatherWholeFaces(faces: Face[], edges: Neighbourhood[], groups: number[][]): Map<number, WholeFace> {
  const byId = new Map(faces.map((face) => [face.id, face]));
  const wholeFaceOf = new Map<number, WholeFace>();
  for (const ids of [...groups, ...faces.map((face) => [face.id])]) {
    if (wholeFaceOf.has(ids[0])) continue;
    const members = ids.flatMap((id) => byId.get(id) ?? []);
    const whole: WholeFace = {
      id: ids[0],
      faces: members,
      surface: members[0].surface,
      area: members.reduce((sum, face) => sum + face.area, 0),
      points: members.length === 1 ? pointsOf(members[0]) : ([] as Vec3[]).concat(...members.map(pointsOf)),
      borders: [],
      rim: [],
      probes: undefined,
      normals: undefined,
      sweep: undefined,
    };
    for (const id of ids) wholeFaceOf.set(id, whole);
  }
  for (const edge of edges) {
    const a = wholeFaceOf.get(edge.faces[0]);
    const b = wholeFaceOf.get(edge.faces[1]);
    if (!a || !b || a === b) continue;
    const inA = edge.loops[0] > 0 && a.surface.kind === "plane";
    const inB = edge.loops[1] > 0 && b.surface.kind === "plane";
    if (!inA) a.rim.push(a.borders.length);
    if (!inB) b.rim.push(b.borders.length);
    a.borders.push({ edge, other: b, loop: edge.loops[0], inner: inA, within: inB });
    b.borders.push({ edge, other: a, loop: edge.loops[1], inner: inB, within: inA });
  }
  return wholeFaceOf;
}

function pointsOf({ surface, loops }: Face): Vec3[] {
  // The holes of a plane reach no further than its outer loop, and there may be thousands.
  if (surface.kind === "plane") return loops[0] ?? [];
  const points = ([] as Vec3[]).concat(...loops);
  if (surface.kind === "freeform") return points.concat(surface.samples.map((sample) => sample.point));
  return points.length > 0 ? points : [surface.origin];
}

const PROBES_PER_SHEET = 6;

/** A few points of the face, just inside its boundary and spread along it, the one at the longest segment first. */
export function probesOf(whole: WholeFace): SurfaceSample[] {
  if (whole.probes) return whole.probes;
  const segments: { from: Vec3; to: Vec3; length: number }[] = [];
  let perimeter = 0;
  for (const { surface, loops } of whole.faces) {
    for (const loop of surface.kind === "plane" ? loops.slice(0, 1) : loops) {
      for (let i = 0; i < loop.length; i++) {
        const to = loop[(i + 1) % loop.length];
        const length = distance(loop[i], to);
        segments.push({ from: loop[i], to, length: Math.round(1e5 * length) });
        perimeter += length;
      }
    }
  }
  const inset = (0.1 * whole.area) / perimeter;
  const stride = Math.ceil(segments.length / PROBES_PER_SHEET);
  whole.probes = segments
    .filter((_, i) => i % stride === 0)
    .sort((a, b) => b.length - a.length)
    .map(({ from, to }) => {
      const middle = lerp(from, to, 0.5);
      const normal = normalAt(whole.surface, middle);
      const point = move(middle, unit(cross(normal, subtract(to, from))), inset);
      return { point: ontoCylinder(whole.surface, point), normal };
    });
  return whole.probes;
}

/** The middle of a chord lies off its cylinder, on a shaft inside the material. */
function ontoCylinder(surface: Surface, point: Vec3): Vec3 {
  if (surface.kind !== "cylinder") return point;
  const radial = reject(subtract(point, surface.origin), surface.axis);
  return move(subtract(point, radial), unit(radial), surface.radius);
}

/** The directions that the face faces in, along its boundary or at its samples. */
export function normalsOf(whole: WholeFace): Vec3[] {
  const { surface, points } = whole;
  if (surface.kind === "freeform") whole.normals ??= surface.samples.map((sample) => sample.normal);
  whole.normals ??= surface.kind === "plane" ? [surface.normal] : points.map((point) => normalAt(surface, point));
  return whole.normals;
}
