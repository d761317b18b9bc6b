import {
  composed,
  inverted,
  isInPlace,
  mirrors,
  type Placement,
  placeDirection,
  placePoint,
} from "../geometry/placement";
import type { Surface } from "../geometry/surface";
import { negate, scale, type Vec3 } from "../geometry/vector";
import type { Boundary, BoundaryEdge, EdgeUse } from "./boundary";
import { graphOfBoundary } from "./derive";
import type { Face, FaceGraph, Neighbourhood, Repeat } from "./graph";
import type { FaceMesh } from "./mesh";

/** An instance of some bodies. Instances of the same ones share their boundary. */
export interface Placed {
  boundary: Boundary;
  placement: Placement;
}

export const bodyCount = ({ faces }: Boundary): number => faces.reduce((most, { body }) => Math.max(most, body), 0);

export function placeSurface(surface: Surface, placement: Placement): Surface {
  const point = (value: Vec3) => placePoint(placement, value);
  const direction = (value: Vec3) => placeDirection(placement, value);
  if (surface.kind === "freeform") {
    const { samples, extrusion, revolution, ball } = surface;
    return {
      kind: "freeform",
      samples: samples.map((sample) => ({ point: point(sample.point), normal: direction(sample.normal) })),
      ...(extrusion && { extrusion: direction(extrusion) }),
      ...(revolution && { revolution: { origin: point(revolution.origin), axis: direction(revolution.axis) } }),
      ...(ball && { ball: { ...ball, radius: ball.radius * placement.scale } }),
    };
  }
  const placed = { ...surface, origin: point(surface.origin) };
  if ("normal" in placed) placed.normal = direction(placed.normal);
  if ("axis" in placed) placed.axis = direction(placed.axis);
  if ("radius" in placed) placed.radius *= placement.scale;
  if ("majorRadius" in placed) placed.majorRadius *= placement.scale;
  return placed;
}

/** Takes a loop the other way round. */
export const turnedAbout = (loop: readonly EdgeUse[]): EdgeUse[] =>
  loop.map((use) => ({ ...use, reversed: !use.reversed })).reverse();

/** All the instances as one boundary, with their bodies numbered on. */
export function joinedBoundary(instances: readonly Placed[]): Boundary {
  const joined: Boundary = { faces: [], edges: [] };
  let [bodies, vertices] = [0, 0];
  for (const { boundary, placement } of instances) {
    const [firstEdge, firstVertex, mirrored] = [joined.edges.length, vertices, mirrors(placement)];
    const placeEdge = (edge: BoundaryEdge): BoundaryEdge => ({
      points: edge.points.map((point) => placePoint(placement, point)),
      length: edge.length * placement.scale,
      bulge: scale(placeDirection(placement, edge.bulge), (mirrored ? -1 : 1) * placement.scale ** 2),
      probes: edge.probes.map(({ point, tangent }) => ({
        point: placePoint(placement, point),
        tangent: placeDirection(placement, tangent),
      })),
      vertices: [edge.vertices[0] + firstVertex, edge.vertices[1] + firstVertex],
    });
    const placeUse = ({ edge, reversed, sides }: EdgeUse): EdgeUse => ({
      edge: edge + firstEdge,
      reversed,
      sides: sides?.map(({ normal, curvature }) => ({
        normal: placeDirection(placement, normal),
        curvature: curvature / placement.scale,
      })),
    });
    for (const edge of boundary.edges.map(placeEdge)) {
      joined.edges.push(edge);
      vertices = Math.max(vertices, edge.vertices[0] + 1, edge.vertices[1] + 1);
    }
    for (const face of boundary.faces) {
      const loops = face.loops.map((loop) => loop.map(placeUse));
      joined.faces.push({
        ...face,
        body: face.body + bodies,
        surface: placeSurface(face.surface, placement),
        loops: mirrored ? loops.map(turnedAbout) : loops,
        area: face.area * placement.scale ** 2,
      });
    }
    bodies += bodyCount(boundary);
  }
  return joined;
}

