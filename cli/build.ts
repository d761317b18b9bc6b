import { existsSync, readFileSync, statSync } from "node:fs";
import { ParameterScope, sameName } from "../core/expression/parameters";
import { InputError } from "../core/input/errors";
import { decodeText } from "../core/input/text";
import { withWorkpiece } from "../core/model/build";
import { type ModelDocument, readDocument } from "../core/model/document";
import { changeNamedDimension, EditError } from "../core/model/edits";
import type { ExportFormat } from "../core/model/formats";
import { namedDimensions } from "../core/model/named-dimensions";
import { overwriteRefusal, refuseInput } from "../node/inputs";
import { withKernel } from "../node/kernel";
import { fileBytes } from "../node/read-part";
import { writeFileAtomically } from "../node/write-file";

export interface BuildOptions {
  set?: [name: string, value: string][];
  output: { file: string; format: ExportFormat };
}

export async function buildDocument(file: string, { set = [], output }: BuildOptions): Promise<void> {
  const document = withSettings(file, readDocument(file, fileBytes(file)), set);
  refuseInput(output.file);
  refuseImported(output.file, document);
  if (document.rollback) console.error(`${file}: the history is rolled back, and is built up to ${document.rollback}`);
  const bytes = await withKernel(async (getKernel) =>
    withWorkpiece(await getKernel(), file, document, (workpiece) => {
      for (const warning of workpiece.warnings) console.error(`${file}: warning: ${warning}`);
      return workpiece.export(output.format);
    }),
  );
  await writeFileAtomically(output.file, bytes);
}

/** A document holds the text of what it imported, not the path, so the original is known by its content. */
function refuseImported(output: string, { steps }: ModelDocument): void {
  const imported = steps.flatMap((step) => (step.type === "import" && step.file ? [step.file] : []));
  if (imported.length === 0 || !existsSync(output)) return;
  const stats = statSync(output);
  const mayBeIt = stats.isFile() && imported.some(({ text }) => stats.size <= 4 * (text.length + 1));
  const content = mayBeIt ? decodeText(readFileSync(output)) : undefined;
  if (imported.some(({ text }) => text === content)) throw overwriteRefusal(output, output);
}

function withSettings(file: string, document: ModelDocument, settings: [string, string][]): ModelDocument {
  const setting = (wanted: string) => settings.findLast(([name]) => sameName(name, wanted))?.[1];
  const parameters = document.parameters.map((one) => ({ ...one, value: setting(one.name) ?? one.value }));
  const dimensions = namedDimensions(document).filter(({ isShared }) => isShared);
  const statuses = new ParameterScope(parameters).statuses();
  for (const [name, value] of settings) {
    if (dimensions.some((dimension) => sameName(dimension.name, name))) continue;
    const status = statuses.find((candidate) => sameName(candidate.name, name));
    const known = [...parameters, ...dimensions].map((one) => one.name).join(", ") || "none";
    if (!status)
      throw new InputError("unknown-parameter", { file }, `there is no parameter "${name}" (it has: ${known})`);
    if ("error" in status) throw new InputError("bad-value", { file }, `--set ${name}=${value}: ${status.error}`);
  }
  return dimensions.reduce<ModelDocument>(
    (changed, dimension) => {
      const value = setting(dimension.name);
      try {
        return value === undefined ? changed : changeNamedDimension(changed, dimension, { value });
      } catch (error) {
        if (!(error instanceof EditError)) throw error;
        throw new InputError("bad-value", { file }, `--set ${dimension.name}: ${error.message}`);
      }
    },
    { ...document, parameters },
  );
}
