import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzz } from "../input/fuzz";
import { attributeOf } from "./derivation";
import { derive } from "./derive";
import { readWord, writeWord } from "./exchange";
import { parseWord } from "./parse";
import { readGeneratingGrammar } from "./read-grammar";
import { grammarOf, plainGrammar, sampleGrammar, spelled } from "./test-support";
import { documentOf } from "./workpiece/document";

const parse = (grammar, text) => parseWord(grammar, readWord("word.txt", text));
const accepts = (grammar, letters) => "derivation" in parse(grammar, [...letters].join(" "));
const wordsUpTo = (length, alphabet) =>
  length === 0
    ? [""]
    : ["", ...wordsUpTo(length - 1, alphabet).flatMap((word) => [...alphabet].map((letter) => letter + word))];

const sums = plainGrammar([
  "S -> S plus T 0.4",
  "S -> T",
  "T -> T times F 0.3",
  "T -> F",
  "F -> open S close 0.2",
  "F -> x",
]);

test("a derived word is parsed, and an unambiguous one into the tree that it came from", () => {
  const rulesOf = ({ nodes }) => nodes.map(({ rule }) => rule?.name);
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const derivation = derive(sums, { seed });
      fc.pre(derivation.nodes.length < 1000);
      expect(rulesOf(parse(sums, spelled(derivation)).derivation)).toEqual(rulesOf(derivation));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  ["x plus times x", 2, "symbol 3, times, does not fit: expected x or open"],
  ["open x", 2, "the word ends too early: expected"],
  ["x x", 1, "or the end"],
  ["x minus x", 1, "symbol 2, minus, does not fit"],
  ["", 0, "the word ends too early"],
])("%j leaves the language at %i", (text, position, words) => {
  expect(parse(sums, text)).toMatchObject({ position, reason: expect.stringContaining(words) });
});

test("empty rules, cycles and ambiguity do no harm", () => {
  const grammar = plainGrammar(["S -> S S", "S -> S", "S -> a S b", "S -> "]);
  const isBalanced = (word) => word === "" || (word.includes("ab") && isBalanced(word.replace("ab", "")));
  for (const word of wordsUpTo(8, "ab")) expect(accepts(grammar, word), word).toBe(isBalanced(word));
});

test("contexts count: as many a as b as c", () => {
  const rules = ["S -> a S U V", "S -> a U V", "V < U -> Z", "V > Z -> W", "W < Z -> V", "W > V -> U"];
  const grammar = plainGrammar([...rules, "a < U -> b", "b < U -> b", "b < V -> c", "c < V -> c"], 'order="random"');
  expect(wordsUpTo(6, "abc").filter((word) => accepts(grammar, word))).toEqual(["abc", "aabbcc"]);
  expect(["aaabbbccc", "aaabbcbcc", "aaabbbbcc"].map((word) => accepts(grammar, word))).toEqual([true, false, false]);
});

test("a context that is missing is told", () => {
  const grammar = plainGrammar(["S -> T T T", "T -> a", "a < T -> b"]);
  expect(parse(grammar, "a b b")).toMatchObject({ position: 2, reason: expect.stringContaining("finds its context") });
});

test("conditions count", () => {
  const run = (name, letter) => [
    `<nonterminal name="${name}" synthesized="n"/><terminal name="${letter}"/>`,
    `<rule from="${name}" to="${letter} R:${name}"><set attribute="n">(1+ R.n)</set></rule><rule from="${name}" to=""><set attribute="n">0</set></rule>`,
  ];
  const grammar = grammarOf([
    '<nonterminal name="S"/><rule from="S" to="X Y"><post>(= X.n (* 2 Y.n))</post></rule>',
    ...run("X", "a"),
    ...run("Y", "b"),
  ]);
  expect(wordsUpTo(6, "ab").filter((word) => accepts(grammar, word))).toEqual(["", "aab", "aaaabb"]);
  expect(parse(grammar, "a b").reason).toContain("the post-condition of rule P1 (line 2) does not hold");
});

test.each(["street", "shaft", "milled-block"])("an exported word of %s is parsed, with its values", (name) => {
  const grammar = sampleGrammar(name);
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const derivation = derive(grammar, { seed });
    const found = { ...parse(grammar, writeWord(derivation)).derivation, seed };
    expect(writeWord(found)).toBe(writeWord(derivation));
    if (grammar.isWorkpiece) expect(documentOf(found).document).toEqual(documentOf(derivation).document);
  }
});

const fence = readGeneratingGrammar("fence.xml", readFileSync("core/generation/fixtures/version-1.xml"));
const FROZEN = readFileSync("core/generation/fixtures/version-1.word.xml", "utf8");

test("the frozen word is parsed, and a value that the rules contradict is found", () => {
  expect(attributeOf(parse(fence, FROZEN).derivation.nodes[0], "posts")).toBe(FROZEN.match(/"post"/g).length);
  const taller = FROZEN.replace(/1\.2(?![\s\S]*>1\.2<)(?=<)/, "1.5");
  expect(parse(fence, taller)).toMatchObject({
    position: FROZEN.match(/<terminal/g).length - 1,
    reason: expect.stringContaining("its height is not what rule more"),
  });
});

test("a word has a limit", () => {
  expect(accepts(plainGrammar(["S -> a S", "S -> "]), "a".repeat(2000))).toBe(true);
  expect(() => readWord("word.txt", `a\r\n${"a ".repeat(2000)}`)).toThrow(
    "word.txt:2:3999: a word to parse may have at most 2,000",
  );
});

test("a damaged word is parsed or refused, and nothing else", async () => {
  const counts = await fuzz([FROZEN, "post rails post gate post"], (text) => parse(fence, text));
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(10);
});
