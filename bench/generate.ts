// Time and memory for a street of ten times the symbols: tsx bench/generate.ts
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { derive } from "../core/generation/derive";
import { exportModel } from "../core/generation/instancer/export";
import { instantiate } from "../core/generation/instancer/instantiate";
import { readGeneratingGrammar } from "../core/generation/read-grammar";
import { loadGeom } from "../node/geom-files";

const LIMIT = 15;
const RUNS = 3;

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");
const grammar = readGeneratingGrammar("street.xml", readFileSync("samples/street.xml"));
const geom = loadGeom("samples/street.geom");

/** Buffers are given back only some time after they are collected. */
async function heldBytes(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    collectGarbage();
    await setTimeout(50);
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** The memory is what the result holds on to. */
async function measured<Result>(work: () => Result) {
  const before = await heldBytes();
  const start = performance.now();
  const result = work();
  const ms = performance.now() - start;
  return { result, ms, megabytes: ((await heldBytes()) - before) / 2 ** 20 };
}

async function street(length: number) {
  const deriving = await measured(() => derive(grammar, { seed: 1, parameters: { length } }));
  const instancing = await measured(() => instantiate(deriving.result, geom));
  const writing = await measured(() =>
    exportModel(instancing.result, "obj", "street").map(({ text }) => Buffer.from(text)),
  );
  const costs = [deriving, instancing, writing].map(({ ms, megabytes }) => ({ ms, megabytes }));
  return { symbols: deriving.result.nodes.length, costs };
}

const runs: Awaited<ReturnType<typeof street>>[][] = [];
while (runs.length < RUNS) runs.push([await street(400), await street(4000)]);
const [few, many] = runs[0].map(({ symbols }) => symbols);
console.log(`${few} and ${many} symbols, scaled to ten times as many; the least of ${RUNS} runs (limit ${LIMIT}×)`);
for (const [stage, name] of ["deriving", "instancing", "writing OBJ"].entries()) {
  const figures = (["ms", "megabytes"] as const).map((key) => {
    const [small, large] = [0, 1].map((size) => Math.min(...runs.map((run) => run[size].costs[stage][key])));
    const ratio = ((large / small) * 10 * few) / many;
    if (!(ratio > 0 && ratio <= LIMIT)) process.exitCode = 1;
    return `${small.toFixed(1)} and ${large.toFixed(1)} ${key}: ${ratio.toFixed(1)}×`;
  });
  console.log(`${name}: ${figures.join(", ")}`);
}
