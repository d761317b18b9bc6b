import { expect, test } from "vitest";
import { deriveGraph } from "../../kernel/part";
import { kernel } from "../../kernel/test-parts";
import { having, reportOf } from "../../recognition/test-support";
import { flatPatternOf } from "../../sheet/flat/unfold";
import { derive } from "../derive";
import { sampleGrammar } from "../test-support";
import { buildWorkpiece } from "./build";
import { builtSheet } from "./test-sheets";

const grammar = sampleGrammar("sheet-part");
const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const inWords = (bends) => bends.map(({ angle, radius }) => `${angle.toFixed(2)}° R${radius.toFixed(3)}`).sort();

test("every rule is used", () => {
  const used = seeds(60).flatMap((seed) => derive(grammar, { seed }).nodes.flatMap(({ rule }) => rule?.name ?? []));
  expect(new Set(used).size).toBe(grammar.rules.length);
});

test.each(seeds(8))("seed %i is read with the thickness, bends and flat size that were built", (seed) => {
  const { document, workpiece, rebuilder } = buildWorkpiece(kernel, derive(grammar, { seed }));
  const kFactor = [0.44, 0.33, 0.5][seed % 3];
  const built = builtSheet(document, workpiece.pickables(), kFactor);
  const graph = deriveGraph(workpiece.part({ mesh: false }));
  rebuilder.clear();

  const report = reportOf(graph);
  const [body] = report.bodies;
  expect(body.sheet?.thickness).toBeCloseTo(built.thickness, 3);
  expect(inWords(having(report, "BEND").map(({ attributes }) => attributes))).toEqual(inWords(built.bends));
  expect(having(report, "HEM")).toHaveLength(built.bends.filter(({ angle }) => angle === 180).length);

  const flat = flatPatternOf(graph, report, body.id, { kFactor });
  expect(flat).toMatchObject({ problems: [], proven: true });
  expect(inWords(flat.bends)).toEqual(inWords(built.bends));
  const idsOf = (sort) => new Set(having(report, sort).map(({ id }) => id));
  expect(new Set(flat.bends.map(({ feature }) => feature))).toEqual(idsOf("BEND"));
  expect(new Set(flat.flanges.map(({ feature }) => feature))).toEqual(idsOf("FLANGE"));
  expect(flat.cutOuts).toHaveLength(built.cutOuts);
  expect(built.sizes).toContainEqual(flat.size.map((side) => expect.closeTo(side, 2)));
  expect(report.faces.filter(({ status }) => status === "unexplained")).toEqual([]);
});
