import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fuzz } from "../input/fuzz";
import { derive } from "./derive";
import { writeTree } from "./exchange";
import { checkGeneratingGrammar, readGeneratingGrammar } from "./read-grammar";
import { grammarOf, sampleText } from "./test-support";
import { documentOf } from "./workpiece/document";

const FROZEN = readFileSync("core/generation/fixtures/version-1.xml", "utf8");
const SYMBOLS =
  '<nonterminal name="S" synthesized="up"/><nonterminal name="A" inherited="x" synthesized="y"/><terminal name="t"/>';
const A_RULE = '<rule from="A" to="t"><set attribute="y">x</set></rule>';
const inRule = (content, to = "A") => [
  SYMBOLS,
  `<rule from="S" to="${to}"><let name="up">0</let>`,
  `${content}</rule>`,
  A_RULE,
];

test.each([
  ["syntax", 4, inRule('<set attribute="A.x">(+ 1</set>'), "this ( is never closed"],
  ["syntax", 4, inRule('<set attribute="A.x">1 + 2</set>'), "with its operator first"],
  [
    "syntax",
    4,
    inRule('<sett attribute="A.x">1</sett>'),
    "<sett> cannot stand in <rule>: use <let>, <set>, <pre>, <post>",
  ],
  ["syntax", 4, inRule('<set name="A.x">1</set>'), '<set> has no attribute "name"'],
  ["syntax", 4, inRule("<pre>(< 1 2)</pre>"), "&lt;"],
  ["unknown-function", 4, inRule('<set attribute="A.x">(gauss 1 2)</set>'), "unknown function gauss"],
  ["unknown-variable", 4, inRule('<set attribute="A.x">wide</set>'), "unknown variable wide in rule P1"],
  ["unknown-attribute", 4, inRule('<set attribute="A.z">1</set>'), "A has no attribute z (it has: x, y)"],
  ["unknown-symbol", 4, inRule('<set attribute="B.x">1</set>'), "this rule has no symbol B"],
  ["unknown-symbol", 3, inRule("", "B"), '"B" is not declared'],
  ["ambiguous", 4, inRule('<set attribute="A.x">1</set>', "A A"), 'to="Rest:A"'],
  ["unset-attribute", 3, inRule(""), "nothing gives A.x a value in rule P1"],
  ["misplaced", 4, inRule('<set attribute="A.y">1</set>'), "it is synthesized"],
  ["misplaced", 4, inRule('<let name="x">1</let><let name="z">A.y</let><pre>(> z 0)</pre>'), "cannot use A.y"],
  ["duplicate", 4, inRule('<set attribute="A.x">1</set><set attribute="a.X">2</set>'), "sets a.X twice"],
  ["duplicate", 3, [SYMBOLS, '<terminal name="A"/>'], "A is declared in line 2 already"],
  ["attribute-cycle", 4, inRule('<let name="x">z</let><let name="z">A.x</let>'), "x needs z needs A.x needs x"],
  ["attribute-cycle", 4, inRule('<set attribute="A.x">(+ 1 A.y)</set>'), "A.x needs A.y needs A.x"],
  ["no-rule", 2, inRule('<let name="x">1</let>').slice(0, -1), "no rule rewrites A"],
  [
    "endless",
    4,
    ['<nonterminal name="S"/><nonterminal name="A"/>', '<rule from="S" to="A"/>', '<rule from="A" to="A A"/>'],
    "a derivation of A never ends",
  ],
  ["syntax", 3, ['<nonterminal name="S"/>', '<rule from="S" to="" probability="often"/>'], "must be a number"],
  ["unknown-operation", 2, ['<terminal name="t" operation="drill"/>'], "use block, bar"],
])("%s in line %i is refused", (code, line, content, words) => {
  const refusal = {
    code,
    place: expect.objectContaining({ file: "g.xml", line }),
    message: expect.stringContaining(words),
  };
  expect(() => grammarOf(content)).toThrow(expect.objectContaining(refusal));
});

test.each([
  [
    '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><grammar start="S" name="&b;"/>',
    "entities may not be declared",
  ],
  [`<grammar>${"<a>".repeat(300)}${"</a>".repeat(300)}</grammar>`, "nested at most 200 deep"],
  [`<grammar>${" ".repeat(2 ** 20)}</grammar>`, "at most 1 MB"],
  ['<grammar version="2" start="S"/>', "update Facetree"],
  ["<gxl/>", "this is not a generating grammar"],
  ["", "empty"],
])("a file is refused: %#", (text, words) => {
  expect(() => readGeneratingGrammar("g.xml", text)).toThrow(words);
});

test("two symbols may differ in case alone", () => {
  const grammar = grammarOf([
    '<nonterminal name="S" inherited="x"><default attribute="x">2</default></nonterminal><terminal name="s" inherited="x y"/>',
    '<rule from="S" to="s"><set attribute="s.x">(* 5 S.x)</set><set attribute="s.y">(- s.X S.x)</set></rule>',
  ]);
  expect(derive(grammar, { seed: 1 }).nodes.map(({ values }) => values)).toEqual([[2], [10, 8]]);
});

test("the faults of all rules are found at once", () => {
  const { grammar, errors } = checkGeneratingGrammar(
    "g.xml",
    FROZEN.replace("gaussian", "gausian").replace('to="gate"', 'to="door"'),
  );
  expect([grammar, errors.map(({ place }) => [place.line, place.column])]).toEqual([
    undefined,
    [
      [19, 24],
      [27, undefined],
    ],
  ]);
});

test("a file as people save it reads like a clean one", () => {
  const text = FROZEN.replace("Fence &amp; gate", "Zäune");
  const treeOf = (bytes) => writeTree(derive(readGeneratingGrammar("g.xml", bytes), { seed: 1 }));
  const variants = [
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text.replace("UTF-8", "ISO-8859-1"), "latin1"),
    Buffer.from(text, "latin1"),
    Buffer.from(
      text.replaceAll("<rule ", "<RULE ").replaceAll("</rule>", "</RULE>").replaceAll('from="Run"', 'From="RUN"'),
    ),
    Buffer.from(text.replace('"3/4"', '"0,75"').replace("(defun", "; a remark\n<!-- and another -->(defun")),
  ];
  for (const bytes of variants) expect(treeOf(bytes)).toBe(treeOf(Buffer.from(text)));
});

test("a damaged grammar is read, derived or refused, and nothing else", async () => {
  const counts = await fuzz([FROZEN, FROZEN, sampleText("shaft")], (text) => {
    const derivation = derive(readGeneratingGrammar("g.xml", text), { seed: 1 });
    return derivation.grammar.isWorkpiece ? documentOf(derivation) : writeTree(derivation);
  });
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(10);
});
