import { describe, expect, it } from "vitest";
import { projectGraph, readGraph } from "./input-graph";
import { parse } from "./parse";
import { grammarOf, refusalOf } from "./testing";

const grammar = grammarOf(
  `((global WP) (node . id)) ((optional TH) (node . id) (ref . face))
   ((preterminal CPS) (node . id) (ref-list . faces)) ((nonterminal P))`,
  "",
);

describe("a graph that does not fit is refused at its node", () => {
  it.each([
    ["(RA 2)", "illegal-node-sort", "may not have the sort RA"],
    ["(P 2)", "illegal-node-sort", "it is a nonterminal sort"],
    ["(IDLE 2)", "illegal-node-sort", "it is a goal sort"],
    ["F", "invalid-node", "invalid node structure"],
    ["(F (w 1))", "invalid-node", "invalid node structure"],
    ["(F 2.5)", "invalid-node", "not a whole number"],
    ["(F 2 (w 1 2))", "invalid-node", "expected (attribute value)"],
    ["(F 2 (w 1) (W 2))", "invalid-node", "twice"],
    ["(F 2 (x 1) (w 1) (__proto__ 2))", "undeclared-slot", "does not declare x, __proto__"],
    ["(WP 2)", "duplicate-global", "a global WP node already exists"],
    ["(F 1)", "duplicate-node", "two nodes have the id 1"],
    ["(NR 2 (a 1) (b 7))", "invalid-reference", "b of NR 2 names node 7, which does not exist"],
    ["(NR 2 (a 1) (b 0))", "invalid-reference", "which is global"],
    ["(NR 2 (a 1))", "invalid-reference", "must name two nodes, as a and b"],
    ["(TH 2 (face 7))", "invalid-reference", "does not exist"],
    ["(CPS 2)", "invalid-reference", "refers to no node"],
    ["(CPS 2 (faces (1 3))) (CPS 3 (faces (2)))", "invalid-reference", "CPS 2 gathers itself"],
  ])("%s", (text, code, words) => {
    const error = refusalOf(() => parse(grammar, readGraph(`(WP 0) (F 1)\n${text}`, "g.tec")));
    expect(error).toMatchObject({ code, place: { file: "g.tec", line: 2 }, reason: expect.stringContaining(words) });
  });
});

it("refuses a text without nodes", () => {
  expect(() => readGraph("; nothing\n", "g.tec")).toThrow("g.tec: the graph has no nodes");
});

it("makes a patch for each terminal and preterminal, in the order of their ids", () => {
  const text = "(NR 0 (a 5) (b 2)) (F 5) (CPS 9 (faces (5 2))) (F 2) (TH 3 (face 9)) (WP 4)";
  expect(parse(grammar, readGraph(text, "g.tec")).patches.map(({ nodes }) => nodes)).toEqual([[2], [5], [2, 5]]);
});

it("projects a richer graph onto a grammar, but never loses a terminal", () => {
  const text = "(F 1 (w 1) (colour 2)) (RSC 2) (NR 3 (a 1) (b 2) (angle 90)) (SAME 4 (a 1) (b 2)) (NOTE 5)";
  const { nodes } = projectGraph(readGraph(text, "g.tec"), grammar, new Set(["F", "RSC"]));
  expect(nodes.map(({ id, attributes }) => [id, attributes])).toEqual([
    [1, { w: 1 }],
    [2, {}],
    [3, { a: 1, b: 2 }],
  ]);
});
