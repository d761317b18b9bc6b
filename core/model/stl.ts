import { cross, subtract, unit, type Vec3 } from "../geometry/vector";
import type { PartMesh } from "../tecrep/mesh";

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Binary STL, in millimetres. */
export function writeStl({ positions, indices }: PartMesh): Uint8Array {
  const count = indices.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + 4 + count * TRIANGLE_BYTES);
  bytes.set(new TextEncoder().encode("Facetree, millimetres"));
  const view = new DataView(bytes.buffer);
  view.setUint32(HEADER_BYTES, count, true);
  const corner = (at: number): Vec3 => [
    positions[3 * indices[at]],
    positions[3 * indices[at] + 1],
    positions[3 * indices[at] + 2],
  ];
  for (let triangle = 0; triangle < count; triangle++) {
    const [a, b, c] = [0, 1, 2].map((offset) => corner(3 * triangle + offset));
    const numbers = [unit(cross(subtract(b, a), subtract(c, a))), a, b, c].flat();
    const start = HEADER_BYTES + 4 + triangle * TRIANGLE_BYTES;
    for (const [index, value] of numbers.entries()) view.setFloat32(start + 4 * index, value, true);
  }
  return bytes;
}
