// Editing the last of 30 steps against building them all: tsx bench/rebuild.ts
import { startKernel } from "../core/kernel/kernel";
import type { ModelDocument } from "../core/model/document";
import { addStep, newDocument, setParameter } from "../core/model/edits";
import { Rebuilder } from "../core/model/rebuilder";
import { newStep } from "../core/model/steps";

const STEPS = 30;
const RUNS = 7;
const LIMIT = 1 / 5;

function plate(): ModelDocument {
  let document = newDocument(newStep("block", { length: 260, width: 220, height: 30 }));
  for (let index = 0; index < STEPS - 1; index++) {
    const place = { face: "block1/top", x: 30 + 40 * (index % 6), y: 30 + 40 * Math.floor(index / 6) };
    const depth = index === STEPS - 2 ? "lastDepth" : 12;
    const kinds = [
      newStep("hole", { ...place, extent: "blind", depth, mouth: "counterbore" }, document.steps),
      newStep("pocket", { ...place, depth }, document.steps),
      newStep("slot", { ...place, ends: "round", depth }, document.steps),
    ];
    document = addStep(document, kinds[index % kinds.length]);
  }
  return document;
}

/** From the document to all that the view needs. */
function millisecondsFor(rebuilder: Rebuilder, document: ModelDocument): number {
  const start = performance.now();
  const { steps, workpiece } = rebuilder.rebuild(document);
  if (!workpiece || steps.some(({ state }) => state !== "built")) throw new Error("A step failed.");
  workpiece.part({ mesh: true });
  workpiece.pickables();
  return performance.now() - start;
}

const median = (values: number[]) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];

const rebuilder = new Rebuilder(await startKernel());
const [first, edited] = [12, 14].map((value) => setParameter(plate(), { name: "lastDepth", value }));
const runs = Array.from({ length: RUNS }, () => {
  rebuilder.clear();
  return [millisecondsFor(rebuilder, first), millisecondsFor(rebuilder, edited)];
});
const [full, last] = [0, 1].map((column) => median(runs.map((run) => run[column])));
console.log(
  `all ${STEPS} steps ${full.toFixed(0)} ms, the last alone ${last.toFixed(0)} ms: ${(last / full).toFixed(3)} (limit ${LIMIT})`,
);
if (last / full > LIMIT) process.exitCode = 1;
