// Patches to the first parse with a learned heuristic, on graphs that it was not trained on: tsx bench/tune.ts
import { readFileSync } from "node:fs";
import { derive } from "../core/generation/derive";
import { readGeneratingGrammar } from "../core/generation/read-grammar";
import { buildWorkpiece } from "../core/generation/workpiece/build";
import { startKernel } from "../core/kernel/kernel";
import { deriveGraph } from "../core/kernel/part";
import { compileGrammar } from "../core/parser/grammar/compile";
import type { Grammar } from "../core/parser/model";
import { splitBodies } from "../core/recognition/shape/body";
import { type Specimen, specimenOf } from "../core/teaching/specimen";
import { randomShaft } from "../core/teaching/tuning/test-shafts";
import { toFirstParse, tune } from "../core/teaching/tuning/tune";
import { loadGrammarFile } from "../node/grammar-files";

const LIMIT = 1 / 5;
const BUDGET = 100_000;

/** The heuristic is measured as it is written out: in Lisp. */
function sample(name: string, lisp = ""): Grammar {
  return compileGrammar(`samples/grammars/${name}`, {
    load: (file, from) => (file === `${name}.lisp` ? { file, text: lisp } : loadGrammarFile(file, from)),
  });
}

function measure(name: string, training: (grammar: Grammar) => Specimen[], unseen: (grammar: Grammar) => Specimen[]) {
  const before = process.cpuUsage();
  const { lisp, generations } = tune(training(sample(name)));
  const seconds = process.cpuUsage(before).user / 1e6;
  const specimens = unseen(sample(name, lisp));
  console.log(
    `${name}.gg: ${generations} generations in ${seconds.toFixed(1)} s of CPU; ${specimens.length} unseen graphs`,
  );
  const [breadth, , random, learned] = ["breadth", "depth", "random", "learned"].map((strategy) => {
    const runs = specimens.map((specimen, index) => {
      const { patches, parses } = toFirstParse(specimen, strategy, BUDGET, index);
      return { patches: patches.length, parsed: parses.length > 0 };
    });
    const total = runs.reduce((sum, { patches }) => sum + patches, 0);
    const failed = runs.filter(({ parsed }) => !parsed).length;
    console.log(`  ${strategy.padEnd(8)} ${String(total).padStart(8)} patches, ${failed} stopped at ${BUDGET}`);
    return { runs, total, failed };
  });
  const worst = Math.max(...learned.runs.map(({ patches }, index) => patches / breadth.runs[index].patches));
  console.log(
    `  learned / breadth ${(learned.total / breadth.total).toFixed(4)}, at worst ${worst.toFixed(4)} (limit ${LIMIT})`,
  );
  if (learned.failed > 0 || worst > LIMIT || learned.total >= random.total) process.exitCode = 1;
}

const shafts = (sizes: number[], firstSeed: number) => (grammar: Grammar) =>
  sizes.map((steps, index) => randomShaft(grammar, steps, firstSeed + index));
measure("shaft", shafts([6, 6, 7, 7, 8, 8], 1), shafts([8, 8, 8, 8, 9, 9, 9, 9, 10, 10, 10, 10], 1000));

const kernel = await startKernel();
const blocks = readGeneratingGrammar("milled-block.xml", readFileSync("samples/milled-block.xml"));
function parts(firstSeed: number, count: number) {
  const bodies = Array.from({ length: count }, (_, index) => {
    const { workpiece } = buildWorkpiece(kernel, derive(blocks, { seed: firstSeed + index }));
    return splitBodies(deriveGraph(workpiece.part({ mesh: false })))[0];
  });
  const named = bodies.map((body, index) => ({ body, name: `part ${index}` }));
  return (grammar: Grammar) => named.map(({ body, name }) => specimenOf(body, grammar, name));
}
measure("cuts", parts(1, 4), parts(101, 12));
