// Graph and parse of a plate with 1,000 features, against one with 100: tsx bench/recognize.ts
import { addHolesInFace, basicFaceExtrusion, makePolygon, sketchCircle, Vector } from "replicad";
import { deriveGraph, type Part, partOfShape } from "../core/kernel/part";
import { kernel } from "../core/kernel/test-parts";
import { GrammarLibrary } from "../core/recognition/library";
import { recognize } from "../core/recognition/recognize";
import { loadGrammarFile } from "../node/grammar-files";

/** The fastest of these runs counts. */
const RUNS = 9;
const LIMIT = 15;

const ring = (corners: number[][]) => makePolygon(corners.map(([x, y]): [number, number, number] => [x, y, 0]));

/** Holes, square passages and hexagonal ones in turn, in ten rows. They come with the extruded face, for speed. */
function plate(features: number): Part {
  const openings = Array.from({ length: features }, (_, i) => {
    const [x, y] = [10 + 10 * Math.floor(i / 10), 10 + 10 * (i % 10)];
    const sides = [0, 4, 0, 6, 0][i % 5];
    if (sides === 0) return sketchCircle(3, { origin: [x, y, 0] }).wire;
    const angles = Array.from({ length: sides }, (_, corner) => (2 * Math.PI * (corner + 0.5)) / sides);
    return ring(angles.map((angle) => [x + 4 * Math.cos(angle), y + 4 * Math.sin(angle)])).outerWire();
  });
  const outline = ring([
    [0, 0],
    [features + 10, 0],
    [features + 10, 110],
    [0, 110],
  ]);
  const solid = basicFaceExtrusion(addHolesInFace(outline, openings), new Vector([0, 0, 5]));
  return partOfShape(kernel, solid.wrapped, { mesh: false });
}

const grammars = new GrammarLibrary(loadGrammarFile);

function measure(part: Part, expected: number): { ms: number; patches: number } {
  const start = performance.now();
  const { features, stats } = recognize(deriveGraph(part), { file: "plate", grammars });
  const ms = performance.now() - start;
  const found = features.filter(({ family }) => family !== "PATTERN").length;
  if (found !== expected) throw new Error(`found ${found} of ${expected} features`);
  return { ms, patches: stats.patches };
}

const sizes = [100, 1000];
const plates = sizes.map(plate);
const runs = Array.from({ length: RUNS }, () => plates.map((part, i) => measure(part, sizes[i])));
for (const figure of ["ms", "patches"] as const) {
  const [small, large] = [0, 1].map((size) => Math.min(...runs.map((run) => run[size][figure])));
  console.log(
    `${figure}: ${Math.round(small)} for 100 features, ${Math.round(large)} for 1,000: ${(large / small).toFixed(1)}×`,
  );
  if (large / small > LIMIT) process.exitCode = 1;
}
