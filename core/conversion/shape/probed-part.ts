import { offsetFrom } from "../../geometry/coincidence";
import { diagonal, type Triangulation } from "../../geometry/polygon";
import { normalAt, type Surface } from "../../geometry/surface";
import { cross, dot, lerp, move, norm, subtract, unit, type Vec3 } from "../../geometry/vector";
import { FineFaces } from "../../recognition/shape/fine-faces";
import type { Face, FaceGraph, Neighbourhood } from "../../tecrep/graph";

/** A point well within a face. It stands for `area` of that face. */
export interface Probe {
  face: ProbedFace;
  point: Vec3;
  normal: Vec3;
  /** Just in front of the face, and just behind it. */
  air: Vec3;
  material: Vec3;
  area: number;
}

export interface ProbedFace extends Pick<Face, "id" | "surface" | "area" | "loops"> {
  mesh: Triangulation;
  probes: Probe[];
  /** Enough points to tell how far the face reaches. */
  points: Vec3[];
  borders: { face: ProbedFace; edge: Neighbourhood }[];
}

export interface ProbedPart {
  faces: ProbedFace[];
  /** The diagonal of its box. */
  size: number;
  /** How far the meshes may stand off the faces. */
  sag: number;
}

/** More than the descriptions of one surface differ in real files. */
export const SKIN = 0.004;
const PROBES = 4000;
const LEAST_PROBES = 8;
const MOST_AT_A_RIM = 10;

export function probePart(graph: FaceGraph): ProbedPart {
  const size = diagonal(graph.faces.flatMap(({ loops }) => loops.flat())) || 1;
  const fine = new FineFaces(graph.faces, Math.max(0.01, size / 10_000));
  const total = graph.faces.reduce((sum, { area }) => sum + area, 0);
  const faces = graph.faces.map((face) => probeFace(face, fine, LEAST_PROBES + (PROBES * face.area) / total));
  const byId = new Map(faces.map((face) => [face.id, face]));
  for (const edge of graph.neighbourhoods) {
    const [a, b] = edge.faces.map((id) => byId.get(id));
    if (!a || !b) continue;
    a.borders.push({ face: b, edge });
    b.borders.push({ face: a, edge });
  }
  return { faces, size, sag: fine.sag };
}

/** The nearest point of the surface, for one that is close to it. A freeform surface leaves it where it is. */
export function onSurface(surface: Surface, point: Vec3): Vec3 {
  if (surface.kind === "freeform") return point;
  const sense = surface.kind !== "plane" && surface.hollow ? 1 : -1;
  return move(point, normalAt(surface, point), sense * offsetFrom(surface, point));
}

export function trianglesOf({ points, triangles }: Triangulation): Vec3[][] {
  return Array.from({ length: triangles.length / 3 }, (_, at) => [0, 1, 2].map((k) => points[triangles[3 * at + k]]));
}

export function distanceToSegment(point: Vec3, from: Vec3, to: Vec3): number {
  const [x, y, z] = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
  const [a, b, c] = [point[0] - from[0], point[1] - from[1], point[2] - from[2]];
  const share = Math.max(0, Math.min(1, (a * x + b * y + c * z) / (x * x + y * y + z * z) || 0));
  return Math.sqrt((a - share * x) ** 2 + (b - share * y) ** 2 + (c - share * z) ** 2);
}

/** The lowest and highest of the values. */
export function rangeOf(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export const reachAlong = (faces: readonly ProbedFace[], direction: Vec3): [number, number] =>
  rangeOf(faces.flatMap(({ points }) => rangeOf(points.map((point) => dot(point, direction)))).filter(Number.isFinite));

function probeFace(source: Face, fine: FineFaces, count: number): ProbedFace {
  const { id, surface, area } = source;
  const [loops, mesh] = [fine.loopsOf(source), fine.meshOf(source)];
  const face: ProbedFace = { id, surface, area, loops: source.loops, mesh, probes: [], points: [], borders: [] };
  const spots =
    surface.kind === "freeform"
      ? surface.samples.map(({ point }) => point)
      : [...spread(mesh, count), ...besideRims(surface, loops, 4 * fine.sag)];
  // A chord strays from its edge, so a point close to one may lie outside the true face.
  const rated = spots.map((spot) => onSurface(surface, spot)).map((point) => ({ point, room: roomAt(point, loops) }));
  const safe = rated.filter(({ room }) => room > 2.5 * fine.sag);
  const kept = safe.length > 0 ? safe : rated.sort((a, b) => b.room - a.room).slice(0, 1);
  face.probes = kept.map(({ point }) => {
    const normal = normalAt(surface, point);
    const [air, material] = [move(point, normal, SKIN), move(point, normal, -SKIN)];
    return { face, point, normal, air, material, area: area / kept.length };
  });
  const outline = surface.kind === "plane" ? loops.flat() : [...source.loops.flat(), ...mesh.points];
  face.points = outline.map((point) => onSurface(surface, point));
  return face;
}

function roomAt(point: Vec3, loops: Vec3[][]): number {
  let least = Infinity;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++)
      least = Math.min(least, distanceToSegment(point, loop[j], loop[i]));
  }
  return least;
}

/** Evenly over the triangles, by a sequence that leaves no large gaps. */
function spread(mesh: Triangulation, count: number): Vec3[] {
  const triangles = trianglesOf(mesh);
  const areas = triangles.map(([a, b, c]) => norm(cross(subtract(b, a), subtract(c, a))));
  const pitch = areas.reduce((sum, area) => sum + area, 0) / count;
  const points: Vec3[] = [];
  let due = pitch / 2;
  for (const [at, [a, b, c]] of triangles.entries()) {
    for (due -= areas[at]; due < 0 && pitch > 0; due += pitch) {
      const [u, v] = [0.7548776662, 0.569840291].map((step) => (0.5 + step * points.length) % 1);
      points.push(lerp(a, lerp(b, c, v), Math.sqrt(u)));
    }
  }
  return points;
}

/** Near the ends of some of the chords, since small leftovers lie at edges and in corners. */
function besideRims(surface: Surface, loops: Vec3[][], inset: number): Vec3[] {
  const rims = loops.map((loop) =>
    loop.map((from, at) => ({
      from,
      to: loop[(at + 1) % loop.length],
      way: subtract(loop[(at + 1) % loop.length], from),
    })),
  );
  return rims.flatMap((chords) => {
    const stride = Math.ceil(chords.length / MOST_AT_A_RIM);
    const usual = chords.reduce((sum, { way }) => sum + norm(way), 0) / chords.length;
    return chords.flatMap(({ from, to, way }, at) => {
      const isLong = norm(way) > Math.max(20 * inset, stride > 1 ? 1.5 * usual : 0);
      return (isLong ? [0.04, 0.5, 0.96] : at % stride === 0 ? [0.5] : []).flatMap((share) => {
        const point = lerp(from, to, share);
        // Where the face is narrow, the inset would cross its other side.
        const faces = (other: (typeof chords)[number]) =>
          dot(other.way, way) < 0 && distanceToSegment(point, other.from, other.to) < 2 * inset;
        return rims.some((others) => others.some(faces))
          ? []
          : [move(point, unit(cross(normalAt(surface, point), way)), inset)];
      });
    });
  });
}
