import type { Vec3 } from "../geometry/vector";
import { meshOf, writeStep } from "../kernel/modelling/export";
import { freeformGauge } from "../kernel/modelling/freeform-gauge";
import type { Solid } from "../kernel/modelling/solid";
import type { Survey } from "../kernel/modelling/survey";
import { deriveGraph, type Part, partOfShape, type ReadOptions } from "../kernel/part";
import { writeTecRep } from "../tecrep/write";
import type { ExportFormat } from "./formats";
import type { Action } from "./operations/operation";
import { type Pickables, pickablesOf } from "./picking";
import { writeStl } from "./stl";
import { threadNotes } from "./thread-notes";

/** The solid that a rebuild ended with. Everything that it gives is plain data. */
export class Workpiece {
  constructor(
    private readonly name: string,
    private readonly solid: Solid,
    readonly survey: () => Survey,
    private readonly actions: Action[],
    /** Those of its steps, each with the name of the step. */
    readonly warnings: string[],
  ) {}

  /** For drawing and recognition, like a part from a file. Threads, which have no geometry, are notes on its graph. */
  part(options: ReadOptions): Part {
    const shaped = partOfShape(this.solid.kernel, this.solid.shape, options);
    const part = { ...shaped, warnings: [...shaped.warnings, ...this.warnings] };
    const notes = threadNotes(this.actions, this.survey);
    if (notes.length === 0) return part;
    return { mesh: part.mesh, warnings: part.warnings, graph: { ...deriveGraph(part), notes } };
  }

  pickables(): Pickables {
    return pickablesOf(this.survey());
  }

  /** In the order of the shell. Of faces that merged, the name of the oldest. */
  faceNames(): string[] {
    return this.solid.names.map(([name]) => name);
  }

  /** How far points are from its freeform faces. */
  freeformGauge(): (point: Vec3) => number {
    return freeformGauge(this.solid);
  }

  /** In cubic millimetres. */
  volume(): number {
    return this.solid.volume();
  }

  export(format: ExportFormat): Uint8Array {
    if (format === "stl") return writeStl(meshOf(this.solid));
    const text =
      format === "step" ? writeStep(this.solid, this.name) : writeTecRep(deriveGraph(this.part({ mesh: false })));
    return new TextEncoder().encode(text);
  }
}
