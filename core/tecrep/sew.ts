import Flatbush from "flatbush";
import { diagonal, fanVolume } from "../geometry/polygon";
import type { Surface } from "../geometry/surface";
import { distance, dot, negate, type Vec3 } from "../geometry/vector";
import { type Boundary, type BoundaryFace, type EdgeUse, type Incidence, incidencesOf, loopPoints } from "./boundary";
import { connectedSets } from "./derive";
import { turnedAbout } from "./place";
import { isSound } from "./soundness";

/** The widest gap that is sewn, in millimetres and as a share of the shorter edge. */
const GAP = 0.01;
const GAP_SHARE = 0.05;
/** More edges than this in one place are copies on top of one another, which it would take long to tell apart. */
const CROWD = 50;

export interface Sewn {
  boundary: Boundary;
  /** The indexes of the faces that were turned over to agree with their neighbours. */
  turned: Set<number>;
}

/** Two free edges that are one. `opposed` says that they run against each other. */
interface Seam {
  kept: Incidence;
  dropped: Incidence;
  opposed: boolean;
}

/** Where a closed edge starts is of no account, so it is known by the centre of its length. */
function markOf({ points, probes, vertices }: Boundary["edges"][number]): Vec3 {
  if (vertices[0] !== vertices[1]) return probes[0].point;
  const lengths = points.slice(1).map((point, i) => distance(point, points[i]));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const [x, y, z] = [0, 1, 2].map(
    (k) => lengths.reduce((sum, length, i) => sum + length * (points[i][k] + points[i + 1][k]), 0) / (2 * total),
  );
  return [x, y, z];
}

function findSeams({ edges }: Boundary, free: Incidence[]): Seam[] {
  const marks = free.map(({ use }) => markOf(edges[use.edge]));
  const index = new Flatbush(free.length);
  // Seen askew, the faces of a part that is square to the axes do not pile up.
  const seen = ([x, y, z]: Vec3) => [0.8 * x + 0.6 * z, 0.8 * y + 0.36 * x - 0.48 * z];
  for (const [x, y] of marks.map(seen)) index.add(x, y);
  index.finish();
  const opposition = (first: number, second: number): boolean | undefined => {
    const [a, b] = [edges[free[first].use.edge], edges[free[second].use.edge]];
    const gap = Math.min(GAP, GAP_SHARE * a.length);
    const slack = gap + (a.points.length > 2 ? 2e-3 * a.length : 0);
    if (Math.abs(a.length - b.length) > 2 * slack || distance(marks[first], marks[second]) > slack) return undefined;
    const isClosed = a.vertices[0] === a.vertices[1];
    if (isClosed !== (b.vertices[0] === b.vertices[1])) return undefined;
    if (isClosed) {
      const gaps = b.points
        .slice(1)
        .map(
          (point, i) =>
            distance(point, a.probes[0].point) +
            distance(b.points[i], a.probes[0].point) -
            distance(point, b.points[i]),
        );
      const nearest = gaps.indexOf(gaps.reduce((least, detour) => Math.min(least, detour)));
      const [from, to] = [b.points[nearest], b.points[nearest + 1]];
      const along = dot(a.probes[0].tangent, to) - dot(a.probes[0].tangent, from);
      return gaps[nearest] < 0.05 * distance(from, to) + gap ? along < 0 : undefined;
    }
    const opposed = dot(a.probes[0].tangent, b.probes[0].tangent) < 0;
    const [start, end] = [b.points[0], b.points[b.points.length - 1]];
    const meet = (at: number, point: Vec3) => distance(a.points[at], point) <= gap;
    return meet(0, opposed ? end : start) && meet(a.points.length - 1, opposed ? start : end) ? opposed : undefined;
  };
  const keys = marks.map((mark) => mark.map((value) => Math.round(value / GAP)).join());
  const crowds = new Map<string, number>();
  for (const key of keys) crowds.set(key, (crowds.get(key) ?? 0) + 1);
  return free.flatMap((kept, first): Seam[] => {
    if ((crowds.get(keys[first]) ?? 0) > CROWD) return [];
    const [x, y] = seen(marks[first]);
    const reach = GAP + 2e-3 * edges[kept.use.edge].length;
    const matches = index.search(x - reach, y - reach, x + reach, y + reach).flatMap((second) => {
      const opposed = second === first ? undefined : opposition(first, second);
      return opposed === undefined ? [] : { second, opposed };
    });
    // Where three or more edges meet, it is in doubt which belong together.
    if (matches.length !== 1 || matches[0].second < first) return [];
    return [{ kept, dropped: free[matches[0].second], opposed: matches[0].opposed }];
  });
}

function turnedSurface(surface: Surface): Surface {
  if (surface.kind === "plane") return { ...surface, normal: negate(surface.normal) };
  if (surface.kind !== "freeform") return { ...surface, hollow: !surface.hollow };
  const samples = surface.samples.map(({ point, normal }) => ({ point, normal: negate(normal) }));
  return { ...surface, samples, ...(surface.ball && { ball: { ...surface.ball, hollow: !surface.ball.hollow } }) };
}

