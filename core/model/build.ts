import type { Bytes } from "../input/bytes";
import { InputError } from "../input/errors";
import type { Kernel } from "../kernel/kernel";
import { type Part, type ReadOptions, readPart } from "../kernel/part";
import { KERNEL_CRASH } from "../kernel/step-part";
import { type ModelDocument, readDocument } from "./document";
import { loneImportOf } from "./lone-import";
import type { Picks } from "./operations/fields";
import { Rebuilder, StepCrash } from "./rebuilder";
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
      const reason = `${failed?.reason}${failed?.place ? ` It lies at ${failed.place}.` : ""}`;
      throw new InputError("step-failed", { file }, `step ${failed?.id} (${failed?.label}) failed: ${reason}`);
    }
    return use(workpiece);
  } catch (error) {
    if (!(error instanceof StepCrash)) throw error;
    throw new InputError(KERNEL_CRASH, { file }, error.message);
  } finally {
    rebuilder.clear();
  }
}

/** Reads a kept file as it was read before it was kept. The kernel would lose its names, instances and tolerances. */
export function readKeptFile(
  { name, text, referred }: Picks["file"],
  getKernel: () => Promise<Kernel>,
  options: ReadOptions,
): Promise<Part> {
  const encoder = new TextEncoder();
  const beside = (path: string) => {
    const found = referred?.find((file) => file.name === path);
    return found && encoder.encode(found.text);
  };
  return readPart(name, encoder.encode(text), getKernel, { ...options, beside });
}

/** Like `readPart`, for a document. */
export async function readDocumentPart(
  file: string,
  bytes: Bytes,
  getKernel: () => Promise<Kernel>,
  options: ReadOptions,
): Promise<Part & { document: ModelDocument }> {
  const document = readDocument(file, bytes);
  const kept = loneImportOf(document);
  const part = kept
    ? await readKeptFile(kept, getKernel, options)
    : withWorkpiece(await getKernel(), file, document, (workpiece) => workpiece.part(options));
  return { ...part, document };
}
