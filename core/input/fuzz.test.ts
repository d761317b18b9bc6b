import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ExpressionError, evaluate } from "../expression/expression";
import { deriveGraph } from "../kernel/part";
import { drilledBlock, partOf, stepOf, turnedPin } from "../kernel/test-parts";
import { readDocument, writeDocument } from "../model/document";
import { readGraph } from "../parser/input-graph";
import { parse } from "../parser/parse";
import { compileFiles } from "../parser/testing";
import { compileShop } from "../planning/compiler/compile";
import { planned, shipped } from "../planning/test-support";
import { run } from "../rewriting/testing";
import { importSketch } from "../sketch/exchange/gxl";
import { SketchError } from "../sketch/sketch";
import { solveSketch } from "../sketch/solver/solve";
import { writeTecRep } from "../tecrep/write";
import { InputError } from "./errors";
import { fuzz } from "./fuzz";

/** For a longer search: FUZZ_SEED=7 FUZZ_SCALE=20 npx vitest run core/input/fuzz */
const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

const textOf = (path) => readFileSync(path, "utf8");
/** Changes to comments would be wasted. */
const codeOf = (path) => textOf(path).replace(/^\s*(;|\/\/).*\n/gm, "");

const corner = {
  "main.gg": codeOf("samples/grammars/corner.gg"),
  "main.lisp": codeOf("samples/grammars/corner.lisp"),
  "main.tec": codeOf("samples/grammars/corner.tec"),
};
const parseWith = (name) => (text) => {
  const files = { ...corner, [name]: text };
  parse(compileFiles(files), readGraph(files["main.tec"], "main.tec"), { all: true, maxPatches: 1000 });
};

const tunnel = {
  "s.grs": textOf("samples/rules/tunnel.grs"),
  "tunnel.grg": codeOf("assets/rules/tunnel.grg"),
  "sketch.gm": codeOf("assets/rules/sketch.gm"),
};
const rewriteWith = (name) => (text) => {
  const files = { ...tunnel, [name]: text };
  run(files["s.grs"], files, { maxSteps: 100_000 });
};

const steps = [await stepOf(drilledBlock()), await stepOf(turnedPin())];
const block = deriveGraph(await partOf(steps[0]));
const readAndMesh = async (text) =>
  expect(writeTecRep(deriveGraph(await partOf(text, true)))).not.toMatch(/NaN|Infinity/);

test.each([
  ["STEP", 60, steps, readAndMesh],
  ["TEC-REP", 300, [textOf("core/tecrep/fixtures/version-1.tec"), corner["main.tec"]], readAndMesh],
  ["a grammar", 500, [corner["main.gg"]], parseWith("main.gg")],
  ["a grammar's functions", 500, [corner["main.lisp"]], parseWith("main.lisp")],
  ["a graph for the plain parser", 300, [corner["main.tec"]], parseWith("main.tec")],
  [
    "a shop file",
    100,
    [codeOf("samples/shop/small-shop.shop"), codeOf("core/planning/fixtures/version-1.shop")],
    (text) => planned(block, { shop: compileShop(shipped, { file: "own.shop", text }) }),
  ],
  [
    "a document",
    300,
    ["samples/flange.facetree", "samples/tunnel.facetree"].map(textOf),
    (text) => writeDocument(readDocument("a.facetree", Buffer.from(text))),
  ],
  [
    "GXL",
    200,
    ["version-1.gxl", "with-schema.gxl"].map((name) => textOf(`core/sketch/exchange/fixtures/${name}`)),
    (text) => solveSketch(importSketch("a.gxl", Buffer.from(text))),
  ],
  ["a rewrite script", 60, [tunnel["s.grs"]], rewriteWith("s.grs")],
  ["rewrite rules", 150, [tunnel["tunnel.grg"]], rewriteWith("tunnel.grg")],
  ["a graph model", 100, [tunnel["sketch.gm"]], rewriteWith("sketch.gm")],
])("%s with random changes is read or refused", async (_, runs, samples, reader) => {
  const { read, refused } = await fuzz(samples, reader, {
    runs: runs * scale,
    seed,
    refusal: [InputError, SketchError],
  });
  expect(Math.min(read, refused)).toBeGreaterThan(0);
});

test("an expression with random changes has a value or is refused", async () => {
  const samples = ["max(width / 2; 1 1/2 in) + sin(30 deg) * -3,5 mm ^ 2"];
  const reader = (text) => expect(Number.isFinite(evaluate(text, () => ({ value: 4 })).value)).toBe(true);
  const { read, refused } = await fuzz(samples, reader, { runs: 1000 * scale, seed, refusal: ExpressionError });
  expect(Math.min(read, refused)).toBeGreaterThan(0);
});
