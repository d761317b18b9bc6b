import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { InputError } from "../core/input/errors";
import { Progress, print } from "./output";
import { partFiles } from "./part-files";
import { Pool, WorkerLost } from "./pool";
import { type Job, namedGrammars, type Outcome, recognizeFile, refusal } from "./recognize-file";
import { reportText } from "./report-text";

export interface RecognizeOptions {
  json?: boolean;
  grammar?: string;
  jobs?: number;
  timeout?: number;
}

const DEFAULT_TIMEOUT_SECONDS = 600;
/** How many files each thread may work ahead of a slow one, whose report has to come first. */
const LOOK_AHEAD = 50;

export async function recognizeFiles(paths: string[], options: RecognizeOptions): Promise<void> {
  const { grammar, json = false } = options;
  // Left alone, garbage piles up to four times the live data over a long run.
  setFlagsFromString("--heap-growing-percent=100");
  const fault = grammarFault(grammar);
  const entries = fault ? [fault] : paths.flatMap(partFiles);
  const threads = Math.min(options.jobs ?? availableParallelism(), entries.length);
  const seconds = options.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  // Only another thread can be stopped in the middle of a file.
  const needsPool = threads > 1 || options.timeout !== undefined;
  const pool = needsPool
    ? new Pool<Job, Outcome>(new URL("./worker.js", import.meta.url), threads, seconds * 1000)
    : undefined;
  const start = async (entry: string | InputError): Promise<Outcome> => {
    if (entry instanceof InputError) return refusal(entry.place.file, entry);
    const job = { file: entry, grammar };
    return pool ? pool.run(job).catch((error) => lost(entry, error, seconds)) : recognizeFile(job);
  };

  const progress = new Progress(entries.length);
  const started: Promise<Outcome>[] = [];
  for (let done = 0; done < entries.length; done++) {
    const ahead = entries.slice(done + started.length, done + (pool ? threads * LOOK_AHEAD : 1));
    started.push(...ahead.map(start));
    progress.show(done);
    const outcome = await started.splice(0, 1)[0];
    progress.hide();
    await show(outcome, json, done > 0);
  }
  await pool?.close();
}

/** A grammar that does not compile is refused once, not for every part. */
function grammarFault(grammar: string | undefined): InputError | undefined {
  try {
    if (grammar !== undefined) namedGrammars.get(grammar);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function lost(file: string, error: unknown, seconds: number): Outcome {
  if (!(error instanceof WorkerLost)) throw error;
  return error.timedOut
    ? refusal(file, new InputError("timeout", { file }, `not done after ${seconds} s; --timeout allows more`))
    : refusal(file, new InputError("crash", { file }, `recognition crashed: ${error.message}`));
}

async function show(outcome: Outcome, json: boolean, follows: boolean): Promise<void> {
  if ("error" in outcome) {
    console.error(outcome.error.message);
    process.exitCode = 1;
  } else if (!json) for (const warning of outcome.warnings) console.error(`${outcome.file}: ${warning}`);
  if (json) await print(`${JSON.stringify(outcome)}\n`);
  else if (!("error" in outcome)) await print(`${follows ? "\n" : ""}${reportText(outcome)}`);
}
