// Reading a plate of 1,000 holes and deriving its graph, against one of 100: tsx bench/derive.ts
import { addHolesInFace, basicFaceExtrusion, makePolygon, sketchCircle, Vector } from "replicad";
import { partOf, stepOf } from "../core/kernel/test-parts";
import { deriveGraph } from "../core/part";

/** The fastest of these runs counts. */
const RUNS = 9;
const LIMIT = 10;

/** Extruded from a face that has its holes already, as cutting a thousand would take minutes. */
function plate(holes: number): Promise<string> {
  const [length, width] = [holes + 10, 110];
  const outline = makePolygon([
    [0, 0, 0],
    [length, 0, 0],
    [length, width, 0],
    [0, width, 0],
  ]);
  const centres = Array.from({ length: holes }, (_, i) => [10 + 10 * Math.floor(i / 10), 10 + 10 * (i % 10)] as const);
  const circles = centres.map(([x, y]) => sketchCircle(3, { origin: [x, y, 0] }).wire);
  return stepOf(basicFaceExtrusion(addHolesInFace(outline, circles), new Vector([0, 0, 5])));
}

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

const plates = [await plate(100), await plate(1000)];
const runs: number[][][] = [];
for (let run = 0; run < RUNS; run++) runs.push([await stages(plates[0]), await stages(plates[1])]);
for (const [stage, name] of ["read", "graph", "read and mesh"].entries()) {
  const [small, large] = [0, 1].map((size) => Math.min(...runs.map((run) => run[size][stage])));
  console.log(
    `${name}: ${small.toFixed(1)} ms for 100 holes, ${large.toFixed(1)} ms for 1,000: ${(large / small).toFixed(1)}×`,
  );
  if (name === "graph" && large / small > LIMIT) process.exitCode = 1;
}
