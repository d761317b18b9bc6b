import { parentPort } from "node:worker_threads";
import type { Estimate } from "../core/planning/estimate/schema";
import { type QuotedFile, quotedFile } from "../core/planning/quoting/items";
import type { Shop } from "../core/planning/shop/shop";
import { inputsRead } from "../node/inputs";
import { loadShop } from "../node/shop-files";
import { type EstimateFlags, estimateFile } from "./estimating";
import { type Refusal, refusalFor } from "./refusal";

export interface QuoteJob {
  file: string;
  flags: EstimateFlags;
  keepsOwn: boolean;
}

/** `inputs` are the files that this thread has read, which the quote must not replace. */
export type QuoteOutcome = Refusal | { quoted: QuotedFile; estimate: Estimate; warnings: string[]; inputs: string[] };

let shop: Shop | undefined;

async function quoteFile({ file, flags, keepsOwn }: QuoteJob): Promise<QuoteOutcome> {
  try {
    shop ??= loadShop(flags.shop);
    const { estimate, warnings, units, ...planned } = await estimateFile(file, shop, flags, keepsOwn);
    return { quoted: quotedFile(planned, units), estimate, warnings, inputs: inputsRead() };
  } catch (error) {
    return refusalFor(file, error);
  }
}

parentPort?.on("message", async (job: QuoteJob) => parentPort?.postMessage(await quoteFile(job)));
