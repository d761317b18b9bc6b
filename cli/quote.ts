import { availableParallelism } from "node:os";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { InputError } from "../core/input/errors";
import { quoteData } from "../core/planning/export/quote-data";
import { quoteText } from "../core/planning/export/quote-text";
import { stemOf } from "../core/planning/quoting/items";
import { headingOf, quoteFor, type Unquoted, withoutSuperseded } from "../core/planning/quoting/order";
import { Pool } from "../core/workflow/pool";
import { noteInput, refuseInput } from "../node/inputs";
import { partsAndDocuments } from "../node/part-files";
import { type EstimateFlags, shopFor } from "./estimating";
import { print } from "./output";
import { Progress } from "./progress";
import { writeQuote } from "./quote-file";
import type { QuoteJob, QuoteOutcome } from "./quote-worker";
import { refusal } from "./refusal";
import { lost, threadsOf } from "./thread";

interface Options extends EstimateFlags {
  output?: string;
  customerCopy?: boolean;
  json?: boolean;
  jobs?: number;
  timeout: number;
}

interface Entry {
  file: string;
  /** Its path from the folder that holds all that was given, as the customer is not to read the shop's own paths. */
  name: string;
  isInFolder: boolean;
  fault?: InputError;
}

function entriesOf(paths: string[]): Entry[] {
  const found = paths.flatMap((path) =>
    partsAndDocuments(path).map((entry) => {
      const [file, fault] = entry instanceof InputError ? [entry.place.file, entry] : [entry, undefined];
      return { file, fault, isInFolder: file !== path };
    }),
  );
  const once = [...new Map(found.map((entry) => [resolve(entry.file), entry])).values()];
  let top = dirname(resolve(once[0].file));
  const isOutside = ({ file }: { file: string }) => relative(top, file).startsWith(`..${sep}`);
  while (once.some(isOutside) && top !== dirname(top)) top = dirname(top);
  return once.map((entry) => ({ ...entry, name: relative(top, entry.file).replaceAll(sep, "/") }));
}

async function outcomesOf(entries: Entry[], { jobs = availableParallelism(), timeout, ...flags }: Options) {
  const pool = new Pool(threadsOf<QuoteJob, QuoteOutcome>(new URL("./quote-worker.js", import.meta.url)), {
    size: jobs,
    timeoutMs: timeout * 1000,
    needsRestart: (outcome) => "error" in outcome && outcome.error.code === "internal",
  });
  const progress = new Progress("files");
  let finished = 0;
  const outcomes = await Promise.all(
    entries.map(async ({ file, fault, isInFolder }) => {
      const outcome = fault
        ? refusal(file, fault)
        : await pool.run(() => ({ file, flags, keepsOwn: isInFolder })).catch((error) => lost(file, error, timeout));
      progress.show(++finished, entries.length);
      return outcome;
    }),
  );
  progress.hide();
  await pool.close();
  return outcomes;
}

/** A file that is refused stands in the quote as not covered. */
export async function quoteFiles(paths: string[], options: Options): Promise<void> {
  const { output } = options;
  shopFor(options);
  const given = entriesOf(paths);
  for (const { file } of given) noteInput(file);
  if (output) refuseInput(output);
  const entries = withoutSuperseded(given, ({ name }) => name);
  const outcomes = await outcomesOf(entries, options);

  const unquoted: Unquoted[] = [];
  const done = outcomes.flatMap((outcome, i) => {
    const { file, name } = entries[i];
    if ("error" in outcome) {
      const { message } = outcome.error;
      console.error(message);
      process.exitCode = 1;
      unquoted.push({ file: name, reason: message.replace(`${file}: `, "").replaceAll(file, name).split("\n")[0] });
      return [];
    }
    for (const warning of outcome.warnings) console.error(`${file}: ${warning}`);
    for (const input of outcome.inputs) noteInput(input);
    return { quoted: { ...outcome.quoted, file: name }, estimate: outcome.estimate };
  });
  if (done.length === 0) {
    if (options.json) await print(outcomes.map((outcome) => `${JSON.stringify(outcome)}\n`).join(""));
    return;
  }
  const isOfOneFile = given.length === 1 && !given[0].isInFolder;
  const folder = paths.length === 1 ? basename(resolve(paths[0])) : `${entries.length} files`;
  const heading = isOfOneFile ? headingOf(stemOf(paths[0]), done[0].estimate) : headingOf(folder, options);
  const quote = quoteFor(
    done.map(({ quoted }) => quoted),
    heading,
    unquoted,
  );
  if (output) await writeQuote(output, quote, options.customerCopy);
  await print(options.json ? `${JSON.stringify(quoteData(quote))}\n` : quoteText(quote));
}
