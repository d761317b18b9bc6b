import { InputError } from "../core/input/errors";
import { featureList, holeTable } from "../core/planning/export/csv";
import { quotePage, quoteTable } from "../core/planning/export/quote";
import { setupSheet } from "../core/planning/export/setup-sheet";
import { planText } from "../core/planning/export/text";
import { materialOf, type PlanOptions, planPart } from "../core/planning/planner/planner";
import { unknownSorts } from "../core/planning/shop/unknown-sorts";
import { recognize } from "../core/recognition/recognize";
import { refuseInput, sameFilesAs } from "../node/inputs";
import { readGraph } from "../node/read-part";
import { namedGrammars, shippedGrammars } from "../node/report";
import { loadShop } from "../node/shop-files";
import { writeFileAtomically } from "../node/write-file";
import { print } from "./output";
import { printRefusal } from "./refusal";

interface Options extends PlanOptions {
  shop?: string;
  grammar?: string;
  json?: boolean;
  sheet?: string;
  features?: string;
  holes?: string;
  quote?: string;
  quantities?: number[];
}

const EXPORTS = [
  ["sheet", setupSheet],
  ["features", featureList],
  ["holes", holeTable],
] as const;

function checkTargets(file: string, options: Options): void {
  const taken = [file, ...(options.shop ? [options.shop] : [])];
  for (const target of [...EXPORTS.map(([option]) => option), "quote" as const].flatMap(
    (option) => options[option] ?? [],
  )) {
    if (sameFilesAs(target, taken).length > 0)
      throw new InputError("unwritable", { file: target }, "it is an input or another export: choose another name");
    refuseInput(target);
    taken.push(target);
  }
}

async function planAndExport(file: string, options: Options): Promise<string> {
  // These can fail before the slow reading of the part.
  checkTargets(file, options);
  const shop = loadShop(options.shop);
  materialOf(shop, options.material);

  const { graph, warnings } = await readGraph(file);
  const { grammar } = options;
  const grammars = grammar === undefined ? shippedGrammars : namedGrammars;
  const report = recognize(graph, { file, grammar, grammars, volumes: true });
  if (shop.ownFile) {
    // A shop's file serves all its parts, and so the sorts of either shipped grammar count.
    const known = [shippedGrammars.get("milling"), shippedGrammars.get("turning")];
    if (grammar !== undefined) known.push(namedGrammars.get(grammar));
    for (const warning of unknownSorts(shop, known)) console.error(warning);
  }
  for (const warning of [...warnings, ...report.warnings]) console.error(`${file}: ${warning}`);
  const plan = planPart(graph, report, shop, options);
  if (options.threads && !plan.threads.some(({ priced }) => priced))
    console.error(`${file}: no hole is likely to have the thread ${options.threads.join(" or ")}`);
  for (const [option, write] of EXPORTS) {
    // By now the grammar's files are known, and so is whether two names that differ in case are one file.
    checkTargets(file, options);
    const target = options[option];
    if (target) await writeFileAtomically(target, write(plan, report));
  }
  if (options.quote) {
    checkTargets(file, options);
    const write = /\.csv$/i.test(options.quote) ? quoteTable : quotePage;
    await writeFileAtomically(options.quote, write(plan, report, options));
  }
  return options.json ? `${JSON.stringify(plan)}\n` : planText(plan, report);
}

export async function planFile(file: string, options: Options): Promise<void> {
  try {
    await print(await planAndExport(file, options));
  } catch (error) {
    if (options.json && error instanceof InputError) await printRefusal(file, error);
    throw error;
  }
}
