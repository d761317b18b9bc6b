import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { InputError } from "../core/input/errors";
import { Pool } from "../core/workflow/pool";
import { shippedMaterials } from "../node/materials";
import { partFiles } from "../node/part-files";
import type { Job } from "../node/report";
import { print } from "./output";
import { Progress } from "./progress";
import type { Outcome } from "./recognize-file";
import { refusal } from "./refusal";
import { reportText } from "./report-text";
import { lost, threadsOf } from "./thread";

export interface RecognizeOptions {
  json?: boolean;
  grammar?: string;
  volumes?: boolean;
  jobs?: number;
  timeout: number;
}

/** How many files each thread may work ahead of a slow one, whose report has to come first. */
const LOOK_AHEAD = 500;

/** Even a single file goes to another thread, as only that can be stopped in the middle of it. */
export async function recognizeFiles(paths: string[], options: RecognizeOptions): Promise<void> {
  const { grammar, volumes, json = false, jobs = availableParallelism(), timeout } = options;
  // Left alone, garbage piles up to four times the live data over a long run.
  setFlagsFromString("--heap-growing-percent=100");
  // Most code here is warm but not hot, and optimizing it eagerly costs a fifth of a short run. Nodes after 20
  // lack the second flag.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=400000");
  const fault = grammar === undefined ? undefined : await grammarFault(grammar);
  const entries = fault ? [fault] : paths.flatMap(partFiles);
  const threads = threadsOf<Job, Outcome>(new URL("./worker.js", import.meta.url));
  const pool = new Pool(threads, { size: jobs, timeoutMs: timeout * 1000, needsRestart: isOwnFault });
  const progress = new Progress("files");
  let finished = 0;
  const start = async (entry: string | InputError): Promise<Outcome> => {
    const outcome =
      entry instanceof InputError
        ? refusal(entry.place.file, entry)
        : await pool.run(() => ({ file: entry, grammar, volumes })).catch((error) => lost(entry, error, timeout));
    progress.show(++finished, entries.length);
    return outcome;
  };

  const started: Promise<Outcome>[] = [];
  for (let shown = 0; shown < entries.length; shown++) {
    for (const entry of entries.slice(shown + started.length, shown + jobs * LOOK_AHEAD)) started.push(start(entry));
    progress.show(finished, entries.length);
    const outcome = await started.splice(0, 1)[0];
    progress.hide();
    await show(outcome, json, shown > 0);
  }
  await pool.close();
}

/** It may have left the thread's kernel in any state. */
const isOwnFault = (outcome: Outcome) => "error" in outcome && outcome.error.code === "internal";

/** A grammar that does not compile is refused once, not for every part. */
async function grammarFault(grammar: string): Promise<InputError | undefined> {
  const { namedGrammars } = await import("../node/report");
  try {
    namedGrammars.get(grammar);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

async function show(outcome: Outcome, json: boolean, follows: boolean): Promise<void> {
  if ("error" in outcome) {
    console.error(outcome.error.message);
    process.exitCode = 1;
  } else if (!json) for (const warning of outcome.warnings) console.error(`${outcome.file}: ${warning}`);
  if (json) await print(`${JSON.stringify(outcome)}\n`);
  else if (!("error" in outcome)) await print(`${follows ? "\n" : ""}${reportText(outcome, shippedMaterials())}`);
}
