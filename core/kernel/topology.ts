import type { TopAbs_ShapeEnum, TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { type Keep, type Kernel, perKernel } from "./kernel";

const explorerOf = perKernel((kernel) => new kernel.TopExp_Explorer());

/** The parts of one kind, in the kernel's order, leaving out those within a part of the kind `outside`. */
export function subShapes(
  kernel: Kernel,
  keep: Keep,
  shape: TopoDS_Shape,
  kind: TopAbs_ShapeEnum,
  outside: TopAbs_ShapeEnum = "TopAbs_SHAPE",
): TopoDS_Shape[] {
  const found: TopoDS_Shape[] = [];
  const explorer = explorerOf(kernel);
  for (explorer.Init(shape, kind, outside); explorer.More(); explorer.Next()) found.push(keep(explorer.Current()));
  return found;
}

/** Stops counting past `limit`, as a small assembly file can place a vast number of faces. */
export function countFaces(kernel: Kernel, shape: TopoDS_Shape, limit: number): number {
  const explorer = explorerOf(kernel);
  let count = 0;
  for (explorer.Init(shape, "TopAbs_FACE", "TopAbs_SHAPE"); explorer.More() && count <= limit; explorer.Next()) count++;
  return count;
}

/** Remembers a value for each shape, whichever way it is oriented. The shapes must outlive the map. */
export class ShapeMap<T> {
  private readonly buckets = new Map<number, { shape: TopoDS_Shape; value: T }[]>();

  constructor(private readonly kernel: Kernel) {}

  valueFor(shape: TopoDS_Shape, make: () => T): T {
    const hash = this.kernel.ReplicadShapeHasher.HashCode(shape, 2 ** 30 - 1);
    const bucket = this.buckets.get(hash) ?? [];
    const known = bucket.find((entry) => entry.shape.IsSame(shape));
    if (known) return known.value;
    const value = make();
    this.buckets.set(hash, [...bucket, { shape, value }]);
    return value;
  }
}

export interface PlacedFace {
  face: TopoDS_Face;
  body: number;
  shell: number;
}

/** Every face in the kernel's order. A body is a solid, a shell outside any solid, or all faces outside any shell. */
export function facesOf(kernel: Kernel, keep: Keep, shape: TopoDS_Shape): PlacedFace[] {
  const within = (parent: TopoDS_Shape, kind: TopAbs_ShapeEnum, outside?: TopAbs_ShapeEnum) =>
    subShapes(kernel, keep, parent, kind, outside);
  const members = (shells: TopoDS_Shape[], owner: object) =>
    shells.flatMap((parent, shell) => within(parent, "TopAbs_FACE").map((face) => ({ face, shell, owner })));
  const queues = [
    within(shape, "TopAbs_SOLID").flatMap((solid) => members(within(solid, "TopAbs_SHELL"), solid)),
    within(shape, "TopAbs_SHELL", "TopAbs_SOLID").flatMap((shell) => members([shell], shell)),
    within(shape, "TopAbs_FACE", "TopAbs_SHELL").map((face) => ({ face, shell: 0, owner: shape as object })),
  ].map((queue) => queue.reverse());
  const bodies = new Map<object, number>();
  return within(shape, "TopAbs_FACE").flatMap((face) => {
    const member = queues.find((queue) => queue.at(-1)?.face.IsSame(face))?.pop();
    if (!member) return [];
    const body = bodies.get(member.owner) ?? bodies.size + 1;
    bodies.set(member.owner, body);
    return { face: keep(kernel.TopoDS.Face(face)), body, shell: member.shell };
  });
}
