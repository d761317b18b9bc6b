import type { Vec3 } from "../../geometry/vector";
import { deriveGraph } from "../../kernel/part";
import { kernel } from "../../kernel/test-parts";
import { reportOf } from "../../recognition/test-support";
import { type ModelDocument, readDocument, writeDocument } from "../document";
import { addStep, changeStep, newDocument } from "../edits";
import { type InputsOf, OPERATIONS, type Step, type StepType } from "../operations";
import { placementAt } from "../picking";
import { Rebuilder } from "../rebuilder";
import { newStep } from "../steps";
import { anchoredPlace } from "./anchored-place";

const rebuilder = new Rebuilder(kernel);

/** A document, made and changed as the app does it. */
export class Design {
  constructor(readonly document: ModelDocument) {}

  static from<Type extends StepType>(type: Type, inputs: Partial<InputsOf<Type>> = {}): Design {
    return new Design(newDocument(newStep(type, inputs)));
  }

  add<Type extends StepType>(type: Type, inputs: Partial<InputsOf<Type>>): Design {
    return new Design(addStep(this.document, newStep(type, inputs, this.document.steps)));
  }

  /** Places the step as a click on the face does. */
  click<Type extends StepType>(type: Type, face: string, point: Vec3, inputs: Partial<InputsOf<Type>> = {}): Design {
    const { faces, survey } = this.workpiece.pickables();
    const placement = faces.flatMap((own) => (own.names.includes(face) && placementAt(own, point)) || [])[0];
    const place = Object.entries(anchoredPlace(survey, placement));
    const used = place.filter(([key]) => key === "from" || key in OPERATIONS[type].fields);
    return this.add(type, { ...Object.fromEntries(used), ...inputs });
  }

  change(id: string, inputs: object): Design {
    return new Design(changeStep(this.document, { ...this.step(id), ...inputs }));
  }

  reopened(): Design {
    return new Design(readDocument("part.facetree", new TextEncoder().encode(writeDocument(this.document))));
  }

  step(id: string): Step {
    return this.document.steps.filter((step) => step.id === id)[0];
  }

  get statuses() {
    return rebuilder.rebuild(this.document).steps;
  }

  /** Each failure and warning, after the name of its step. */
  get troubles(): string[] {
    return this.statuses.flatMap(({ label, reason, warnings = [] }) =>
      [reason ?? [], warnings.map(({ message }) => message)].flat().map((text) => `${label}: ${text}`),
    );
  }

  get workpiece() {
    const { workpiece } = rebuilder.rebuild(this.document);
    if (!workpiece) throw new Error("There is no solid.");
    return workpiece;
  }

  get report() {
    return reportOf(deriveGraph(this.workpiece.part({ mesh: false })));
  }
}

/** A closed polygon, whose sides are line1, line2 and so on. */
export function polygon(...corners: [number, number][]): InputsOf<"sketch">["sketch"] {
  const elements = corners.map(([x1, y1], index) => {
    const [x2, y2] = corners[(index + 1) % corners.length];
    return { id: `line${index + 1}`, kind: "line" as const, x1, y1, x2, y2 };
  });
  return { elements, constraints: [] };
}
