import type { Report } from "../core/recognition/report";
import { type Job, namedGrammars, reportOn, shippedGrammars } from "../node/report";
import { type Refusal, refusalFor } from "./refusal";

export type Outcome = Report | Refusal;

/** Never throws: whatever goes wrong with one file is that file's outcome. */
export async function recognizeFile({ file, grammar, volumes }: Job): Promise<Outcome> {
  try {
    return await reportOn({ file, grammar, volumes }, grammar === undefined ? shippedGrammars : namedGrammars);
  } catch (error) {
    return refusalFor(file, error);
  }
}
