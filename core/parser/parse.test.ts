import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { printValue } from "../lisp/print";
import { readGraph } from "./input-graph";
import { parse } from "./parse";
import { chainOf, compileFiles, grammarOf, graphOf, refusalOf } from "./testing";
import { decodeStep } from "./trace";

const sample = (name) => readFileSync(new URL(`../../samples/grammars/${name}`, import.meta.url), "utf8");
const covers = (patches) => patches.map(({ nodes }) => nodes.join("")).sort();

describe("the corner example", () => {
  const grammar = compileFiles({ "main.gg": sample("corner.gg"), "main.lisp": sample("corner.lisp") });
  const graph = readGraph(sample("corner.tec"), "corner.tec");

  it("runs as in figure 3.6 of Mauss 1992", () => {
    const { trace, parses, patches, stop } = parse(grammar, graph, { trace: true });
    const complete = (id, successor) => [
      `CHOOSE ${id}`,
      `PROPOSE ${id}`,
      `TO_AGENDA ${successor}`,
      `CONT_CP ${id}`,
      `TO_CHART ${id}`,
    ];
    const partial = (id, ...results) => [`CHOOSE ${id}`, `CONT_PP ${id}`, ...results, `TO_CHART ${id}`];
    expect([...trace].map(decodeStep).map(({ action, patch }) => `${action} ${patch}`)).toEqual(
      [
        ["TO_AGENDA 1", "TO_AGENDA 2", "TO_AGENDA 3"],
        [complete(1, 4), complete(2, 5), complete(3, 6)],
        [partial(4, "TO_AGENDA 7", "TO_AGENDA 8"), partial(5, "TO_AGENDA 9"), partial(6)],
        [complete(7, 10), complete(8, 11), complete(9, 12)],
        partial(10, "TO_PARSES 13"),
      ].flat(2),
    );
    expect([stop, patches.length]).toEqual(["first-parse", 13]);
    expect(parses[0].attributes).toEqual({ area: 26 });
    expect(parses[0].roles.map(({ label, fillers: [{ id, sort }] }) => [label, id, sort.name])).toEqual([
      ["left", 7, "RIGHT-ANGLE"],
      ["right", 8, "RIGHT-ANGLE"],
    ]);
  });

  it("has two parses, and counts the patches of each rule", () => {
    const { parses, counts, stop } = parse(grammar, graph, { all: true });
    expect([stop, ...parses.map(({ id }) => id)]).toEqual(["exhausted", 13, 14]);
    expect(counts).toMatchObject([
      { attempts: 9, partial: 3, complete: 3 },
      { partial: 3, complete: 2 },
    ]);
  });

  it("has four when two faces are equally large", () => {
    const equalFaces = readGraph(sample("corner.tec").replaceAll("(0 0 3)", "(0 0 2)"), "corner.tec");
    expect(parse(grammar, equalFaces, { all: true }).parses).toHaveLength(4);
  });
});

