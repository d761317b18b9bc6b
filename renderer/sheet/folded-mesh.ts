import { placeDirection } from "../../core/geometry/placement";
import { move, radians, subtract, unit, type Vec3 } from "../../core/geometry/vector";
import type { FlatPattern } from "../../core/sheet/flat-pattern";
import { folding } from "../../core/sheet/folding";
import { type PartMesh, pointOf } from "../../core/tecrep/mesh";
import { type Corner, type FlatMesh, panelOf } from "./flat-mesh";

/** The sheet with every bend at `share` of its angle. All such meshes have the same triangles. */
export function foldedMesh(flat: FlatMesh, pattern: FlatPattern, share: number): PartMesh {
  const { placements, place } = folding(pattern, share);
  const [positions, normals] = [flat.positions, flat.normals].map(({ length }) => new Float32Array(length));
  const flatNormals = { ...flat, positions: flat.normals };
  const step = pattern.thickness / 1000;
  flat.panels.forEach((panel, vertex) => {
    const ref = panelOf(pattern, panel);
    const corners = flat.corners.get(vertex) ?? [];
    const point = corners.reduce((at, corner) => slid(at, corner, pattern, share), pointOf(flat, vertex));
    const [placed, normal] = [place(ref, point), pointOf(flatNormals, vertex)];
    positions.set(placed, 3 * vertex);
    normals.set(
      ref.kind === "flange"
        ? placeDirection(placements[ref.index], normal)
        : unit(subtract(place(ref, move(point, normal, step)), placed)),
      3 * vertex,
    );
  });
  return { positions, normals, indices: flat.indices, faces: flat.faces };
}

/** A sharp bend has no face to open out, so its flanges reach on to where their planes meet. */
function slid(point: Vec3, { bend, towards, depth }: Corner, { bends, thickness }: FlatPattern, share: number): Vec3 {
  const { angle, allowance, kFactor } = bends[bend];
  // Toward a hem the planes become parallel, and would meet far off.
  const slope = (turn: number) => Math.tan(Math.min(turn, radians(175)) / 2);
  const reach = (turn: number) => (allowance / turn - kFactor * thickness + depth) * slope(turn);
  const now = reach(Math.max(1e-6, radians(angle) * share));
  return move(point, [...towards, 0], now - reach(radians(angle)));
}
