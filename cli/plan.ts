import { basename } from "node:path";
import { InputError } from "../core/input/errors";
import { featureList, holeTable } from "../core/planning/export/csv";
import { setupSheet } from "../core/planning/export/setup-sheet";
import { planText } from "../core/planning/export/text";
import { quotedFile, stemOf } from "../core/planning/quoting/items";
import { headingOf, quoteFor } from "../core/planning/quoting/order";
import { refuseInput, sameFilesAs } from "../node/inputs";
import { writeFileAtomically } from "../node/write-file";
import { type EstimateFlags, estimateFile, shopFor } from "./estimating";
import { print } from "./output";
import { writeQuote } from "./quote-file";
import { printRefusal } from "./refusal";

interface Options extends EstimateFlags {
  json?: boolean;
  sheet?: string;
  features?: string;
  holes?: string;
  quote?: string;
  customerCopy?: boolean;
}

const EXPORTS = ["sheet", "features", "holes", "quote"] as const;

function checkTargets(file: string, options: Options): void {
  const taken = [file, ...(options.shop ? [options.shop] : [])];
  for (const target of EXPORTS.flatMap((option) => options[option] ?? [])) {
    if (sameFilesAs(target, taken).length > 0)
      throw new InputError("unwritable", { file: target }, "it is an input or another export: choose another name");
    refuseInput(target);
    taken.push(target);
  }
}

async function planAndExport(file: string, options: Options): Promise<string> {
  checkTargets(file, options);
  const planned = await estimateFile(file, shopFor(options), options);
  const { plan, report, estimate, units } = planned;
  for (const warning of planned.warnings) console.error(`${file}: ${warning}`);
  if (options.threads && !plan.threads.some(({ priced }) => priced))
    console.error(`${file}: no hole is planned with the likely thread ${options.threads.join(" or ")}`);
  const quote = () =>
    quoteFor([{ ...quotedFile(planned, units), file: basename(file) }], headingOf(stemOf(file), estimate));
  const writers = {
    sheet: (target: string) => writeFileAtomically(target, setupSheet(plan, report, {}, units)),
    features: (target: string) => writeFileAtomically(target, featureList(plan, report)),
    holes: (target: string) => writeFileAtomically(target, holeTable(plan, report)),
    quote: (target: string) => writeQuote(target, quote(), options.customerCopy),
  };
  for (const option of EXPORTS) {
    // By now the grammar's files are known, and so is whether two names that differ in case are one file.
    checkTargets(file, options);
    const target = options[option];
    if (target) await writers[option](target);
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
