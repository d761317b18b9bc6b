import { offsetFrom } from "../geometry/coincidence";
import { diagonal, fanVolume } from "../geometry/polygon";
import { type Boundary, type BoundaryFace, type EdgeUse, endOf, incidencesOf, loopPoints, startOf } from "./boundary";
import { creaseOf } from "./derive";

/** The bodies that have an edge with a face on one side only. */
export function openBodies(boundary: Boundary): number[] {
  const free = incidencesOf(boundary).filter((uses, edge) => uses.length === 1 && boundary.edges[edge].length > 1e-4);
  return [...new Set(free.map(([{ face }]) => boundary.faces[face].body))];
}

/** The ids of faces whose vertices lie further off their surface than any exporter leaves them. */
export function distortedFaces({ faces, edges }: Boundary): number[] {
  const slack = Math.max(0.1, 2e-3 * diagonal(edges.map(({ points }) => points[0])));
  return faces.flatMap(({ surface, loops }, index) => {
    if (surface.kind === "freeform") return [];
    const isOff = ({ edge, reversed }: EdgeUse) => {
      const { points } = edges[edge];
      return !(Math.abs(offsetFrom(surface, points[reversed ? points.length - 1 : 0])) < slack);
    };
    return loops.some((loop) => loop.some(isOff)) ? index + 1 : [];
  });
}

/** Whether loops close, and loops, faces and shells all agree on where the material is. In doubt it says no. */
export function isSound(boundary: Boundary): boolean {
  const { faces, edges } = boundary;
  const facesSound = faces.every(
    ({ area, loops }) =>
      area > 0 && loops.every((loop) => startOf(loop[0], edges) === endOf(loop[loop.length - 1], edges)),
  );
  if (!facesSound) return false;
  // On a closed surface either side of a loop is a face, so one that is inside out shows only by its cusps.
  const isClosed = (face: number) => !["plane", "cylinder", "cone"].includes(faces[face].surface.kind);
  const edgesSound = incidencesOf(boundary).every(([a, b, third]) => {
    if (!b || third) return true;
    if (a.use.reversed === b.use.reversed) return false;
    return !(isClosed(a.face) || isClosed(b.face)) || creaseOf(a, b, boundary).angle < 178;
  });
  return edgesSound && shellsFaceOutward(boundary);
}

function shellsFaceOutward(boundary: Boundary): boolean {
  const open = new Set(openBodies(boundary));
  const volumes = new Map<string, number>();
  for (const face of boundary.faces) {
    if (face.loops.length === 0 || open.has(face.body)) continue;
    const loops = face.loops.map((loop) => loopPoints(loop, boundary.edges));
    const key = `${face.body} ${face.shell}`;
    const volume = fanVolume(loops, boundary.edges[0].points[0]);
    volumes.set(key, (volumes.get(key) ?? 0) + (face.shell === 0 ? volume : -volume));
  }
  return [...volumes].every(([key, volume]) => (Math.abs(volume) > 1e-6 ? volume > 0 : isLens(boundary, key)));
}

/**
 * The edges of a cone, a dome or a halved ring lie in one plane, and so span no volume. It faces outward if a round face
 * bulges or an edge is convex, and none is concave.
 */
function isLens(boundary: Boundary, shell: string): boolean {
  const isOwn = (face: BoundaryFace) => face.shell === 0 && `${face.body} 0` === shell;
  const creases = incidencesOf(boundary).flatMap(([a, b]) =>
    b && isOwn(boundary.faces[a.face]) ? creaseOf(a, b, boundary).convexity : [],
  );
  const bulges = boundary.faces.some((face) => isOwn(face) && "hollow" in face.surface && !face.surface.hollow);
  return (bulges || creases.includes("convex")) && !creases.includes("concave");
}
