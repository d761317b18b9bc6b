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

/** Adds entities to a file. */
export const withEntities = (step: string, entities: string): string =>
  step.replace(/ENDSEC;\s*END-ISO/, (end) => `${entities}\n${end}`);

/** Builds assemblies round a file of one part that the kernel wrote, in which #5 defines the product and #10 its shape. */
export class Assembler {
  readonly part = { definition: 5, shape: 10 };
  private readonly lines: string[] = [];
  readonly context: string;

  constructor(private readonly step: string) {
    this.context = /#10 = \w+\('',\([^)]*\),\s*(#\d+)/.exec(step)?.[1] ?? "";
  }

  add(entity: string): number {
    const id = 100_000 + this.lines.length;
    this.lines.push(`#${id}=${entity};`);
    return id;
  }

  point = (coordinates: readonly number[]) => this.add(`CARTESIAN_POINT('',(${coordinates}))`);
  direction = (coordinates: readonly number[]) => this.add(`DIRECTION('',(${coordinates}))`);
  frame = (origin: readonly number[], z = [0, 0, 1], x = [1, 0, 0]) =>
    this.add(`AXIS2_PLACEMENT_3D('',#${this.point(origin)},#${this.direction(z)},#${this.direction(x)})`);

  product(name: string, items = [11]) {
    const formation = this.add(
      `PRODUCT_DEFINITION_FORMATION('','',#${this.add(`PRODUCT('${name}','${name}','',(#8))`)})`,
    );
    const definition = this.add(`PRODUCT_DEFINITION('design','',#${formation},#9)`);
    const shape = this.add(`SHAPE_REPRESENTATION('',(${items.map((id) => `#${id}`)}),${this.context})`);
    this.add(
      `SHAPE_DEFINITION_REPRESENTATION(#${this.add(`PRODUCT_DEFINITION_SHAPE('','',#${definition})`)},#${shape})`,
    );
    return { definition, shape };
  }

  /** A product whose shape lies in another file. */
  external(name: string, file: string) {
    const product = this.product(name);
    const document = this.add(`DOCUMENT_FILE('${file}','',$,#${this.add("DOCUMENT_TYPE('')")},'',$)`);
    this.add(`APPLIED_DOCUMENT_REFERENCE(#${document},'',(#${product.definition}))`);
    return product;
  }

  /** `target` is a frame, or an operator. */
  use(parent: typeof this.part, child: typeof this.part, target: number, name = ""): void {
    const usage = this.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('','${name}','',#${parent.definition},#${child.definition},$)`,
    );
    const motion = this.add(`ITEM_DEFINED_TRANSFORMATION('','',#11,#${target})`);
    const relation = this.add(`(REPRESENTATION_RELATIONSHIP('','',#${child.shape},#${parent.shape})
      REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#${motion}) SHAPE_REPRESENTATION_RELATIONSHIP())`);
    this.add(
      `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#${relation},#${this.add(`PRODUCT_DEFINITION_SHAPE('','',#${usage})`)})`,
    );
  }

  operator(origin: readonly number[], scale: number, mirrored = false): number {
    const axes = `#${this.direction([1, 0, 0])},#${this.direction([0, mirrored ? -1 : 1, 0])}`;
    return this.add(`CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${axes},#${this.point(origin)},${scale},$)`);
  }

  toString(): string {
    return withEntities(this.step, this.lines.join("\n"));
  }
}

/** Gives the file's one product a name, written as it is to stand in the file. */
export const named = (step: string, name: string): string =>
  step.replace(/PRODUCT\('[^']*',\s*'[^']*'/, () => `PRODUCT('id','${name}'`);
