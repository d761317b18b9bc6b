import { isCrash, type Kernel, type KernelSource } from "../kernel/kernel";
import type { ModelDocument } from "../model/document";
import type { Step } from "../model/operations";
import { type Rebuild, Rebuilder, StepCrash } from "../model/rebuilder";
import type { Answers, Question } from "./messages";

const CRASHED = "The geometry kernel crashed on this step. Change its values, or suppress it.";

/** The open document's side of the background process: a rebuilder that outlives its kernels. */
export class Modeller {
  private current?: { kernel: Kernel; rebuilder: Rebuilder };
  /** A step that killed the kernel is not tried again with the same values. */
  private readonly fatal = new Set<string>();

  constructor(private readonly kernels: KernelSource) {}

  async rebuild(document: ModelDocument, count?: number): Promise<Rebuild> {
    const rebuild = await this.safely(document, (rebuilder, safe) => rebuilder.rebuild(safe, count));
    const steps = rebuild.steps.map((status, index) =>
      this.isFatal(document.steps[index], document) ? { ...status, state: "failed" as const, reason: CRASHED } : status,
    );
    return { ...rebuild, steps };
  }

  async answer(question: Question): Promise<Answers[Question["kind"]]> {
    if (question.kind === "preview") return this.preview(question.document, question.step);
    const { workpiece } = await this.rebuild(question.document);
    if (!workpiece) throw new Error("There is no solid to export yet.");
    return workpiece.export(question.format);
  }

  private async preview(document: ModelDocument, step: Step): Promise<Answers["preview"]> {
    try {
      return await this.safely(document, (rebuilder, safe) => rebuilder.preview(safe, step));
    } catch (error) {
      if (!isCrash(error)) throw error;
      this.kernels.replace();
      return { reason: CRASHED };
    }
  }

  private isFatal(step: Step, document: ModelDocument): boolean {
    return this.fatal.size > 0 && this.fatal.has(keyOf(step, document));
  }

  private async safely<T>(document: ModelDocument, work: (rebuilder: Rebuilder, safe: ModelDocument) => T): Promise<T> {
    const kernel = await this.kernels.get();
    if (this.current?.kernel !== kernel) this.current = { kernel, rebuilder: new Rebuilder(kernel) };
    const steps = document.steps.map((step) => (this.isFatal(step, document) ? { ...step, suppressed: true } : step));
    try {
      return work(this.current.rebuilder, { ...document, steps });
    } catch (error) {
      const culprit = error instanceof StepCrash && document.steps.find(({ id }) => id === error.step);
      if (!culprit) throw error;
      this.fatal.add(keyOf(culprit, document));
      this.kernels.replace();
      return this.safely(document, work);
    }
  }
}

const keyOf = (step: Step, { parameters }: ModelDocument) => JSON.stringify([step, parameters]);