function turnedOver(face: BoundaryFace): BoundaryFace {
  const turnedUse = (use: EdgeUse): EdgeUse => ({
    ...use,
    sides: use.sides?.map(({ normal, curvature }) => ({ normal: negate(normal), curvature: -curvature })),
  });
  return {
    ...face,
    surface: turnedSurface(face.surface),
    loops: face.loops.map((loop) => turnedAbout(loop.map(turnedUse))),
  };
}

/** The faces to turn over so that all of a closed shell face outward. */
function facesToTurn(boundary: Boundary, incidences: Incidence[][], shell: number[]): number[] | undefined {
  const { faces, edges } = boundary;
  const isTurned = new Map([[shell[0], false]]);
  for (const [face, turned] of isTurned) {
    for (const use of faces[face].loops.flat()) {
      for (const other of incidences[use.edge])
        if (!isTurned.has(other.face)) isTurned.set(other.face, turned !== (other.use.reversed === use.reversed));
    }
  }
  const origin = edges[faces[shell[0]].loops[0][0].edge].points[0];
  let volume = 0;
  for (const [face, turned] of isTurned) {
    const loops = faces[face].loops.map((loop) => loopPoints(loop, edges));
    volume += (turned ? -1 : 1) * fanVolume(loops, origin);
  }
  const size = diagonal(shell.flatMap((face) => faces[face].loops.flat().flatMap(({ edge }) => edges[edge].points)));
  // Two copies of one face close up too, but hold nothing.
  if (Math.abs(volume) < 1e-9 * size ** 3) return undefined;
  return shell.filter((face) => isTurned.get(face) !== volume < 0);
}

/** Makes the two edges of each seam one, and so their vertices. */
function stitched({ faces, edges }: Boundary, seams: readonly Seam[]): Boundary {
  const replaced = new Map(seams.map((seam) => [seam.dropped.use.edge, seam]));
  const meetings = seams.flatMap(({ kept, dropped, opposed }) =>
    [0, 1].map((end) => [
      edges[kept.use.edge].vertices[end],
      edges[dropped.use.edge].vertices[opposed ? 1 - end : end],
    ]),
  );
  const merged = new Map(connectedSets(meetings).flatMap((set) => set.map((vertex) => [vertex, set[0]])));
  const useOf = (use: EdgeUse): EdgeUse => {
    const seam = replaced.get(use.edge);
    if (!seam) return use;
    const sides = use.sides && seam.opposed ? [use.sides[0], use.sides[2], use.sides[1]] : use.sides;
    return { edge: seam.kept.use.edge, reversed: use.reversed !== seam.opposed, sides };
  };
  return {
    faces: faces.map((face) => ({ ...face, loops: face.loops.map((loop) => loop.map(useOf)) })),
    edges: edges.map(({ vertices: [a, b], ...edge }) => ({
      ...edge,
      vertices: [merged.get(a) ?? a, merged.get(b) ?? b],
    })),
  };
}

/**
 * Joins faces that touch but share no edges, where together they close round a solid. The faces keep their order.
 * Nothing comes of a boundary in which no such solid is found.
 */
export function sew(loose: Boundary): Sewn | undefined {
  const incidences = incidencesOf(loose);
  const free = incidences.flatMap((uses, edge) => (uses.length === 1 && loose.edges[edge].length > 1e-4 ? uses : []));
  if (free.length === 0) return undefined;
  const seams = findSeams(loose, free);
  const matched = new Set(seams.flatMap(({ kept, dropped }) => [kept, dropped]));
  const unclosed = new Set(free.flatMap((incidence) => (matched.has(incidence) ? [] : incidence.face)));
  const withSeams = new Set(seams.map(({ kept }) => kept.face));
  const shells = connectedSets([
    ...incidences.map((uses) => uses.map(({ face }) => face)),
    ...seams.map(({ kept, dropped }) => [kept.face, dropped.face]),
  ]).filter((shell) => shell.some((face) => withSeams.has(face)) && !shell.some((face) => unclosed.has(face)));
  if (shells.length === 0) return undefined;
  const shellOf = new Map(shells.flatMap((shell) => shell.map((face) => [face, shell])));
  const closed = stitched(
    loose,
    seams.filter(({ kept }) => shellOf.has(kept.face)),
  );
  const shared = incidencesOf(closed);
  const turnings = shells.map((shell) => facesToTurn(closed, shared, shell));
  if (turnings.includes(undefined)) return undefined;
  const turned = new Set(turnings.flatMap((faces) => faces ?? []));
  const bodies = new Map<number[] | number, number>();
  const faces = closed.faces.map((face, index) => {
    const shell = shellOf.get(index);
    const body = bodies.get(shell ?? face.body) ?? bodies.size + 1;
    bodies.set(shell ?? face.body, body);
    return { ...(turned.has(index) ? turnedOver(face) : face), body, shell: shell ? 0 : face.shell };
  });
  const boundary = { faces, edges: closed.edges };
  return isSound(boundary) ? { boundary, turned } : undefined;
}
