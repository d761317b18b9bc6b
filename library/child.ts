import { InputError } from "../core/input/errors";
import { GrammarLibrary } from "../core/recognition/library";
import { loadGrammarFile } from "../node/grammar-files";
import { reportOn, shippedGrammars } from "../node/report";
import type { Answer, Order } from "./messages";

async function answer({ folder, ...job }: Order): Promise<Answer> {
  try {
    process.chdir(folder);
    // The caller's grammar may have been edited since the last call.
    const grammars = job.grammar === undefined ? shippedGrammars : new GrammarLibrary(loadGrammarFile);
    return { report: await reportOn(job, grammars) };
  } catch (fault) {
    return fault instanceof InputError ? { code: fault.code, place: fault.place, reason: fault.reason } : { fault };
  }
}

process.on("message", async (order: Order) => process.send?.(await answer(order)));
