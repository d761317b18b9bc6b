import { compareParts } from "../core/comparison/compare";
import type { Revision } from "../core/comparison/comparison";
import { priceChange, priceText } from "../core/comparison/price";
import { comparisonText } from "../core/comparison/wording";
import { InputError } from "../core/input/errors";
import { materialOf, planPart } from "../core/planning/planner/planner";
import { recognize } from "../core/recognition/recognize";
import { readGraph } from "../node/read-part";
import { namedGrammars, shippedGrammars } from "../node/report";
import { loadShop } from "../node/shop-files";
import { print } from "./output";
import { printRefusal } from "./refusal";

interface Options {
  shop?: string;
  material?: string;
  quantity?: number;
  price: boolean;
  grammar?: string;
  json?: boolean;
}

async function revisionOf(file: string, { grammar, price }: Options): Promise<Revision> {
  const { graph, warnings } = await readGraph(file);
  const grammars = grammar === undefined ? shippedGrammars : namedGrammars;
  const report = recognize(graph, { file, grammar, grammars, volumes: price });
  for (const warning of [...warnings, ...report.warnings]) console.error(`${file}: ${warning}`);
  return { graph, report };
}

async function compared(oldFile: string, newFile: string, options: Options): Promise<string> {
  const { material, quantity } = options;
  // These can fail before the slow reading of the parts.
  const shop = options.price ? loadShop(options.shop) : undefined;
  if (shop) materialOf(shop, material);

  const [old, now] = [await revisionOf(oldFile, options), await revisionOf(newFile, options)];
  const comparison = compareParts(old, now);
  const price =
    shop &&
    priceChange({ old, new: now }, comparison.same, ({ graph, report }) =>
      planPart(graph, report, shop, { material, quantity }),
    );
  if (options.json) return JSON.stringify({ ...comparison, price });
  for (const warning of comparison.warnings) console.error(warning);
  return [...comparisonText(comparison), ...(price ? ["", ...priceText(price)] : [])].join("\n");
}

export async function compareFiles(oldFile: string, newFile: string, options: Options): Promise<void> {
  try {
    await print(`${await compared(oldFile, newFile, options)}\n`);
  } catch (error) {
    if (options.json && error instanceof InputError) await printRefusal(error.place.file, error);
    throw error;
  }
}
