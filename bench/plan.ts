// Planning each part against reading it, in CPU time: tsx bench/plan.ts [FOLDER]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { shippedGrammars } from "../cli/recognize-file";
import { loadShop } from "../cli/shop-files";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { startKernel } from "../core/kernel/kernel";
import { deriveGraph, readPart } from "../core/part";
import { planPart } from "../core/planning/planner";
import { recognize } from "../core/recognition/recognize";

/** The fastest run counts. Planning is short, so it takes more runs until the compiler's threads are out of the figure. */
const RUNS = { read: 3, plan: 12 };
const LIMIT = 0.2;

async function fastest(runs: number, work: () => unknown): Promise<number> {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

const folder = process.argv[2] ?? "samples";
const [kernel, shop] = [await startKernel(), loadShop()];
const parts = [];
for (const file of readdirSync(folder).filter((name) => PART_FILE_NAME.test(name))) {
  const bytes = readFileSync(join(folder, file));
  const read = () => readPart(file, bytes, async () => kernel, { mesh: false });
  const graph = deriveGraph(await read());
  const report = recognize(graph, { file, grammars: shippedGrammars });
  parts.push({ file, read, graph, report, plan: planPart(graph, report, shop) });
}

const rows = [];
for (const { file, read, graph, report, plan } of parts) {
  const reading = await fastest(RUNS.read, read);
  const planning = await fastest(RUNS.plan, () => planPart(graph, report, shop));
  rows.push({
    file,
    features: report.features.length,
    unplanned: plan.unplanned.length,
    setups: plan.setups.length,
    "read ms": Math.round(reading),
    "plan ms": Number(planning.toFixed(1)),
    ratio: Number((planning / reading).toFixed(3)),
  });
  if (planning / reading > LIMIT || plan.setups.length === 0) process.exitCode = 1;
}
console.table(rows);
