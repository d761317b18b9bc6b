import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Bytes } from "../input/bytes";
import { InputError } from "../input/errors";
import { openPartFile } from "../input/open";
import { scanStep } from "../input/step-text";
import { decodeText } from "../input/text";
import type { Boundary } from "../tecrep/boundary";
import { graphOfBoundary } from "../tecrep/derive";
import type { FaceGraph } from "../tecrep/graph";
import type { PartMesh } from "../tecrep/mesh";
import { readTecRep } from "../tecrep/read";
import { distortedFaces, openBodies } from "../tecrep/soundness";
import { meshGraph } from "../tecrep/triangulate";
import { extractBoundary } from "./extract";
import { type Kernel, scoped } from "./kernel";
import { meshPart } from "./mesh";
import { readStepPart } from "./step-part";
import { facesOf } from "./topology";

/** A workpiece as plain data: the boundary of a solid, or the graph of a TEC-REP file. */
export type Part = { warnings: string[]; mesh?: PartMesh } & ({ boundary: Boundary } | { graph: FaceGraph });

export interface ReadOptions {
  /** Whether to make the mesh for drawing, which recognition does not need. */
  mesh: boolean;
  /** Refuses a large packed file sooner than the reader would, where the host has the means. */
  screenPacked?(file: string, bytes: Bytes): Promise<void>;
}

/** Reads STEP or TEC-REP, plain or packed. The kernel is asked for only by STEP that passes the first checks. */
export async function readPart(
  file: string,
  bytes: Bytes,
  getKernel: () => Promise<Kernel>,
  options: ReadOptions,
): Promise<Part> {
  await options.screenPacked?.(file, bytes);
  const { kind, content } = openPartFile(file, bytes);
  if (kind === "tec-rep") {
    const { graph, warnings } = readTecRep(decodeText(content), file);
    return { graph, warnings, mesh: options.mesh ? meshGraph(graph) : undefined };
  }
  const scanned = scanStep(file, content);
  const { boundary, mesh, warnings } = readStepPart(await getKernel(), file, scanned.text, options.mesh);
  if (boundary.faces.length === 0) {
    const reason =
      scanned.faces > 0
        ? "none of the file's faces could be read: they are damaged, or belong to no product."
        : "the file has no faces, only curves, points or a mesh: export the solid itself as STEP.";
    throw new InputError("no-faces", { file }, [reason, ...warnings].join(" "));
  }
  const lost = scanned.faces - boundary.faces.length;
  if (lost > 0)
    warnings.push(
      `${lost} of the file's ${scanned.faces} faces are damaged or belong to no product, and are left out.`,
    );
  return { boundary, mesh, warnings: [...warnings, ...boundaryWarnings(boundary)] };
}

/** The part for a shape that is already in the kernel. The shape stays the caller's to free. */
export function partOfShape(kernel: Kernel, shape: TopoDS_Shape, options: ReadOptions): Part {
  return scoped((keep) => {
    const faces = facesOf(kernel, keep, shape);
    const boundary = extractBoundary(kernel, faces);
    const mesh = options.mesh ? meshPart(kernel, faces, boundary, false) : undefined;
    return { boundary, mesh, warnings: boundaryWarnings(boundary) };
  });
}

export function deriveGraph(part: Part): FaceGraph {
  return "graph" in part ? part.graph : graphOfBoundary(part.boundary);
}

function boundaryWarnings(boundary: Boundary): string[] {
  const listed = (ids: number[]) =>
    ids.slice(0, 10).join(", ") + (ids.length > 10 ? ` and ${ids.length - 10} more` : "");
  const warnings: string[] = [];
  const open = openBodies(boundary);
  if (open.length > 0) {
    const subject = open.length === 1 ? `Body ${open[0]} is an open shell` : `Bodies ${listed(open)} are open shells`;
    warnings.push(`${subject}, not solid: features at the gaps may be missed.`);
  }
  const distorted = distortedFaces(boundary);
  if (distorted.length > 0) {
    const faces = `${distorted.length === 1 ? "face" : "faces"} ${listed(distorted)}`;
    warnings.push(`The geometry is damaged: edges lie off ${faces}, so dimensions may be wrong.`);
  }
  return warnings;
}
