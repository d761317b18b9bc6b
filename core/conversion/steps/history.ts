import type { Survey } from "../../kernel/modelling/survey";
import { faultOf, MOST_STEPS, type ModelDocument } from "../../model/document";
import { acceptFlaws } from "../../model/edits";
import type { InputsOf, Step, StepType } from "../../model/operations";
import type { Rebuilder, StepStatus } from "../../model/rebuilder";
import { newStep } from "../../model/steps";
import type { Workpiece } from "../../model/workpiece";
import type { Sizes } from "./sizes";

/** A document that grows only by steps that build. */
export class History {
  private steps: Step[] = [];
  private statuses: StepStatus[] = [];
  /** Missing until there is a solid. */
  workpiece?: Workpiece;

  constructor(
    private readonly rebuilder: Rebuilder,
    private readonly name: string,
    readonly sizes: Sizes,
    /** The steps that have killed a kernel, which later histories leave out. */
    private readonly fatal: Set<string>,
  ) {}

  get survey(): Survey {
    return this.workpiece?.survey() ?? { faces: [], edges: [] };
  }

  get length(): number {
    return this.steps.length;
  }

  /** The next step of its type. A name that is taken gets a number. */
  step<Type extends StepType>(type: Type, inputs: Partial<InputsOf<Type>>, name?: string): Step {
    const id = `${type}${this.steps.filter((step) => step.type === type).length + 1}`;
    const namesakes = this.steps.filter((step) => step.name?.replace(/ \d+$/, "") === name).length;
    return { ...newStep(type, inputs), id, ...(name && { name: namesakes > 0 ? `${name} ${namesakes + 1}` : name }) };
  }

  /** Adds all of them or, if one fails, none. */
  add(steps: Step[] | undefined): boolean {
    if (!steps || this.steps.length + steps.length > MOST_STEPS) return false;
    const key = JSON.stringify(steps.map((step) => (step.type === "import" ? step.id : step)));
    if (this.fatal.has(key)) return false;
    this.fatal.add(key);
    const isSound = this.build([...this.steps, ...steps]);
    this.fatal.delete(key);
    if (isSound) this.steps.push(...steps);
    else this.build(this.steps);
    return isSound;
  }

  /** Takes back all but the first steps. */
  keep(count: number): void {
    this.steps = this.steps.slice(0, count);
    this.build(this.steps);
  }

  /** Nothing if it would break a limit of the format. */
  document(): ModelDocument | undefined {
    const words = new Set(JSON.stringify(this.steps.filter(({ type }) => type !== "import")).match(/\w+/g));
    const document = {
      name: this.name,
      units: this.sizes.units,
      parameters: this.sizes.parameters(words),
      steps: [...this.steps],
    };
    if (faultOf(document)) return undefined;
    // A hole that breaks out, say, does so in the original too, and needs no warning.
    return this.statuses.reduce<ModelDocument>(
      (meant, { id, flaws }) => (flaws?.length ? acceptFlaws(meant, id, flaws) : meant),
      document,
    );
  }

  private build(steps: Step[]): boolean {
    const { name, sizes } = this;
    const rebuild = this.rebuilder.rebuild({ name, units: sizes.units, parameters: sizes.parameters(), steps });
    this.workpiece = rebuild.workpiece;
    this.statuses = rebuild.steps;
    return rebuild.steps.every(({ state }) => state === "built");
  }
}
