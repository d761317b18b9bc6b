import { normalAt, type Surface, type SurfaceSample } from "../../geometry/surface";
import { cross, distance, lerp, move, reject, subtract, unit, type Vec3 } from "../../geometry/vector";
import type { Face, Neighbourhood } from "../../tecrep/graph";

/** An edge as one of its two sheets sees it. */
export interface Border {
  edge: Neighbourhood;
  other: Sheet;
  /** Whether the edge lies round a hole in this sheet, which then is planar. */
  inner: boolean;
  /** Whether it lies round a hole in the other sheet. */
  within: boolean;
  /** Which of its face's loops holds the edge. */
  loop: number;
}

/** A face, or touching faces on one surface: what a rule sees as one face. */
export interface Sheet {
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
}

export function gatherSheets(faces: Face[], edges: Neighbourhood[], groups: number[][]): Map<number, Sheet> {
  const byId = new Map(faces.map((face) => [face.id, face]));
  const sheetOf = new Map<number, Sheet>();
  for (const ids of [...groups, ...faces.map((face) => [face.id])]) {
    if (sheetOf.has(ids[0])) continue;
    const members = ids.flatMap((id) => byId.get(id) ?? []);
    const sheet: Sheet = {
      id: ids[0],
      faces: members,
      surface: members[0].surface,
      area: members.reduce((sum, face) => sum + face.area, 0),
      points: members.flatMap(pointsOf),
      borders: [],
      rim: [],
    };
    for (const id of ids) sheetOf.set(id, sheet);
  }
  for (const edge of edges) {
    const [a, b] = edge.faces.map((id) => sheetOf.get(id));
    if (!a || !b || a === b) continue;
    const [inA, inB] = [a, b].map(({ surface }, i) => edge.loops[i] > 0 && surface.kind === "plane");
    if (!inA) a.rim.push(a.borders.length);
    if (!inB) b.rim.push(b.borders.length);
    a.borders.push({ edge, other: b, loop: edge.loops[0], inner: inA, within: inB });
    b.borders.push({ edge, other: a, loop: edge.loops[1], inner: inB, within: inA });
  }
  return sheetOf;
}

function pointsOf({ surface, loops }: Face): Vec3[] {
  // The holes of a plane reach no further than its outer loop, and there may be thousands.
  if (surface.kind === "plane") return loops[0] ?? [];
  const points = loops.flat();
  if (surface.kind === "freeform") return points.concat(surface.samples.map((sample) => sample.point));
  return points.length > 0 ? points : [surface.origin];
}

const PROBES_PER_SHEET = 6;
const probeCache = new WeakMap<Sheet, SurfaceSample[]>();

/** A few points of the sheet, just inside its boundary and spread along it, the one at the longest segment first. */
export function probesOf(sheet: Sheet): SurfaceSample[] {
  let probes = probeCache.get(sheet);
  if (!probes) {
    const segments = sheet.faces.flatMap(({ surface, loops }) =>
      (surface.kind === "plane" ? loops.slice(0, 1) : loops).flatMap((loop) =>
        loop
          .map((from, i) => ({ from, to: loop[(i + 1) % loop.length] }))
          .map((s) => ({ ...s, length: distance(s.from, s.to) })),
      ),
    );
    const perimeter = segments.reduce((sum, segment) => sum + segment.length, 0);
    const inset = (0.1 * sheet.area) / perimeter;
    const stride = Math.ceil(segments.length / PROBES_PER_SHEET);
    probes = segments
      .filter((_, i) => i % stride === 0)
      .sort((a, b) => Math.round(1e5 * b.length) - Math.round(1e5 * a.length))
      .map(({ from, to }) => {
        const middle = lerp(from, to, 0.5);
        const normal = normalAt(sheet.surface, middle);
        const point = move(middle, unit(cross(normal, subtract(to, from))), inset);
        return { point: ontoCylinder(sheet.surface, point), normal };
      });
    probeCache.set(sheet, probes);
  }
  return probes;
}

/** The middle of a chord lies off its cylinder, on a shaft inside the material. */
function ontoCylinder(surface: Surface, point: Vec3): Vec3 {
  if (surface.kind !== "cylinder") return point;
  const radial = reject(subtract(point, surface.origin), surface.axis);
  return move(subtract(point, radial), unit(radial), surface.radius);
}

const normalCache = new WeakMap<Sheet, Vec3[]>();

/** The directions that the sheet faces in, along its boundary or at its samples. */
export function normalsOf(sheet: Sheet): Vec3[] {
  const { surface, points } = sheet;
  if (surface.kind === "plane") return [surface.normal];
  let normals = normalCache.get(sheet);
  if (!normals) {
    normals =
      surface.kind === "freeform"
        ? surface.samples.map((sample) => sample.normal)
        : points.map((point) => normalAt(surface, point));
    normalCache.set(sheet, normals);
  }
  return normals;
}
