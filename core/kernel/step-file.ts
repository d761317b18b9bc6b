import { IN_PLACE } from "../geometry/placement";
import { InputError } from "../input/errors";
import { type Contents, contentsOf, type FilesBeside } from "../step/contents";
import { unlessDamaged } from "../step/entity";
import type { Exchange } from "../step/exchange";
import { meshShape } from "../step/mesh";
import { plainText, solidText } from "../step/plain-text";
import { type Outcome, productOf } from "../step/product";
import { shapeOf } from "../step/shape";
import type { Solid } from "../step/structure";
import type { Boundary } from "../tecrep/boundary";
import { matchFaces } from "../tecrep/match-faces";
import { type FaceMesh, facesOfMesh, joinMeshes, type PartMesh } from "../tecrep/mesh";
import { bodyCount, joinedBoundary, type Placed, placeMesh } from "../tecrep/place";
import type { Product } from "../tecrep/product";
import { sew } from "../tecrep/sew";
import { openBodies } from "../tecrep/soundness";
import type { Kernel } from "./kernel";
import { readStepPart } from "./step-part";

export interface StepOptions {
  /** Whether to make the mesh for drawing, which recognition does not need. */
  mesh: boolean;
  /** For an assembly whose parts lie in other files. */
  beside?: FilesBeside;
  /** Leaves the whole file to the kernel, which is the reference that the reader is tested against. */
  kernelOnly?: boolean;
}

export interface StepFile {
  instances: Placed[];
  /** Which of them read the faces. */
  reader: "facetree" | "kernel";
  mesh?: PartMesh;
  product?: Product;
  warnings: string[];
}

interface Read {
  boundary: Boundary;
  meshes?: FaceMesh[];
  /** Where the faces are not the file's in its order: the index that each of those has here, if any. */
  order?: (number | undefined)[];
}

type Faces = Pick<StepFile, "reader" | "warnings"> & { instances: (Placed & Read)[] };

function readByKernel(
  kernel: Kernel,
  file: string,
  text: Uint8Array,
  withMesh: boolean,
): Read & { warnings: string[] } {
  const { boundary, mesh, warnings, healed } = readStepPart(kernel, file, text, withMesh);
  return { boundary, meshes: mesh && facesOfMesh(mesh), order: healed ? [] : undefined, warnings };
}

/** Nothing, where the kernel is to read the whole file, as only then can it name the place of a fault. */
async function readSolids(
  contents: Contents,
  getKernel: () => Promise<Kernel>,
  mesh: boolean,
): Promise<Faces | undefined> {
  const read = new Map<Solid, Read>();
  const faces: Faces = { reader: "facetree", warnings: [], instances: [] };
  for (const { solid, placement } of contents.instances) {
    let known = read.get(solid);
    if (!known) {
      const shape = shapeOf(solid.shells, solid.units);
      if (shape?.sound) known = { boundary: shape.boundary, meshes: mesh ? meshShape(shape) : undefined };
      else {
        if (!shape && !contents.isBeyondKernel) return undefined;
        known = readByKernel(await getKernel(), solid.exchange.file, solidText(solid), mesh);
        faces.reader = "kernel";
        if (known.order || known.boundary.faces.length !== solid.faces.length)
          known.order = shape ? matchFaces(shape.boundary, known.boundary) : [];
        if (known.boundary.faces.length < solid.faces.length)
          faces.warnings.push(`Faces of #${solid.item.id} in ${solid.exchange.file} are damaged, and are left out.`);
      }
      read.set(solid, known);
    }
    faces.instances.push({ boundary: known.boundary, meshes: known.meshes, order: known.order, placement });
  }
  return faces;
}

/** Whether the file has faces that the products do not lead to. The kernel may know another way to them. */
function leavesFaces({ instances, isBeyondKernel }: Contents, exchange: Exchange): boolean {
  const solids = [...new Set(instances.map(({ solid }) => solid))];
  return !isBeyondKernel && new Set(solids.flatMap(({ faces }) => faces)).size < exchange.layout.faces;
}

