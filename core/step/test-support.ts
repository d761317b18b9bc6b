import { offsetFrom } from "../geometry/coincidence";
import { normalAt } from "../geometry/surface";
import { distance } from "../geometry/vector";
import { deriveGraph, type ReadOptions, readPart } from "../kernel/part";
import { kernel } from "../kernel/test-parts";
import type { Face, FaceGraph } from "../tecrep/graph";

const bytesOf = (content: string | Uint8Array) =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

/** Fails if the kernel is asked for. */
export async function readOwn(content: string | Uint8Array, options: Partial<ReadOptions> = {}) {
  const noKernel = () => Promise.reject(new Error("the kernel was asked for"));
  const part = await readPart("part.step", bytesOf(content), noKernel, { mesh: false, ...options });
  return { ...part, graph: deriveGraph(part) };
}

export async function readWithKernel(content: string | Uint8Array, options: Partial<ReadOptions> = {}) {
  const part = await readPart("part.step", bytesOf(content), async () => kernel, { mesh: false, ...options });
  return { ...part, graph: deriveGraph(part) };
}

/** The first place where two pieces of plain data differ, numbers by more than `slack`. */
export function firstDifference(ours: unknown, theirs: unknown, slack: number, path = ""): string | undefined {
  const differs = () => `${path}: ${JSON.stringify(ours)?.slice(0, 80)}, not ${JSON.stringify(theirs)?.slice(0, 80)}`;
  if (typeof ours === "number" && typeof theirs === "number")
    return Math.abs(ours - theirs) <= slack * Math.max(1, Math.abs(theirs) / 100) ? undefined : differs();
  if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs)
    return ours === theirs ? undefined : differs();
  if (Array.isArray(ours) && Array.isArray(theirs) && ours.length !== theirs.length)
    return `${path}: ${ours.length} items, not ${theirs.length}`;
  for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
    const found = firstDifference(Reflect.get(ours, key), Reflect.get(theirs, key), slack, `${path}.${key}`);
    if (found) return found;
  }
  return undefined;
}

/** Where a loop starts, and which point and sign describe a surface, are free. */
function faceDifference(ours: Face, theirs: Face): string | undefined {
  const { surface } = ours;
  const plain = (face: Face) => ({
    ...{
      id: face.id,
      sort: face.sort,
      body: face.body,
      loops: face.loops.length,
      area: face.area / (theirs.area || 1),
    },
    ...Object.fromEntries(Object.entries(face.surface).filter(([, value]) => typeof value !== "object")),
  });
  const found = firstDifference(plain(ours), plain(theirs), 2e-3);
  if (found || surface.kind === "freeform" || theirs.surface.kind === "freeform") return found;
  const other = theirs.surface;
  const isOff = theirs.loops.flat().some((point) => {
    const isTip = other.kind === "cone" && distance(point, other.origin) < 1e-2;
    const isTurned = !isTip && distance(normalAt(surface, point), normalAt(other, point)) > 1e-3;
    return isTurned || Math.abs(offsetFrom(surface, point) - offsetFrom(other, point)) > 1e-3;
  });
  return isOff ? "it lies on another surface" : undefined;
}

export function graphDifference(ours: FaceGraph, theirs: FaceGraph): string | undefined {
  const plain = ({ faces, neighbourhoods, groups }: FaceGraph) => ({
    faces: faces.length,
    groups,
    edges: neighbourhoods.map(({ faces, convexity, angle, length }) => ({
      faces: faces.join(),
      convexity,
      angle: angle / 10,
      length,
    })),
  });
  const found = firstDifference(plain(ours), plain(theirs), 5e-3);
  if (found) return found;
  for (const [index, face] of ours.faces.entries()) {
    const difference = faceDifference(face, theirs.faces[index]);
    if (difference) return `face ${face.id} ${difference}`;
  }
  return undefined;
}
