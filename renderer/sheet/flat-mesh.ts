// The part's own mesh, laid flat. So holes, countersinks and louvres all fold with the sheet, and keep their faces' ids.
import { distanceToLoops, encloses } from "../../core/geometry/loop";
import { distance, lerp, mean, move, subtract, unit, type Vec2, type Vec3 } from "../../core/geometry/vector";
import { cross2D, distance2D, dot2D, subtract2D } from "../../core/geometry/vector-2d";
import type { Bend, FlatPattern, PanelRef } from "../../core/sheet/flat-pattern";
import { flattened } from "../../core/sheet/folding";
import type { FaceGraph } from "../../core/tecrep/graph";
import { facesOfMesh, joinMeshes, type PartMesh, pointOf } from "../../core/tecrep/mesh";

/** A vertex on the corner of a sharp bend. As the bend opens, the corner slides along the flange. */
export interface Corner {
  bend: number;
  /** From the flange into the bend. */
  towards: Vec2;
  /** How far it lies from the bend's inside. */
  depth: number;
}

/** Its positions and normals are in the flat's coordinates. The faces of other bodies are there, but empty. */
export interface FlatMesh extends PartMesh {
  /** For each vertex, the index of its flange, or after the flanges that of its bend. */
  panels: Uint32Array;
  corners: Map<number, Corner[]>;
}

/** As a share of the thickness. */
const NEAR = 0.01;

export const panelOf = ({ flanges }: FlatPattern, at: number): PanelRef =>
  at < flanges.length ? { kind: "flange", index: at } : { kind: "bend", index: at - flanges.length };

export function flatMeshOf(part: PartMesh, graph: FaceGraph, pattern: FlatPattern): FlatMesh {
  const candidates = panelsOfFaces(graph, pattern);
  const nothing = { positions: new Float32Array(), normals: new Float32Array(), indices: new Uint32Array() };
  const own = facesOfMesh(part).map((mesh, slot) => {
    const { id } = part.faces[slot];
    return { id, mesh: candidates.has(id) ? mesh : nothing };
  });
  const mesh = joinMeshes(own);
  const flat: FlatMesh = { ...mesh, panels: new Uint32Array(mesh.positions.length / 3), corners: new Map() };
  const step = NEAR * pattern.thickness;
  const places = mesh.faces.flatMap(({ id, start, count }) => {
    const choices = candidates.get(id) ?? [];
    // A vertex may lie where two panels touch, as in a closed hem. A point just within its face does not.
    const within = new Map<number, Vec3>();
    for (let at = start; at < start + count; at += 3) {
      const triangle = [...mesh.indices.subarray(at, at + 3)];
      const middle = mean(triangle.map((vertex) => pointOf(mesh, vertex)));
      for (const vertex of triangle) within.set(vertex, middle);
    }
    return [...within].map(([vertex, middle]) => {
      const point = pointOf(mesh, vertex);
      const probe = lerp(point, middle, Math.min(1, step / 10 / distance(point, middle)));
      return { vertex, point, panel: offTheAxis(pattern, nearestPanel(pattern, choices, probe), point) };
    });
  });
  for (const { vertex, point, panel } of places) {
    const ref = panelOf(pattern, panel);
    const normal = pointOf({ ...mesh, positions: mesh.normals }, vertex);
    const [place, above] = [point, move(point, normal, step / 10)].map((end) => flattened(pattern, ref, end));
    flat.panels[vertex] = panel;
    flat.positions.set(place, 3 * vertex);
    flat.normals.set(unit(subtract(above, place)), 3 * vertex);
    const corners = ref.kind === "flange" ? cornersAt(pattern, ref.index, place) : [];
    if (corners.length > 0) flat.corners.set(vertex, corners);
  }
  return flat;
}

/** A side of the sheet has its own panel. Any other face may lie in those of the faces next to it. */
function panelsOfFaces({ neighbourhoods }: FaceGraph, { flanges, bends }: FlatPattern): Map<number, number[]> {
  const known = new Map<number, number[]>();
  for (const [panel, { faces }] of [...flanges, ...bends].entries())
    for (const face of faces) known.set(face, [...(known.get(face) ?? []), panel]);
  for (;;) {
    const found = new Map<number, Set<number>>();
    for (const { faces } of neighbourhoods) {
      for (const [face, other] of [faces, [faces[1], faces[0]]]) {
        if (known.has(face)) continue;
        for (const panel of known.get(other) ?? []) found.set(face, (found.get(face) ?? new Set()).add(panel));
      }
    }
    if (found.size === 0) return known;
    for (const [face, panels] of found) known.set(face, [...panels]);
  }
}

function nearestPanel(pattern: FlatPattern, panels: number[], point: Vec3): number {
  if (panels.length === 1) return panels[0];
  const gaps = panels.map((panel) => {
    const ref = panelOf(pattern, panel);
    const { region } = (ref.kind === "flange" ? pattern.flanges : pattern.bends)[ref.index];
    const [x, y, height] = flattened(pattern, ref, point);
    const beside = encloses(region, x, y) ? 0 : distanceToLoops(region, x, y);
    return beside + Math.max(0, -height, height - pattern.thickness);
  });
  return panels[Math.max(0, gaps.indexOf(Math.min(...gaps)))];
}

const depthIn = ({ direction }: Bend, thickness: number, height: number): number =>
  direction === "up" ? thickness - height : height;

/** The inside of a bend without a radius is a line, which has no one place in the bend. It goes with the flange. */
function offTheAxis(pattern: FlatPattern, panel: number, point: Vec3): number {
  const ref = panelOf(pattern, panel);
  const bend = pattern.bends[ref.index];
  if (ref.kind === "flange" || bend.radius > NEAR * pattern.thickness) return panel;
  const depth = depthIn(bend, pattern.thickness, flattened(pattern, ref, point)[2]);
  return bend.sharp || depth < NEAR * pattern.thickness ? bend.from : panel;
}

function cornersAt({ bends, thickness }: FlatPattern, flange: number, [x, y, height]: Vec3): Corner[] {
  const near = NEAR * thickness;
  return bends.flatMap((bend, index): Corner[] => {
    if (bend.radius > near || (bend.from !== flange && bend.to !== flange)) return [];
    const [start, end] = bend.line;
    const length = distance2D(start, end);
    const along: Vec2 = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
    const offset = subtract2D([x, y], start);
    const sign = bend.from === flange ? 1 : -1;
    const past = sign * cross2D(along, offset) + bend.allowance / 2;
    const depth = depthIn(bend, thickness, height);
    const isOnMitre = Math.abs(past - (bend.sharp ? depth * Math.tan((bend.angle * Math.PI) / 360) : 0)) < near;
    const isBeside = Math.abs(dot2D(along, offset) - length / 2) < length / 2 + near;
    const isCorner = isOnMitre && isBeside && (bend.sharp || depth < near);
    return isCorner ? [{ bend: index, towards: [-sign * along[1], sign * along[0]], depth }] : [];
  });
}
