import { InputError } from "../input/errors";
import type { Kernel } from "../kernel/kernel";
import type { ModelDocument } from "./document";
import { Rebuilder } from "./rebuilder";
import type { Workpiece } from "./workpiece";

/** Builds a document once, for a script: a step that fails refuses the file, as no one is there to see its mark. */
export function withWorkpiece<T>(
  kernel: Kernel,
  file: string,
  document: ModelDocument,
  use: (workpiece: Workpiece) => T,
): T {
  const rebuilder = new Rebuilder(kernel);
  try {
    const { steps, workpiece } = rebuilder.rebuild(document);
    const failed = steps.find(({ state }) => state === "failed");
    if (failed || !workpiece) {
      throw new InputError("step-failed", { file }, `step ${failed?.id} (${failed?.label}) failed: ${failed?.reason}`);
    }
    return use(workpiece);
  } finally {
    rebuilder.clear();
  }
}