describe("the one-rule grammar of section 3.5", () => {
  const lisp = `(defun largest-first (patch) (patch--size patch))
    (defun inputs-then-chance (patch) (if (patch--rule patch) (random 1000) (values 1000)))
    (defun wrong (patch) (patch--sort patch))`;
  const grammar = grammarOf(
    "((goal A (subsorts F)) (A . left) (A . right))",
    "(A ((A left) (A right ((nr (% left) (% right))))))",
    { lisp },
  );
  const range = (n) => Array.from({ length: n }, (_, index) => index + 1);
  const completeGraph = (n) =>
    graphOf(
      range(n),
      range(n).flatMap((a) => range(a - 1).map((b) => [a, b])),
    );
  const factorial = (n) => range(n).reduce((a, b) => a * b, 1);

  it.each([2, 3, 4, 5, 6])("has (2n-2)!/(n-1)! parses on the complete graph of %i nodes", (n) => {
    expect(parse(grammar, completeGraph(n), { all: true }).parses).toHaveLength(
      factorial(2 * n - 2) / factorial(n - 1),
    );
  });

  it.each(["depth", "random", "Largest-First", "inputs-then-chance", (patch) => -patch.id % 7])(
    "has as many with %s",
    (strategy) => {
      const { parses, patches } = parse(grammar, completeGraph(4), { all: true, strategy });
      expect([parses.length, patches.length]).toEqual([
        120,
        parse(grammar, completeGraph(4), { all: true }).patches.length,
      ]);
    },
  );

  it("gets to a first parse sooner with a good heuristic", () => {
    const patches = (strategy) => parse(grammar, completeGraph(6), { strategy }).patches.length;
    expect(patches("largest-first")).toBeLessThan(patches("breadth") / 5);
  });

  it("repeats a random run for the same seed only", () => {
    const trace = (seed) => parse(grammar, completeGraph(4), { strategy: "random", seed, trace: true }).trace;
    expect(trace(5)).toEqual(trace(5));
    expect(trace(5)).not.toEqual(trace(6));
  });

  it("refuses an unknown heuristic, and one that gives no number", () => {
    expect(refusalOf(() => parse(grammar, completeGraph(2), { strategy: "best" })).code).toBe("unknown-strategy");
    expect(() => parse(grammar, completeGraph(2), { strategy: "wrong" })).toThrow(
      "main.lisp:3:5: expected a number, got F",
    );
  });

  it("stops at the patch budget with the parses found so far", () => {
    const { stop, patches, parses } = parse(grammar, completeGraph(4), { all: true, maxPatches: 250 });
    expect([stop, patches.length]).toEqual(["max-patches", 250]);
    expect(parses.length).toBeGreaterThan(0);
  });

  it("stops at the time budget", () => {
    expect(parse(grammar, completeGraph(12), { all: true, maxMilliseconds: 20, maxPatches: Infinity }).stop).toBe(
      "max-time",
    );
  });

  it("finds no parse of a graph in two pieces", () => {
    expect(
      parse(
        grammar,
        graphOf(
          [1, 1, 1, 1],
          [
            [1, 2],
            [3, 4],
          ],
        ),
        { all: true },
      ).parses,
    ).toEqual([]);
  });
});

describe("path constraints", () => {
  const sorts = "((nonterminal P) (F . a) (F . b) (F . first)) ((nonterminal Q) (P . p) (P . q) (F . f))";
  const pair = "(P ((F a) (F b ((nr (% a) (% b)) (< (% a id) (% b id)) (== first (% a))))))";
  const found = (roles, graph = chainOf([1, 1, 1, 1])) =>
    covers(parse(grammarOf(sorts, `${pair} (Q (${roles}))`), graph, { all: true }).patchesOf("Q"));

  it("forbid every overlap that no ov names", () => {
    expect(found("(P p) (P q ((nr (% p b) (% q a))))")).toEqual(["1234"]);
    expect(found("(P p) (P q ((ov (% p b) (% q a))))")).toEqual(["123", "234"]);
    expect(found("(P p) (P q ((ov (% p a) (% q a)) (ov (% p b) (% q b))))")).toEqual([]);
    expect(found("(P p) (P q ((ov (% p) (% q))))")).toEqual(["12", "23", "34"]);
  });

  it("follow a role that == assigned", () => {
    expect(found("(P p) (F f ((nr (% f) (% p first))))")).toEqual(["123", "234"]);
  });

  it("keep no-nr neighbours out", () => {
    const triangleWithTail = graphOf(
      [1, 1, 1, 1],
      [
        [1, 2],
        [2, 3],
        [1, 3],
        [3, 4],
      ],
    );
    expect(found("(P p) (F f ((nr (% p b) (% f)) (no-nr (% p a) (% f))))", triangleWithTail)).toEqual(["134", "234"]);
  });

  it("work inside other forms, where an ov that holds permits its overlap", () => {
    expect(found("(P p) (P q ((nr (% p a) (% q a)) (or (nr (% p b) (% q b)) (ov (% p b) (% q a)))))")).toEqual([
      "123",
      "234",
    ]);
  });
});

