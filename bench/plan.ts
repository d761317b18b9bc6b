// Planning each part against recognizing it, and a plate against one with ten times its features, in CPU time. It is
// bundled like the product, as tsx slows every closure:
// esbuild bench/plan.ts --bundle --format=esm --platform=node --packages=external --outdir=dist/bench
// node dist/bench/plan.js [FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { startKernel } from "../core/kernel/kernel";
import { deriveGraph, readPart } from "../core/kernel/part";
import { partOf, perforatedPlate, stepOf } from "../core/kernel/test-parts";
import { planPart } from "../core/planning/planner/planner";
import { recognize } from "../core/recognition/recognize";
import type { FaceGraph } from "../core/tecrep/graph";
import { shippedGrammars } from "../node/report";
import { loadShop } from "../node/shop-files";

/** The fastest of these runs counts. */
const RUNS = 3;
const [MOST_RATIO, MOST_GROWTH] = [2, 15];

function timed<Result>(work: () => Result): [Result, number] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1000];
}

const [kernel, shop] = [await startKernel(), loadShop()];

function measure(file: string, graph: FaceGraph) {
  const row = { features: 0, removed: 1, recognizeMs: Infinity, planMs: Infinity };
  for (let run = 0; run < RUNS; run++) {
    // Each run has a new graph, so that it finds nothing left over from the last.
    const fresh = { ...graph };
    const [report, recognizing] = timed(() => recognize(fresh, { file, grammars: shippedGrammars, volumes: true }));
    const [plan, planning] = timed(() => planPart(fresh, report, shop));
    row.features = report.features.length;
    row.removed = plan.blanks[0].removed ?? 0;
    row.recognizeMs = Math.min(row.recognizeMs, recognizing);
    row.planMs = Math.min(row.planMs, planning);
  }
  return { ...row, ratio: Number((row.planMs / row.recognizeMs).toFixed(2)) };
}

const graphOf = async (file: string, bytes: Uint8Array): Promise<FaceGraph> =>
  deriveGraph(await readPart(file, bytes, async () => kernel, { mesh: false }));

const folder = process.argv[2] ?? "samples";
const rows: Record<string, ReturnType<typeof measure>> = {};
for (const file of readdirSync(folder).filter((name) => PART_FILE_NAME.test(name)))
  rows[file] = measure(file, await graphOf(file, readFileSync(join(folder, file))));
const plate = async (holes: number) =>
  measure("plate", deriveGraph(await partOf(await stepOf(perforatedPlate(holes)))));
const [few, many] = [await plate(100), await plate(1000)];
console.table({ ...rows, "100 holes": few, "1,000 holes": many });
const growth = many.planMs / few.planMs;
console.log(`Ten times the features take ${growth.toFixed(1)} times as long to plan.`);
if (growth > MOST_GROWTH || Object.values(rows).some(({ ratio }) => ratio > MOST_RATIO)) process.exitCode = 1;
