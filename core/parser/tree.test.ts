import { expect, it } from "vitest";
import { parse } from "./parse";
import { chainOf, grammarOf } from "./testing";
import { patchTrees } from "./tree";

it("writes a patch as plain data, without its temp slots and assigned roles", () => {
  const grammar = grammarOf(
    "((goal G) (F . face) (F . alias) (attr . Info) (temp . scratch))",
    "(G ((F face ((== alias (% face)) (:= scratch 1) (:= info (record :kind 'flat :of (list (% face) t)))))))",
  );
  expect(patchTrees(parse(grammar, chainOf([5])).parses)).toEqual([
    {
      sort: "G",
      patch: 2,
      attributes: { Info: { kind: "FLAT", of: ["#<F node 1>", true] } },
      children: [{ role: "face", sort: "F", patch: 1, node: 1, attributes: { id: 1, w: 5 }, children: [] }],
    },
  ]);
});

it("cuts a tree that doubles at every level, and the trees after it", () => {
  const grammar = grammarOf("((goal G (subsorts F)) (G . a) (G . b))", "(G ((G a) (G b ((ov (% a) (% b))))))");
  const { parses } = parse(grammar, chainOf([1]), { all: true, maxPatches: 200 });
  const trees = patchTrees(parses.reverse(), 1000);
  expect(trees).toHaveLength(1);
  expect(trees[0].children[1]).toMatchObject({ role: "b", cut: true, children: [] });
});
