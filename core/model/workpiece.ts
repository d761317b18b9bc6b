import type { Vec3 } from "../geometry/vector";
import { meshOf, writeStep } from "../kernel/modelling/export";
import { heightAbove, toSpace } from "../kernel/modelling/frame";
import { freeformGauge } from "../kernel/modelling/freeform-gauge";
import type { Solid } from "../kernel/modelling/solid";
import type { Survey } from "../kernel/modelling/survey";
import { faceName } from "../kernel/modelling/sweep";
import { deriveGraph, type Part, partOfShape, type ReadOptions } from "../kernel/part";
import type { Note } from "../tecrep/graph";
import { writeTecRep } from "../tecrep/write";
import type { ExportFormat } from "./formats";
import { type Action, toolActionsOf } from "./operations/operation";
import { edgesOfFaces, facesNamed } from "./operations/references";
import { type Pickables, pickablesOf } from "./picking";
import { writeStl } from "./stl";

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
    const notes = this.threadNotes();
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

  private threadNotes(): Note[] {
    const tools = toolActionsOf(this.actions).flatMap((action) => (action.kind === "cut" ? action.tools : []));
    return tools.flatMap(({ name, frame, thread }) => {
      const faces = thread ? facesNamed(this.survey(), faceName(name, "bore")) : [];
      if (!thread || faces.length === 0) return [];
      const heights = edgesOfFaces(this.survey(), faces).flatMap(({ points }) =>
        points.map((point) => heightAbove(frame, point)),
      );
      const [start, end] = [Math.max(...heights), Math.max(Math.min(...heights), -thread.length)];
      const attributes = {
        reference_point1: [...toSpace(frame, [0, 0], start)],
        reference_point2: [...toSpace(frame, [0, 0], Math.min(start, end))],
        thread_name: thread.name,
        pitch: thread.pitch,
      };
      return faces.map((face) => ({
        sort: "TH",
        faces: [face + 1],
        attributes: { surface_number: face + 1, ...attributes },
      }));
    });
  }
}
