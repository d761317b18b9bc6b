import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, dirname, join, parse, resolve } from "node:path";
import { ExpressionError } from "../core/expression/expression";
import { sameName } from "../core/expression/parameters";
import { readWord, writeTree } from "../core/generation/exchange";
import { type Output, outputOfFile } from "../core/generation/export/formats";
import { type Member, memberOf } from "../core/generation/export/member";
import type { GeneratingGrammar } from "../core/generation/grammar";
import { readAnchor } from "../core/generation/instancer/kml";
import { parseWord } from "../core/generation/parse";
import { checkGeneratingGrammar } from "../core/generation/read-grammar";
import { settingOf } from "../core/generation/settings";
import { InputError } from "../core/input/errors";
import { Pool } from "../core/workflow/pool";
import { loadGeom, noteGeom } from "../node/geom-files";
import { refuseInput } from "../node/inputs";
import { getKernel } from "../node/kernel";
import { readBytes } from "../node/read-part";
import { writeFileAtomically } from "../node/write-file";
import type { GenerateJob } from "./generate-worker";
import { print } from "./output";
import { Progress } from "./progress";
import type { Refusal } from "./refusal";
import { lost, threadsOf } from "./thread";
import { TruthFile } from "./truth-file";

export interface GenerateOptions {
  seed: number;
  count: number;
  output?: string;
  format?: Output[];
  set?: [name: string, value: string][];
  strategy: string;
  geom?: string;
  level?: number;
  anchor?: string;
  parse?: string;
  jobs?: number;
  timeout: number;
}

/** A grammar that fails so often from the start will go on failing. */
const MOST_EARLY_FAILURES = 5;
const MOST_WARNINGS = 10;

export async function generateModels(file: string, options: GenerateOptions): Promise<void> {
  const bytes = readBytes(file);
  const { grammar, errors } = checkGeneratingGrammar(file, bytes);
  for (const { message } of errors.slice(0, -1)) console.error(message);
  if (!grammar) throw errors[errors.length - 1];
  const { seed, strategy, level, geom = grammar.geom && resolve(dirname(file), grammar.geom) } = options;
  noteGeom(geom);
  const target = targetOf(grammar, options);
  const job: GenerateJob = {
    file,
    bytes,
    geomFile: geom,
    options: { seed, strategy, parameters: parametersOf(grammar, options) },
    outputs: target.outputs,
    baseName: target.baseName(seed),
    level,
    anchor: options.anchor === undefined ? undefined : readAnchor(options.anchor),
  };
  if (options.parse === undefined) return deriveAll(grammar, job, target, options);
  const word = readWord(options.parse, readBytes(options.parse));
  const found = parseWord(grammar, word, job.options.parameters);
  if ("reason" in found) {
    throw new InputError(
      "no-derivation",
      (word[found.position] ?? word.at(-1))?.place ?? { file: options.parse },
      found.reason,
    );
  }
  if (options.output === undefined) return print(writeTree(found.derivation));
  await save(target, await memberOf(found.derivation, { ...job, getKernel, getGeom: () => loadGeom(geom) }));
}

interface Target {
  folder: string;
  /** The folder is made if it is missing, and gets the labels. */
  isSet: boolean;
  outputs: Output[];
  baseName(seed: number): string;
}

/** A name with a format's ending is that of a file, and any other that of a folder. */
function targetOf({ file, isWorkpiece }: GeneratingGrammar, { output = "", format, count }: GenerateOptions): Target {
  const named = outputOfFile(output);
  const stem = named ? basename(output).slice(0, -named.ending.length - 1) : parse(file).name;
  const usual = (isWorkpiece ? (["step", "facetree"] as const) : (["obj"] as const)).map((name) => ({
    format: name,
    ending: name,
  }));
  const isSet = !named || count > 1;
  return {
    folder: named ? dirname(output) : output,
    isSet,
    outputs: named ? [named, ...(format ?? []).filter((other) => other.format !== named.format)] : (format ?? usual),
    baseName: (seed) => (isSet ? `${stem}-${seed}` : stem),
  };
}

function parametersOf({ file, parameters }: GeneratingGrammar, { set = [] }: GenerateOptions): Record<string, number> {
  const numberOf = (name: string, text: string) => {
    try {
      // The derivation refuses a name that is unknown, and lists the known ones.
      return settingOf(parameters.find((parameter) => sameName(parameter.name, name)) ?? { name, unit: "mm" }, text);
    } catch (error) {
      throw error instanceof ExpressionError
        ? new InputError("bad-value", { file }, `--set ${name}=${text}: ${error.message}`)
        : error;
    }
  };
  return Object.fromEntries(set.map(([name, text]) => [name, numberOf(name, text)]));
}

async function save({ folder, isSet }: Target, { files }: Member): Promise<void> {
  for (const { name } of files) refuseInput(join(folder, name));
  try {
    if (isSet) mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(
      "unwritable",
      { file: folder },
      `this folder cannot be made (${(error as NodeJS.ErrnoException).code})`,
    );
  }
  for (const { name, content } of files) await writeFileAtomically(join(folder, name), content);
}

/** A seed that fails costs only its own member. */
async function deriveAll(grammar: GeneratingGrammar, job: GenerateJob, target: Target, options: GenerateOptions) {
  const { seed: first, count, jobs = availableParallelism(), timeout } = options;
  const threads = threadsOf<GenerateJob, Member | Refusal>(new URL("./generate-worker.js", import.meta.url));
  const pool = new Pool(threads, { size: jobs, timeoutMs: timeout * 1000 });
  const progress = new Progress("models");
  const truth = target.isSet && grammar.isWorkpiece ? new TruthFile(target.folder) : undefined;
  const warnings = new Map<string, number>();
  let [started, made, failed] = [0, 0, 0];
  const work = async () => {
    while (started < count && (made > 0 || failed < MOST_EARLY_FAILURES)) {
      const index = started++;
      const seed = first + index;
      const outcome = await pool
        .run(() => ({ ...job, baseName: target.baseName(seed), options: { ...job.options, seed } }))
        .catch((error) => lost(job.file, error, timeout));
      if ("error" in outcome) {
        progress.hide();
        console.error(`${outcome.error.message}${count > 1 ? ` (seed ${seed})` : ""}`);
        failed++;
      } else {
        await save(target, outcome);
        if (outcome.labelling) await truth?.add(index, [outcome.files[0].name, outcome.labelling]);
        for (const warning of outcome.warnings) warnings.set(warning, (warnings.get(warning) ?? 0) + 1);
        made++;
      }
      progress.show(made + failed, count);
    }
  };
  try {
    await Promise.all(Array.from({ length: jobs }, work));
  } finally {
    started = count;
    progress.hide();
    await pool.close();
  }
  await truth?.save();
  for (const [warning, times] of [...warnings].sort((a, b) => b[1] - a[1]).slice(0, MOST_WARNINGS)) {
    console.error(`${job.file}: ${times > 1 ? `${times} times: ` : ""}${warning}`);
  }
  if (target.isSet && made > 0) await print(`${made} of ${count} written to ${target.folder}\n`);
  if (failed > 0) process.exitCode = 1;
}
