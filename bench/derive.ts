// Reading a plate of 1,000 holes and deriving its graph, against one of 100: tsx bench/derive.ts

import { deriveGraph } from "../core/kernel/part";
import { partOf, perforatedPlate, stepOf } from "../core/kernel/test-parts";

/** The fastest of these runs counts. */
const RUNS = 9;
const LIMIT = 10;

async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function stages(step: string): Promise<number[]> {
  const part = await partOf(step);
  return [
    await milliseconds(() => partOf(step)),
    await milliseconds(() => deriveGraph(part)),
    await milliseconds(() => partOf(step, true)),
  ];
}

const plates = await Promise.all([100, 1000].map((holes) => stepOf(perforatedPlate(holes))));
const runs: number[][][] = [];
for (let run = 0; run < RUNS; run++) runs.push([await stages(plates[0]), await stages(plates[1])]);
for (const [stage, name] of ["read", "graph", "read and mesh"].entries()) {
  const [small, large] = [0, 1].map((size) => Math.min(...runs.map((run) => run[size][stage])));
  console.log(
    `${name}: ${small.toFixed(1)} ms for 100 holes, ${large.toFixed(1)} ms for 1,000: ${(large / small).toFixed(1)}×`,
  );
  if (name === "graph" && large / small > LIMIT) process.exitCode = 1;
}
