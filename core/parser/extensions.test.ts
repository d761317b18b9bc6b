import { describe, expect, it } from "vitest";
import { printValue } from "../lisp/print";
import { parse } from "./parse";
import { chainOf, grammarOf, graphOf } from "./testing";

const SORTS = `((nonterminal ANY (subsorts F))) ((preterminal CPS (supersorts ANY)) (node . id) (ref-list . faces))
  ((optional TH) (node . id) (ref . face))
  ((goal P) (ANY . a) (ANY . b) (F . other) (attr . n) (attr . m) (temp . scratch)) ((goal Q) (P . p) (F . f))`;
const run = (rules, graph, options = "") => parse(grammarOf(SORTS, rules, { options }), graph, { all: true });
const covers = (result, sort = "P") =>
  result
    .patchesOf(sort)
    .map(({ nodes }) => nodes.join(""))
    .sort();

describe("auxiliary edges", () => {
  const graph = graphOf(
    [1, 2, 3],
    [
      [1, 2, "NR", 5],
      [2, 3, "SAME", 6],
      [1, 2, "SAME", 7],
    ],
  );
  const pairs = (constraints, given = graph) => run(`(P ((F a) (F b (${constraints} (< (% a id) (% b id))))))`, given);

  it("count for link, but not for nr and no-nr", () => {
    expect(covers(pairs("(nr (% a) (% b))"))).toEqual(["12"]);
    expect(covers(pairs("(link SAME (% a) (% b))"))).toEqual(["12", "23"]);
    expect(covers(pairs("(link SAME (% b) (% a)) (no-nr (% a) (% b))"))).toEqual(["23"]);
    expect(covers(pairs("(link SAME (% a) (% b)) (not (link NR (% a) (% b)))"))).toEqual(["23"]);
  });

  it("can hold a parse together", () => {
    expect(pairs("(link SAME (% a) (% b))", graphOf([1, 2], [[1, 2, "SAME"]])).parses).toHaveLength(1);
  });

  it.each([
    ["(field (edges 'SAME (% a)) 'k)", "(6 7)"],
    ["(mapcar #'NR-k (edges 'NR (node-patch 1) (% a)))", "(5)"],
    ["(field (edges 'SAME (mapcar #'node-patch '(2 3))) 'k)", "(7)"],
    ["(let ((all (mapcar #'node-patch '(1 2 3)))) (field (edges 'SAME all all) 'k))", "(6 7)"],
    ["(field (neighbours 'SAME (% a)) 'id)", "(1 3)"],
    ["(list (nr (% a) (mapcar #'node-patch '(1 2))) (nr (% a) (list (node-patch 3))) (no-nr (% a) nil))", "(T NIL T)"],
  ])("%s", (form, value) => {
    const [patch] = run(`(P ((F a ((= (% a id) 2) (:= n ${form})))))`, graph).patchesOf("P");
    expect(printValue(patch.get("n"))).toBe(value);
  });
});

describe("preterminals", () => {
  const graph = graphOf(
    [1, 1, 1],
    [
      [1, 2],
      [2, 3],
    ],
    [
      { sort: "CPS", id: 4, attributes: { faces: [1, 2] } },
      { sort: "TH", id: 5, attributes: { face: 2 } },
    ],
  );
  const pair = "(P ((ANY a) (ANY b ((nr (% a) (% b)) (< (% a id) (% b id))))))";

  it("stand beside their nodes, and overlap them", () => {
    expect(covers(run(pair, graph))).toEqual(["12", "123", "23"]);
  });

  it("stand for their nodes with :gather, with all their edges and options", () => {
    const result = run(pair, graph, ":gather t");
    expect([covers(result, "ANY"), covers(result), result.parses.length]).toEqual([["12", "3"], ["123"], 1]);
    const form = "(list (field (neighbours 'NR (% a)) 'id) (field (node-patch 1) 'id) (TH-id 0 (node-patch 1)))";
    expect(run(`(P ((F a ((:= n ${form})))))`, graph, ":gather t").patchesOf("P")[0].get("n")).toEqual([[4], 4, 5]);
  });
});

it("each gives a successor for every value that its forms accept", () => {
  const result = run("(P ((F a) (each n (list 1 2 3) :then ((oddp (% n)) (:= m (* 2 (% n)))))))", chainOf([1]));
  expect(result.patchesOf("P").map(({ attributes }) => attributes)).toEqual([
    { n: 1, m: 2 },
    { n: 3, m: 6 },
  ]);
});

it("assign-all copies the fields that are set and that the sort declares", () => {
  const rule = "(P ((F a ((:= m 1) (assign-all (record :n 5 :m nil :scratch 6 :a 7 :z 8)) (assign-all nil)))))";
  const [patch] = run(rule, chainOf([1])).patchesOf("P");
  expect([patch.attributes, patch.get("scratch"), patch.get("a").id]).toEqual([{ n: 5, m: 1 }, 6, 1]);
});

it("finds a filler by a patch that it names but does not cover", () => {
  const rules = `(P ((F a ((= (% a id) 1) (== other (node-patch 3))))))
    (Q ((F f) (P p ((nr (% f) (% p other))))))`;
  expect(covers(run(rules, chainOf([1, 1, 1, 1])), "Q")).toEqual(["12", "14"]);
});

describe(":pack", () => {
  const both = (forms) => `(P ((F a) (F b ((nr (% a) (% b)) ${forms}))))`;
  const count = (rules, options = ":pack t") => run(rules, chainOf([1, 2]), options).patchesOf("P").length;

  it("keeps one of the patches alike in sort, cover and attributes", () => {
    expect(count(both(""), "")).toBe(2);
    expect(run(both(""), chainOf([1, 2]), ":pack t").counts[1]).toMatchObject({ complete: 1, packed: 1 });
    expect(count(both("(:= n (list (% a w)))"))).toBe(2);
    expect(count(both("(:= n (% a))"))).toBe(2);
  });

  it("ignores temp slots, nil attributes and differences below 1e-6", () => {
    expect(count(both("(:= scratch (% a w))"))).toBe(1);
    expect(count(both("(or (= (% a w) 1) (:= n nil))"))).toBe(1);
    expect(count(both("(:= n (record :x (list (* (- (% a w) 1.5) 1e-8))))"))).toBe(1);
    expect(count(both("(:= n (* (% a w) 1e-5))"))).toBe(2);
  });
});
