import type { NCollection_List_TopoDS_Shape, TopoDS_Shape } from "replicad-opencascadejs";
import { isKernelException, type Keep, type Kernel, perKernel, scoped } from "../kernel";
import { subShapes } from "../topology";
import { ModellingError } from "./error";

const analyzerOf = perKernel((kernel) =>
  scoped((keep) => new kernel.BRepCheck_Analyzer(keep(keep(new kernel.BRepPrimAPI_MakeBox(1, 1, 1)).Shape()), false)),
);

/** A shape whose faces have names. Whoever holds it deletes it. */
export class Solid {
  private measuredVolume?: number;

  constructor(
    readonly kernel: Kernel,
    readonly shape: TopoDS_Shape,
    /** For each face in the kernel's order, its name, then those of faces that merged with it. Pieces share names. */
    readonly names: string[][],
  ) {}

  volume(): number {
    this.measuredVolume ??= scoped((keep) => {
      const properties = keep(new this.kernel.GProp_GProps());
      this.kernel.BRepGProp.VolumeProperties(this.shape, properties, false, false, false);
      return properties.Mass();
    });
    return this.measuredVolume;
  }

  shells(): number {
    return scoped((keep) => new ShapeIndex(this.kernel, keep, this.shape, "SHELL").shapes.length);
  }

  pieces(): number {
    return scoped((keep) => new ShapeIndex(this.kernel, keep, this.shape, "SOLID").shapes.length);
  }

  isValid(): boolean {
    const analyzer = analyzerOf(this.kernel);
    analyzer.Init(this.shape, true);
    return analyzer.IsValid();
  }

  delete(): void {
    scoped((keep) => keep(this.shape));
  }
}

/** The distinct parts of one kind in a shape, in the kernel's order. Lives as long as the scope. */
export class ShapeIndex {
  readonly shapes: TopoDS_Shape[] = [];
  private readonly byHash = new Map<number, number[]>();

  constructor(
    private readonly kernel: Kernel,
    keep: Keep,
    shape: TopoDS_Shape,
    kind: "SOLID" | "SHELL" | "FACE" | "EDGE" | "VERTEX",
  ) {
    for (const part of subShapes(kernel, keep, shape, `TopAbs_${kind}`)) {
      if (this.indexOf(part) >= 0) continue;
      const hash = this.hash(part);
      this.byHash.set(hash, [...(this.byHash.get(hash) ?? []), this.shapes.length]);
      this.shapes.push(part);
    }
  }

  indexOf(shape: TopoDS_Shape): number {
    return this.byHash.get(this.hash(shape))?.find((index) => this.shapes[index].IsSame(shape)) ?? -1;
  }

  private hash(shape: TopoDS_Shape): number {
    return this.kernel.ReplicadShapeHasher.HashCode(shape, 2 ** 31 - 1);
  }
}

/** Gathers names for the faces of an operation's result. */
export class Naming {
  readonly faces: ShapeIndex;
  readonly names: string[][];

  constructor(
    private readonly kernel: Kernel,
    private readonly keep: Keep,
    private readonly result: TopoDS_Shape,
  ) {
    this.faces = new ShapeIndex(kernel, keep, result, "FACE");
    this.names = this.faces.shapes.map(() => []);
  }

  /** Passes over a shape that is no face of the result. */
  give(face: TopoDS_Shape, names: string[]): void {
    const index = this.faces.indexOf(face);
    if (index >= 0) this.names[index] = [...new Set([...this.names[index], ...names])];
  }

  giveAll(faces: NCollection_List_TopoDS_Shape, names: string[]): void {
    for (this.keep(faces); !faces.IsEmpty(); faces.RemoveFirst()) this.give(this.keep(faces.First()), names);
  }

  /** Hands the names of an operand's faces on to what became of them. */
  inherit(operand: Solid, history: { Modified(face: TopoDS_Shape): NCollection_List_TopoDS_Shape }): void {
    new ShapeIndex(this.kernel, this.keep, operand.shape, "FACE").shapes.forEach((face, index) => {
      if (this.faces.indexOf(face) >= 0) this.give(face, operand.names[index]);
      else this.giveAll(history.Modified(face), operand.names[index]);
    });
  }

  /** The solid outlives the scope. */
  finish(fallback: string): Solid {
    const names = this.names.map((given) => (given.length > 0 ? given : [fallback]));
    return new Solid(this.kernel, this.result.Oriented(this.result.Orientation()), names);
  }
}

/** A scope in which the kernel's own exceptions, which say nothing to a user, become a ModellingError. */
export function orFail<T>(failure: string, work: (keep: Keep) => T): T {
  try {
    return scoped(work);
  } catch (error) {
    throw isKernelException(error) ? new ModellingError(failure) : error;
  }
}
