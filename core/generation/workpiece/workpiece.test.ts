import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { deriveGraph } from "../../kernel/part";
import { kernel, partOf } from "../../kernel/test-parts";
import { withWorkpiece } from "../../model/build";
import { readDocument, writeDocument } from "../../model/document";
import { changeStep } from "../../model/edits";
import { reportOf } from "../../recognition/test-support";
import { derive } from "../derive";
import { readWord, writeWord } from "../exchange";
import { parseWord } from "../parse";
import { generatedPart, grammarOf, sampleGrammar } from "../test-support";
import { buildWorkpiece } from "./build";
import { readTruth, writeTruth } from "./data-set";
import { documentOf } from "./document";

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const blocks = seeds(12).map((seed) => generatedPart(kernel, "milled-block", { seed, parameters: { crossing: 0 } }));
const shafts = seeds(8).map((seed) => generatedPart(kernel, "shaft", { seed }));

describe.each([
  ["blocks whose features keep apart", blocks],
  ["shafts", shafts],
])("%s", (_, parts) => {
  test("are recognized as what was generated, with its dimensions", async () => {
    let compared = 0;
    for (const { step, labels, features, document } of parts) {
      const report = reportOf(deriveGraph(await partOf(step)));
      const sorts = report.faces.map((face, index) => {
        const { sort, is = [] } = report.features.find(({ id }) => id === face.feature) ?? {};
        return is.includes(labels[index]) ? labels[index] : (sort ?? face.status.toUpperCase());
      });
      expect(sorts, document.name).toEqual(labels);
      for (const { sort, faces, attributes } of features.filter((feature) =>
        /HOLE|POCKET|PASSAGE|KEYWAY/.test(feature.sort),
      )) {
        const found = report.features.find(
          (feature) => `${feature.faces}` === `${faces}` && [feature.sort, ...feature.is].includes(sort),
        );
        for (const name of ["diameter", "length", "width", "depth"].filter((key) => key in attributes)) {
          expect(found.attributes[name], `${document.name}: ${name} of ${sort}`).toBeCloseTo(attributes[name], 3);
          compared++;
        }
      }
    }
    expect(compared).toBeGreaterThan(20);
  });

  test("are documents that can be saved, opened and changed", () => {
    for (const { document } of parts) {
      expect(readDocument("part.facetree", Buffer.from(writeDocument(document)))).toEqual(document);
    }
    const [{ document }] = parts;
    const [start] = document.steps;
    const longer =
      start.type === "block"
        ? { length: start.length + 1 }
        : { sections: start.sections.map((row) => ({ ...row, diameter: row.diameter + 1 })) };
    const volume = (version) => withWorkpiece(kernel, "part.facetree", version, (workpiece) => workpiece.volume());
    expect(volume(changeStep(document, { ...start, ...longer }))).toBeGreaterThan(volume(document));
  });
});

test("a milled block has 3 to 10 features, from 24 classes", () => {
  const grammar = sampleGrammar("milled-block");
  const parts = seeds(150).map((seed) =>
    derive(grammar, { seed }).nodes.flatMap(({ symbol, values }) => {
      if (!symbol.operation || /block|sketch/.test(symbol.name)) return [];
      return values[symbol.attributes.findIndex(({ name }) => name === "label")] ?? symbol.name;
    }),
  );
  expect([...new Set(parts.map(({ length }) => length))].sort((a, b) => a - b)).toEqual([3, 4, 5, 6, 7, 8, 9, 10]);
  expect(new Set(parts.flat()).size).toBe(24);
});

test("a seed gives the same STEP text every time", () => {
  expect(generatedPart(kernel, "shaft", { seed: 1 }).step).toBe(shafts[0].step);
});

const plate = (content) =>
  grammarOf([
    '<nonterminal name="S"/><nonterminal name="H"/><terminal name="block" operation="block"/>',
    '<terminal name="hole" operation="hole"><default attribute="face">"block1/top"</default><default attribute="y">30</default></terminal>',
    '<terminal name="row" operation="linear-pattern"/><rule from="S" to="block H"/>',
    content,
  ]);

function built(grammar, seed = 1) {
  const result = buildWorkpiece(kernel, derive(grammar, { seed }));
  result.rebuilder.clear();
  return result;
}

test("each copy in a pattern is a feature with its original's label, as in the frozen example", () => {
  const grammar =
    plate(`<rule from="H" to="hole row"><set attribute="hole.x">20</set><set attribute="hole.label">'through-hole</set>
    <set attribute="row.steps">'("hole1")</set><set attribute="row.count">3</set><set attribute="row.pitch">25</set></rule>`);
  const { labels, features } = built(grammar);
  expect(labels.filter((label) => label === "THROUGH-HOLE")).toHaveLength(3);
  expect(features.map(({ step, faces }) => [step, faces.length])).toEqual([
    ["hole1", 1],
    ["linear-pattern1", 1],
    ["linear-pattern1", 1],
  ]);
  const frozen = readFileSync("core/generation/fixtures/version-1.truth.json", "utf8");
  expect(JSON.parse(writeTruth([["plate-1.step", { labels, features }]]))).toEqual(JSON.parse(frozen));
  expect(readTruth("truth.json", Buffer.from(frozen))).toEqual([["plate-1.step", { labels, features }]]);
});

test("a step that fails is derived anew, and refused if that does not help", () => {
  const mostlyBeside = plate(
    '<rule from="H" to="hole"><set attribute="hole.x">(one-of \'(50 200 300 400))</set></rule>',
  );
  const results = seeds(6).map((seed) => built(mostlyBeside, seed));
  expect(results.map(({ document }) => document.steps[1].x)).toEqual(Array(6).fill(50));
  expect(results.flatMap(({ repairs }) => repairs)).toContain("hole in rule P2: This cut misses the part.");
  expect(() => built(plate('<rule from="H" to="hole"><set attribute="hole.x">200</set></rule>'))).toThrow(
    "g.xml:5: with seed 1, step hole1 cannot be built: This cut misses the part. (in rule P2)",
  );
});

test("a parsed word whose step fails is refused, not mended into another word", () => {
  const grammar = plate('<rule from="H" to="hole"><set attribute="hole.x">(uniform 20 80)</set></rule>');
  const word = writeWord(derive(grammar, { seed: 1 })).replace(/"x">[^<]+/, '"x">500');
  const { derivation } = parseWord(grammar, readWord("word.xml", word));
  expect(() => buildWorkpiece(kernel, derivation)).toThrow("with this word, step hole1 cannot be built");
});

test.each([
  ['<set attribute="hole.diameter">"wide"</set>', 'g.xml:5: hole.diameter: expected a number, got "wide"'],
  ['<set attribute="hole.extent">"half"</set>', 'expected "blind" or "through" or "profile", got "half"'],
  ['<set attribute="hole.id">"block1"</set>', 'two steps have the id "block1"'],
])("%s is refused", (equation, words) => {
  expect(() => documentOf(derive(plate(`<rule from="H" to="hole">${equation}</rule>`), { seed: 1 }))).toThrow(words);
});
