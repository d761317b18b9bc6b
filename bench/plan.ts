// Planning each part against reading it, in CPU time. It is bundled like the product, as tsx slows every closure:
// esbuild bench/plan.ts --bundle --format=esm --platform=node --packages=external --outdir=dist/bench
// node dist/bench/plan.js [FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { startKernel } from "../core/kernel/kernel";
import { deriveGraph, readPart } from "../core/kernel/part";
import { planPart } from "../core/planning/planner/planner";
import { recognize } from "../core/recognition/recognize";
import { shippedGrammars } from "../node/report";
import { loadShop } from "../node/shop-files";

/** The fastest of these runs counts. */
const RUNS = 15;
/** Plans made in between, untimed: the planner takes far more runs than the kernel until it is all compiled. */
const WARM_UPS = 8;
const LIMIT = 0.2;

async function timed<Result>(work: () => Result | Promise<Result>): Promise<[Result, number]> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1000];
}

const folder = process.argv[2] ?? "samples";
const [kernel, shop] = [await startKernel(), loadShop()];
const files = readdirSync(folder).filter((name) => PART_FILE_NAME.test(name));
const rows: Record<string, Record<string, number>> = {};
for (let run = 0; run < RUNS; run++) {
  for (const file of files) {
    // Each run has a new graph, so that planning finds nothing left over from the last.
    const bytes = readFileSync(join(folder, file));
    const [part, reading] = await timed(() => readPart(file, bytes, async () => kernel, { mesh: false }));
    const graph = deriveGraph(part);
    const report = recognize(graph, { file, grammars: shippedGrammars });
    const [plan, planning] = await timed(() => planPart(graph, report, shop));
    for (let again = 0; again < WARM_UPS; again++) planPart(graph, report, shop);
    const readMs = Math.min(reading, rows[file]?.readMs ?? Infinity);
    const planMs = Math.min(planning, rows[file]?.planMs ?? Infinity);
    const counts = { features: report.features.length, unplanned: plan.unplanned.length, setups: plan.setups.length };
    rows[file] = { ...counts, readMs, planMs, ratio: Number((planMs / readMs).toFixed(3)) };
  }
}
console.table(rows);
if (Object.values(rows).some(({ ratio, setups }) => ratio > LIMIT || setups === 0)) process.exitCode = 1;
