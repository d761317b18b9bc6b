import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { derive } from "./derive";
import { writeTree, writeWord } from "./exchange";
import { readGeneratingGrammar } from "./read-grammar";
import { grammarOf, sampleText } from "./test-support";

const fixture = (name) => readFileSync(`core/generation/fixtures/version-1.${name}`, "utf8").replaceAll("\r", "");
const texts = [fixture("xml"), ...["street", "shaft", "milled-block", "fused-blank"].map(sampleText)];

async function faultsOf(schema, documents) {
  const xml = documents.map((contents, index) => ({ fileName: `${index}.xml`, contents }));
  return (await validateXML({ xml, schema: readFileSync(`assets/schemas/${schema}.xsd`, "utf8") })).errors;
}

test("the grammars validate against their schema, and a wrong one does not", async () => {
  expect(await faultsOf("grammar", texts)).toEqual([]);
  expect(await faultsOf("grammar", [texts[0].replace('from="Run"', 'form="Run"')])).not.toEqual([]);
});

test("trees and words validate against theirs, and a node without its parent does not", async () => {
  const derivations = texts.map((text) => derive(readGeneratingGrammar("g.xml", text), { seed: 7 }));
  expect(await faultsOf("derivation", [...derivations.map(writeTree), ...derivations.map(writeWord)])).toEqual([]);
  expect(await faultsOf("derivation", [writeTree(derivations[0]).replace('parent="0"', 'parent="99"')])).not.toEqual(
    [],
  );
});

test("the frozen grammar gives its frozen tree and word", () => {
  const derivation = derive(readGeneratingGrammar("g.xml", texts[0]), { seed: 1 });
  const rounded = (text) => text.replace(/(\.\d{8})\d+/g, "$1");
  expect(rounded(writeTree(derivation))).toBe(rounded(fixture("tree.xml")));
  expect(rounded(writeWord(derivation))).toBe(rounded(fixture("word.xml")));
});

test("a value that doubles at every turn is refused, not written", () => {
  const grammar = grammarOf([
    '<nonterminal name="S" synthesized="v"/>',
    '<rule from="S" to=""><set attribute="v">(let ((x 1)) (dotimes (i 60 x) (setq x (list x x))))</set></rule>',
  ]);
  expect(() => writeTree(derive(grammar, { seed: 1 }))).toThrow("the values of S.v are too long");
});
