import { type Boundary, type BoundaryFace, loopPoints } from "./boundary";

/** The lowest x, y and z of a face's edges, and then the highest. */
function boxOf({ loops }: BoundaryFace, { edges }: Boundary): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const point of loops.flatMap((loop) => loopPoints(loop, edges))) {
    for (let k = 0; k < 3; k++) [box[k], box[k + 3]] = [Math.min(box[k], point[k]), Math.max(box[k + 3], point[k])];
  }
  return box;
}

/**
 * For each face of `written`, the index of the face of `healed` that it has become. A face that was split, or that
 * could be either of two, has none.
 */
export function matchFaces(written: Boundary, healed: Boundary): (number | undefined)[] {
  const boxes = healed.faces.map((face) => boxOf(face, healed));
  return written.faces.map((face) => {
    const box = boxOf(face, written);
    // The two sample an arc at different points.
    const slack = 1e-3 + 5e-3 * Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
    const matches: number[] = [];
    for (const [index, other] of boxes.entries()) {
      const isAlike =
        Math.abs(other[0] - box[0]) < slack && other.every((value, k) => Math.abs(value - box[k]) < slack);
      if (isAlike && healed.faces[index].surface.kind === face.surface.kind) matches.push(index);
    }
    return matches.length === 1 ? matches[0] : undefined;
  });
}
