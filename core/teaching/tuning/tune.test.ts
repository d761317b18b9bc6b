import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../parser/parse";
import { chainOf, compileFiles, grammarOf } from "../../parser/testing";
import { HeuristicSpace } from "./heuristic";
import { randomShaft } from "./test-shafts";
import { toFirstParse, tune } from "./tune";

const shaftWith = (lisp = "") =>
  compileFiles({ "main.gg": readFileSync("samples/grammars/shaft.gg", "utf8"), "main.lisp": lisp });
const training = (grammar) => [1, 2, 3].map((seed) => randomShaft(grammar, 7, seed));
const QUICK = { generations: 4, population: 16 };
const tuning = tune(training(shaftWith()), QUICK);

test("the learned function saves most patches on a graph that it has not seen", () => {
  const unseen = randomShaft(shaftWith(tuning.lisp), 10, 99);
  const [breadth, learned] = ["breadth", "learned"].map((strategy) => toFirstParse(unseen, strategy, 1e5));
  expect([tuning.gains, learned.stop]).toEqual([true, "first-parse"]);
  expect(learned.patches.length).toBeLessThan(breadth.patches.length / 5);
});

test("the Lisp function takes just the patches that the search counted", () => {
  const counts = training(shaftWith(tuning.lisp)).map((each) => toFirstParse(each, "learned", 1e5).patches.length);
  expect(counts).toEqual(tuning.examples.map(({ learned }) => learned.patches));
});

test("one seed gives one result", () => {
  expect(tune(training(shaftWith()), QUICK)).toEqual(tuning);
});

test("no heuristic changes the set of parses", () => {
  const space = new HeuristicSpace(["LONGTURN", "SHOULDER", "GROOVE", "RSR"]);
  const treeOf = (patch) => `${patch.sort.name}(${patch.node?.id ?? patch.cast.map(treeOf)})`;
  const weights = fc.array(fc.integer({ min: -5000, max: 5000 }), {
    minLength: space.scales.length,
    maxLength: space.scales.length,
  });
  fc.assert(
    fc.property(weights, fc.nat(), (drawn, seed) => {
      const { grammar, input } = randomShaft(shaftWith(space.lisp(drawn)), 5, seed);
      const [breadth, lisp, direct] = ["breadth", "learned", space.strategy(drawn, grammar)].map((strategy) =>
        parse(grammar, input().graph, { all: true, strategy }).parses.map(treeOf),
      );
      expect(lisp).toEqual(direct);
      expect(lisp.sort()).toEqual(breadth.sort());
    }),
    { seed: 1, numRuns: 15 },
  );
});

const chain = (grammar, name, weights) => ({ name, grammar, input: () => ({ graph: chainOf(weights) }) });

test("examples without a parse are left out, and refused if there are no others", () => {
  const grammar = grammarOf("((goal ALL) (F . f))", "(ALL ((F f)))");
  const [one, two] = [chain(grammar, "one", [1]), chain(grammar, "two", [1, 1])];
  expect(tune([one, two], QUICK)).toMatchObject({ skipped: ["two"], gains: false, generations: 1 });
  expect(() => tune([two], QUICK)).toThrow("two: the grammar has no parse for it");
});

test("a grammar that explodes is refused with the rule's name", () => {
  const grammar = grammarOf("((nonterminal X) (F . f) (X . x))", "(X ((F f))) (X ((X x)))");
  expect(() => tune([chain(grammar, "two", [1, 1])], { ...QUICK, maxPatches: 200 })).toThrow(
    /the rule for X at main\.gg:3/,
  );
});
