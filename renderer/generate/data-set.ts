import { Zip, ZipDeflate } from "fflate";
import { type LabelledPart, TRUTH_FILE, writeTruth } from "../../core/generation/workpiece/data-set";
import type { NamedBytes } from "../../core/input/bytes";
import type { Drawing, Recipe } from "../../core/workflow/generator/service";
import { generatorJobs } from "./background";
import { bytesOf } from "./exports";
import { stemOf } from "./files";

/** The archive is held in memory. */
export const MOST_MEMBERS = 5000;
const MOST_PROCESSES = 8;
const OUTPUTS = (["step", "facetree"] as const).map((format) => ({ format, ending: format }));

interface DataSetOrder {
  recipe: Recipe;
  drawing: Drawing;
  count: number;
  signal: AbortSignal;
  onProgress(done: number): void;
}

/** The members from the recipe's seed on, as the command line writes them. A seed that fails costs only its own. */
export async function makeDataSet({ recipe, drawing, count, signal, onProgress }: DataSetOrder) {
  const size = Math.min(navigator.hardwareConcurrency || 2, MOST_PROCESSES, Math.ceil(count / 10));
  const processes = generatorJobs(size);
  signal.addEventListener("abort", () => processes.stop());
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  function add(name: string, bytes: Uint8Array) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(bytes, true);
  }

  const stem = stemOf(recipe.file);
  const labelled: LabelledPart[] = [];
  const failures: string[] = [];
  let done = 0;
  async function make(index: number) {
    const seed = recipe.seed + index;
    try {
      const own = { ...recipe, seed, reseeded: [], word: undefined };
      const { files, labelling } = await processes.run("export", own, drawing, {
        outputs: OUTPUTS,
        baseName: `${stem}-${seed}`,
      });
      for (const file of files) add(file.name, bytesOf(file));
      if (labelling) labelled[index] = [files[0].name, labelling];
    } catch (error) {
      failures.push(`Seed ${seed}: ${(error as Error).message}`);
    }
    if (!signal.aborted) onProgress(++done);
  }
  await Promise.all(Array.from({ length: count }, (_, index) => make(index)));
  processes.stop();
  add(TRUTH_FILE, new TextEncoder().encode(writeTruth(labelled.filter(Boolean))));
  zip.end();
  const bytes = new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
  return { archive: { name: `${stem}.zip`, bytes } satisfies NamedBytes, failures };
}
