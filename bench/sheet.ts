// Graph, parse, flat pattern and DXF of a bent panel with 1,000 holes, against one with 100: tsx bench/sheet.ts
import {
  addHolesInFace,
  basicFaceExtrusion,
  makePolygon,
  sketchCircle,
  sketchRoundedRectangle,
  Vector,
} from "replicad";
import { deriveGraph, type Part, partOfShape } from "../core/kernel/part";
import { kernel } from "../core/kernel/test-parts";
import { GrammarLibrary } from "../core/recognition/library";
import { recognize } from "../core/recognition/recognize";
import { flatDxf } from "../core/sheet/dxf";
import { flatPatternOf } from "../core/sheet/flat/unfold";
import { strip } from "../core/sheet/test-parts";
import { loadGrammarFile } from "../node/grammar-files";

/** The fastest of these runs counts. */
const RUNS = 5;
const LIMIT = 15;

/** Ten rows, of which two are of square cut-outs with round corners. They come with the extruded face, for speed. */
function panel(holes: number): Part {
  const length = holes + 10;
  const openings = Array.from({ length: holes }, (_, i) => {
    const origin: [number, number, number] = [10 + 10 * Math.floor(i / 10), -10 - 10 * (i % 10), 0];
    return (i % 5 === 0 ? sketchRoundedRectangle(6, 6, 1, { origin }) : sketchCircle(3, { origin })).wire;
  });
  const outline = makePolygon([
    [0, -110, 0],
    [length, -110, 0],
    [length, 0, 0],
    [0, 0, 0],
  ]);
  const base = basicFaceExtrusion(addHolesInFace(outline, openings), new Vector([0, 0, 2])).asShape3D();
  return partOfShape(kernel, base.fuse(strip(2, length, 5, [90, 2], 20, [90, 2], 10)).wrapped, { mesh: false });
}

const grammars = new GrammarLibrary(loadGrammarFile);

function milliseconds(part: Part, holes: number): number {
  const start = performance.now();
  const graph = deriveGraph(part);
  const report = recognize(graph, { file: "panel", grammars });
  const pattern = flatPatternOf(graph, report, 1, { kFactor: 0.4 });
  if (!pattern?.proven) throw new Error("the panel did not unfold");
  flatDxf(pattern);
  const named = pattern.cutOuts.filter(({ feature }) => feature).length;
  if (named !== holes) throw new Error(`found ${named} of ${holes} holes`);
  return performance.now() - start;
}

const sizes = [100, 1000];
const panels = sizes.map(panel);
const runs = Array.from({ length: RUNS }, () => panels.map((part, i) => milliseconds(part, sizes[i])));
const [small, large] = [0, 1].map((size) => Math.min(...runs.map((run) => run[size])));
console.log(`ms: ${Math.round(small)} for 100 holes, ${Math.round(large)} for 1,000: ${(large / small).toFixed(1)}×`);
if (large / small > LIMIT) process.exitCode = 1;