describe("forms in rules", () => {
  const sorts = `((optional TH) (node . id) (ref . face) (attr . name)) ((global WP) (node . id) (attr . name))
    ((nonterminal P (subsorts BIG)) (F . f) (TH . thread) (attr . n) (attr . m)) ((nonterminal BIG))`;
  const graph = graphOf(
    [3],
    [],
    [
      { sort: "TH", id: 8, attributes: { face: 1, name: "M8" } },
      { sort: "th", id: 7, attributes: { FACE: 1, name: "M4" } },
      { sort: "WP", id: 9, attributes: { name: "plate" } },
    ],
  );
  const build = (forms, lisp = "") =>
    parse(grammarOf(sorts, `(P ((F f (${forms}))))`, { lisp }), graph).patchesOf("P")[0];

  it.each([
    ["(list (% f w) (% f id) (% f sort) (% sort) (% m) (% thread name))", "(3 1 F P NIL NIL)"],
    ["(list (length (% f TH)) (% f TH name) (TH-name 1 (% f)) (TH-name 2 (% f)))", '(2 ("M4" "M8") "M8" NIL)'],
    ["(list (%-global WP name) (WP-name) (F-w (% f)) (field (% f) :w) (P-n (% f)))", '("plate" "plate" 3 3 NIL)'],
    ["(list (subsort 'BIG 'P) (subsort 'P 'BIG) (samesort 'P 'BIG) (samesort (% f sort) 'P))", "(T NIL T NIL)"],
    ["(progn (:= m (record :a (record :b 5))) (% m a b))", "5"],
    ["(progn (== thread (second (% f TH))) (% thread name))", '"M8"'],
    ["(mapcar (lambda (x) (* x (% f w))) '(1 2))", "(3 6)"],
    ["(list (patch--sort (% f)) (patch--rule (% f)) (patch--tiepoints (% f)) (graph--size))", "(F NIL 0 1)"],
  ])("%s", (form, value) => {
    expect(printValue(build(`(:= n ${form})`).get("n"))).toBe(value);
  });

  it("count an assignment of nil as satisfied, and a nil predicate as not", () => {
    expect(build("(:= n nil)").attributes).toEqual({ n: [] });
    expect(build("(% n)")).toBeUndefined();
  });

  it("keep the slots of the rule's sort under a computed subsort", () => {
    const patch = build("(subsort (if (> (% f w) 2) 'BIG 'P)) (:= n 1)");
    expect([patch.sort.name, patch.attributes]).toEqual(["BIG", { n: 1 }]);
  });

  it("name the rule and the function when they fail", () => {
    expect(() => build("(half (% n))", "(defun half (x)\n (/ x 2))")).toThrow(
      "main.lisp:2:2: /: expected a number, got NIL (in function half, called from the rule for P at main.gg:4)",
    );
    expect(() => build("(subsort 'F)")).toThrow("main.gg:4:20: expected P or one of its subsorts, got F");
    expect(() => build("(== thread (% f))")).toThrow("expected a patch of sort TH");
  });

  it("get the context of each parse in host functions", () => {
    const functions = { scaled: { arity: 1, call: ([id], factor, patchOf) => patchOf(id).get("w") * factor } };
    const grammar = grammarOf(sorts, "(P ((F f ((:= n (scaled 1))))))", {}, functions);
    expect([2, 5].map((context) => parse(grammar, graph, { context }).patchesOf("P")[0].get("n"))).toEqual([6, 15]);
  });
});

it("stops a rule that feeds itself at the budget, and shows it in the counts", () => {
  const grammar = grammarOf("((nonterminal P (subsorts F)) (P . p))", "(P ((P p)))");
  const { stop, counts, patches } = parse(grammar, chainOf([1]), { maxPatches: 50_000 });
  expect([stop, counts[1].complete, patches.at(-1).nodes]).toEqual(["max-patches", 49_999, [1]]);
});
