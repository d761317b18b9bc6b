import { InputError } from "../core/input/errors";
import type { Report } from "../core/recognition/report";
import { type Job, namedGrammars, reportOn, shippedGrammars } from "../node/report";
import { type Refusal, refusal } from "./refusal";

export type Outcome = Report | Refusal;

/** Never throws: whatever goes wrong with one file is that file's outcome. */
export async function recognizeFile({ file, grammar, volumes }: Job): Promise<Outcome> {
  try {
    return await reportOn({ file, grammar, volumes }, grammar === undefined ? shippedGrammars : namedGrammars);
  } catch (error) {
    if (error instanceof InputError) return refusal(file, error);
    const cause = error instanceof Error ? error.stack : String(error);
    return refusal(
      file,
      new InputError("internal", { file }, `Facetree itself failed on this file. Please report this: ${cause}`),
    );
  }
}
