import type { TopoDS_Shape } from "replicad-opencascadejs";
import { IN_PLACE } from "../geometry/placement";
import type { Bytes } from "../input/bytes";
import { openPartFile } from "../input/open";
import { decodeText } from "../input/text";
import { exchangeOf } from "../step/exchange";
import type { Boundary } from "../tecrep/boundary";
import type { FaceGraph } from "../tecrep/graph";
import { bodyCount, graphOfInstances, type Placed } from "../tecrep/place";
import { readTecRep } from "../tecrep/read";
import { distortedFaces, openBodies } from "../tecrep/soundness";
import { toleranceNotes } from "../tecrep/tolerance";
import { meshGraph } from "../tecrep/triangulate";
import { extractBoundary } from "./extract";
import { type Kernel, scoped } from "./kernel";
import { meshPart } from "./mesh";
import { readStepFile, type StepFile, type StepOptions } from "./step-file";
import { facesOf } from "./topology";

/** A workpiece as plain data: the boundaries of its solids in their places, or the graph of a TEC-REP file. */
export type Part = Pick<StepFile, "warnings" | "mesh" | "product"> &
  Partial<Pick<StepFile, "reader">> &
  ({ instances: Placed[] } | { graph: FaceGraph });

export interface ReadOptions extends StepOptions {
  /** Refuses a large packed file sooner than the reader would, where the host has the means. */
  screenPacked?(file: string, bytes: Bytes): Promise<void>;
}

/** Reads STEP or TEC-REP, plain or packed. The kernel is asked for only by STEP that our reader declines. */
export async function readPart(
  file: string,
  bytes: Bytes,
  getKernel: () => Promise<Kernel>,
  options: ReadOptions,
): Promise<Part> {
  await options.screenPacked?.(file, bytes);
  const { kind, content, layout } = openPartFile(file, bytes);
  if (kind === "tec-rep") {
    const { graph, warnings } = readTecRep(decodeText(content), file);
    return { graph, warnings, mesh: options.mesh ? meshGraph(graph) : undefined };
  }
  const read = await readStepFile(exchangeOf(file, content, layout), getKernel, options);
  return { ...read, warnings: [...read.warnings, ...boundaryWarnings(read.instances)] };
}

/** The part for a shape that is already in the kernel. The shape stays the caller's to free. */
export function partOfShape(kernel: Kernel, shape: TopoDS_Shape, options: ReadOptions): Part {
  return scoped((keep) => {
    const faces = facesOf(kernel, keep, shape);
    const boundary = extractBoundary(kernel, faces);
    const mesh = options.mesh ? meshPart(kernel, faces, boundary, false) : undefined;
    const instances = [{ boundary, placement: IN_PLACE }];
    return { instances, mesh, warnings: boundaryWarnings(instances) };
  });
}

export function deriveGraph(part: Part): FaceGraph {
  if ("graph" in part) return part.graph;
  const graph = graphOfInstances(part.instances);
  const { product } = part;
  return product ? { ...graph, product, notes: toleranceNotes(product, (face) => graph.faces[face - 1].body) } : graph;
}

function boundaryWarnings(instances: readonly Placed[]): string[] {
  const faults = new Map<Boundary, { bodies: number[]; faces: number[] }>();
  const [open, distorted]: number[][] = [[], []];
  let [bodies, faces] = [0, 0];
  for (const { boundary } of instances) {
    const own = faults.get(boundary) ?? { bodies: openBodies(boundary), faces: distortedFaces(boundary) };
    faults.set(boundary, own);
    for (const body of own.bodies) open.push(bodies + body);
    for (const face of own.faces) distorted.push(faces + face);
    bodies += bodyCount(boundary);
    faces += boundary.faces.length;
  }
  const listed = (ids: number[]) =>
    ids.slice(0, 10).join(", ") + (ids.length > 10 ? ` and ${ids.length - 10} more` : "");
  const warnings: string[] = [];
  if (open.length > 0) {
    const subject = open.length === 1 ? `Body ${open[0]} is an open shell` : `Bodies ${listed(open)} are open shells`;
    warnings.push(`${subject}, not solid: features at the gaps may be missed.`);
  }
  if (distorted.length > 0) {
    const named = `${distorted.length === 1 ? "face" : "faces"} ${listed(distorted)}`;
    warnings.push(`The geometry is damaged: edges lie off ${named}, so dimensions may be wrong.`);
  }
  return warnings;
}