/** `before` and `after` have the body of each face, as read and once sewn. Nothing, if those are not the file's solids. */
function outcomeOf({ instances }: Contents, read: Read[], before: number[], after: number[]): Outcome | undefined {
  const starts: number[] = [];
  for (const [face, body] of before.entries()) starts[body - 1] ??= face;
  const bodies = starts.map((face) => after[face]);
  if (starts.length !== instances.length || new Set(bodies).size !== new Set(after).size) return undefined;
  const faceId = (instance: number, face: number) => {
    // A file that the kernel has read whole is one boundary of many bodies.
    const { order } = read[Math.min(instance, read.length - 1)];
    const isWhole =
      (starts[instance + 1] ?? before.length) - starts[instance] === instances[instance].solid.faces.length;
    const index = order ? order[face] : isWhole ? face : undefined;
    return index === undefined ? undefined : starts[instance] + index + 1;
  };
  return { bodies, faceId };
}

function bodiesOfFaces(instances: readonly Placed[]): number[] {
  const bodies: number[] = [];
  let before = 0;
  for (const { boundary } of instances) {
    for (const { body } of boundary.faces) bodies.push(before + body);
    before += bodyCount(boundary);
  }
  return bodies;
}

function refuseEmpty(exchange: Exchange, warnings: string[]): never {
  const isMesh = exchange.keywords.some((keyword) =>
    /^(COMPLEX_)?TRIANGULATED_FACE$|^TESSELLATED_(SOLID|SHELL)$/.test(keyword),
  );
  const content = isMesh ? "a mesh of triangles" : "curves, points or a mesh";
  const reason =
    exchange.layout.faces > 0
      ? "none of the file's faces could be read: they are damaged, or belong to no product."
      : `the file has no faces, only ${content}: export the solid itself as STEP.`;
  const isHollow = exchange.layout.faces === 0 && !isMesh && warnings.length > 0;
  const said = isHollow ? ["the file has no faces of its own.", ...warnings] : [reason, ...warnings];
  throw new InputError("no-faces", { file: exchange.file }, said.join(" "));
}

/** Reads a STEP file with Facetree's own reader, and asks for the kernel only if that declines. */
export async function readStepFile(
  exchange: Exchange,
  getKernel: () => Promise<Kernel>,
  options: StepOptions,
): Promise<StepFile> {
  const contents = unlessDamaged(() => contentsOf(exchange, options.beside));
  const mayRead = contents && !options.kernelOnly && !leavesFaces(contents, exchange);
  let faces = mayRead ? await readSolids(contents, getKernel, options.mesh) : undefined;
  if (!faces) {
    const { warnings, ...whole } = readByKernel(await getKernel(), exchange.file, plainText(exchange), options.mesh);
    const [count, all] = [whole.boundary.faces.length, exchange.layout.faces];
    if (count > 0 && count < all)
      warnings.push(`${all - count} of the file's ${all} faces are damaged or belong to no product, and are left out.`);
    if (!contents && exchange.idsOf("CARTESIAN_TRANSFORMATION_OPERATOR_3D", "DOCUMENT_FILE").length > 0)
      warnings.push(
        "The assembly could not be followed: parts that are scaled, mirrored or in other files may be wrong or missing.",
      );
    faces = { reader: "kernel", warnings, instances: [{ ...whole, placement: IN_PLACE }] };
  }
  const warnings = [...(contents?.warnings ?? []), ...faces.warnings];
  const before = bodiesOfFaces(faces.instances);
  if (before.length === 0) refuseEmpty(exchange, warnings);

  const isOpen = [...new Set(faces.instances.map(({ boundary }) => boundary))].some(
    (boundary) => openBodies(boundary).length > 0,
  );
  const sewn = isOpen ? sew(joinedBoundary(faces.instances)) : undefined;
  const instances = (sewn ? [{ ...sewn, placement: IN_PLACE }] : faces.instances).map(({ boundary, placement }) => ({
    boundary,
    placement,
  }));
  const outcome = contents && outcomeOf(contents, faces.instances, before, sewn ? bodiesOfFaces(instances) : before);
  const placed = faces.instances.flatMap(({ meshes = [], placement }) => meshes.map((mesh) => ({ mesh, placement })));
  const meshes = placed.map(({ mesh, placement }, index) => ({
    id: index + 1,
    mesh: placeMesh(mesh, placement, sewn?.turned.has(index) ?? false),
  }));
  return {
    instances,
    reader: faces.reader,
    mesh: options.mesh ? joinMeshes(meshes) : undefined,
    product: outcome && productOf(contents, outcome, warnings),
    warnings,
  };
}