/** Appends an instance of `own` to `graph`, after its `bodies` bodies. */
function append(graph: FaceGraph, own: FaceGraph, placement: Placement, bodies: number): void {
  const [before, mirrored, stays] = [graph.faces.length, mirrors(placement), isInPlace(placement)];
  const placeLoop = (loop: Vec3[]) =>
    loop.map((point, i) => placePoint(placement, mirrored ? loop[(loop.length - i) % loop.length] : point));
  const placeFace = ({ id, sort, body, surface, loops, area }: Face): Face => ({
    id: id + before,
    sort,
    body: body + bodies,
    surface: stays ? surface : placeSurface(surface, placement),
    loops: stays ? loops : loops.map(placeLoop),
    area: area * placement.scale ** 2,
  });
  const placeEdge = ({ faces, convexity, angle, length, loops, point, tangent }: Neighbourhood): Neighbourhood => ({
    faces: [faces[0] + before, faces[1] + before],
    convexity,
    angle,
    length: length * placement.scale,
    loops,
    point: placePoint(placement, point),
    tangent: placeDirection(placement, mirrored ? negate(tangent) : tangent),
  });
  for (const face of own.faces) graph.faces.push(placeFace(face));
  for (const edge of own.neighbourhoods) graph.neighbourhoods.push(placeEdge(edge));
  for (const group of own.groups) graph.groups.push(group.map((id) => id + before));
}

/** The face graph of some instances. That of a boundary is derived once, however often it is placed. */
export function graphOfInstances(instances: readonly Placed[]): FaceGraph {
  if (instances.length === 1 && isInPlace(instances[0].placement)) return graphOfBoundary(instances[0].boundary);
  const graph: FaceGraph = { faces: [], neighbourhoods: [], groups: [], notes: [] };
  type First = { bodies: number; faces: number; back: Placement };
  const known = new Map<Boundary, { own: FaceGraph; count: number; firsts: Map<string, First> }>();
  const repeats: Repeat[] = [];
  let bodies = 0;
  for (const { boundary, placement } of instances) {
    const shared = known.get(boundary) ?? {
      own: graphOfBoundary(boundary),
      count: bodyCount(boundary),
      firsts: new Map<string, First>(),
    };
    known.set(boundary, shared);
    const [kind, faces] = [kindOfPlacement(placement), graph.faces.length];
    const first = shared.firsts.get(kind);
    if (!first) shared.firsts.set(kind, { bodies, faces, back: inverted(placement) });
    for (let body = 1; first && body <= shared.count; body++) {
      const motion = { ...composed(placement, first.back), scale: 1 };
      repeats.push({ body: bodies + body, of: first.bodies + body, faceShift: faces - first.faces, motion });
    }
    append(graph, shared.own, placement, bodies);
    bodies += shared.count;
  }
  return repeats.length > 0 ? { ...graph, repeats } : graph;
}

/** Equal for placements that differ by a mere motion. */
export const kindOfPlacement = (placement: Placement): string =>
  `${mirrors(placement) ? "-" : ""}${placement.scale.toPrecision(10)}`;

/** `insideOut` turns the face over. */
export function placeMesh(mesh: FaceMesh, placement: Placement, insideOut: boolean): FaceMesh {
  if (isInPlace(placement) && !insideOut) return mesh;
  const mapped = (values: Float32Array, place: (vector: Vec3) => Vec3) => {
    const placed = new Float32Array(values.length);
    for (let i = 0; i < values.length; i += 3) placed.set(place([values[i], values[i + 1], values[i + 2]]), i);
    return placed;
  };
  return {
    positions: mapped(mesh.positions, (point) => placePoint(placement, point)),
    normals: mapped(mesh.normals, (normal) => placeDirection(placement, insideOut ? negate(normal) : normal)),
    indices: mirrors(placement) === insideOut ? mesh.indices : mesh.indices.slice().reverse(),
  };
}
