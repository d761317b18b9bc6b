import { ParameterScope, sameName } from "../core/expression/parameters";
import { InputError } from "../core/input/errors";
import { withWorkpiece } from "../core/model/build";
import { type ModelDocument, readDocument } from "../core/model/document";
import type { ExportFormat } from "../core/model/formats";
import { withKernel } from "../node/kernel";
import { fileBytes } from "../node/read-part";
import { writeFileAtomically } from "../node/write-file";

export interface BuildOptions {
  set?: [name: string, value: string][];
  output: { file: string; format: ExportFormat };
}

export async function buildDocument(file: string, { set = [], output }: BuildOptions): Promise<void> {
  const document = withSettings(file, readDocument(file, fileBytes(file)), set);
  if (document.rollback) console.error(`${file}: the history is rolled back, and is built up to ${document.rollback}`);
  const bytes = await withKernel(async (getKernel) =>
    withWorkpiece(await getKernel(), file, document, (workpiece) => workpiece.export(output.format)),
  );
  await writeFileAtomically(output.file, bytes);
}

function withSettings(file: string, document: ModelDocument, settings: [string, string][]): ModelDocument {
  const parameters = document.parameters.map((parameter) => ({
    ...parameter,
    value: settings.findLast(([name]) => sameName(name, parameter.name))?.[1] ?? parameter.value,
  }));
  const statuses = new ParameterScope(parameters).statuses();
  for (const [name, value] of settings) {
    const status = statuses.find((candidate) => sameName(candidate.name, name));
    const known = parameters.map((parameter) => parameter.name).join(", ") || "none";
    if (!status)
      throw new InputError("unknown-parameter", { file }, `there is no parameter "${name}" (it has: ${known})`);
    if ("error" in status) throw new InputError("bad-value", { file }, `--set ${name}=${value}: ${status.error}`);
  }
  return { ...document, parameters };
}
