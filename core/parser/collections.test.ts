import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "./parse";
import { chainOf, grammarOf, graphOf } from "./testing";

const SORTS = `((nonterminal PIECE (subsorts F PAIR))) ((nonterminal PAIR) (F . a) (F . b))
  ((nonterminal SET) (F . start) (PIECE . members) (F . next) (attr . n))`;
const PAIR = "(PAIR ((F a) (F b ((nr (% a) (% b)) (= (% a w) (% b w)) (< (% a id) (% b id))))))";
const FROM_ONE = "(F start ((= (% start id) 1)))";

/** The members of each SET, in their order, as "2 3 45". */
function sets(roles, graph, options = {}) {
  const result = parse(grammarOf(SORTS, `(SET (${roles})) ${PAIR}`), graph, { all: true, ...options });
  return result.patchesOf("SET").map((set) =>
    set
      .get("members")
      .map(({ nodes }) => nodes.join(""))
      .join(" "),
  );
}

describe("a search :from earlier roles", () => {
  const line = chainOf([1, 2, 3, 9, 4]);
  const from = (options, graph = line) => sets(`${FROM_ONE} (collect F members :from (% start) ${options})`, graph);

  it("takes the neighbours, or with :chain all that it reaches", () => {
    expect(from("")).toEqual(["2"]);
    expect(from(":chain t")).toEqual(["2 3 4 5"]);
  });

  it("sees the candidate, the last member and the members so far", () => {
    expect(from(":chain t :where ((= (% this w) (1+ (% last w))))")).toEqual(["2 3"]);
    expect(from(":chain t :where ((< (length (% members)) 3))")).toEqual(["2 3 4"]);
  });

  it("holds the whole set to :min, :max and :then", () => {
    expect(from(":chain t :max 3")).toEqual([]);
    expect(from(":where (nil)")).toEqual([]);
    expect(from(":where (nil) :min 0")).toEqual([""]);
    expect(from(":chain t :then ((:= n (apply #'+ (% members w))) (= (% n) 18))")).toEqual(["2 3 4 5"]);
  });

  it("follows the edges of :via, and may take over one edge what it refused over another", () => {
    const graph = graphOf(
      [1, 2, 3, 4],
      [
        [1, 2, "NR", 0],
        [1, 3, "NR", 1],
        [3, 2, "NR", 1],
        [2, 4, "SAME", 0],
      ],
    );
    expect(from(":chain t :where ((= (% edge k) 1))", graph)).toEqual(["3 2"]);
    expect(from(":chain t :via (NR SAME) :where ((or (eq (% edge sort) 'SAME) (= (% edge k) 1)))", graph)).toEqual([
      "3 2 4",
    ]);
  });

  it("prefers larger members, then lower ids, and never overlaps", () => {
    expect(sets(`${FROM_ONE} (collect PIECE members :from (% start) :chain t)`, chainOf([7, 7, 7, 7, 7, 7]))).toEqual([
      "23 45 6",
    ]);
  });

  it("lets a later role touch any member", () => {
    const roles = `${FROM_ONE} (collect F members :from (% start) :chain t :where ((< (% this w) 9)))
      (F next ((nr (% members) (% next)) (= (% next id) 4)))`;
    expect(sets(roles, line)).toEqual(["2 3"]);
  });
});

describe("other sources of members", () => {
  const graph = chainOf([1, 2, 9, 2, 1, 9]);

  it(":in keeps the order of its list, and only patches of the sort", () => {
    const list = "(cons (first (edges 'NR (% start))) (mapcar #'node-patch '(5 1 3 2 2)))";
    expect(sets(`${FROM_ONE} (collect F members :in ${list} :where ((< (% this w) 9)))`, graph)).toEqual(["5 2"]);
  });

  it(":seed gives each connected component once", () => {
    expect(sets("(collect F members :seed ((< (% this w) 9)) :where ((< (% this w) 9)))", graph)).toEqual([
      "1 2",
      "4 5",
    ]);
  });

  it(":by groups by equal values", () => {
    expect(sets("(collect F members :seed ((> (% this id) 1)) :by (list (% this w) 'x) :min 2)", graph)).toEqual([
      "2 4",
      "3 6",
    ]);
  });

  it("no source at all takes every patch that passes :where", () => {
    expect(sets(`${FROM_ONE} (collect F members :where ((< (% this w) 9)))`, graph)).toEqual(["2 4 5"]);
    expect(sets("(collect F members :where ((= (% this w) 9)))", graph)).toEqual(["3 6"]);
  });
});

describe("strata", () => {
  const sorts = `((nonterminal FEATURE (subsorts RUN PATTERN))) ((nonterminal RUN) (F . faces) (attr . size))
    ((nonterminal PATTERN) (FEATURE . members)) ((goal PART) (FEATURE . features))`;
  const rules = `(PART ((collect FEATURE features)))
    (PATTERN ((collect FEATURE members :chosen t :by (% this size) :min 2)))
    (RUN ((collect F faces :seed (t) :where ((= (% this w) (% last w))) :then ((:= size (length (% faces)))))))`;
  const grammar = grammarOf(sorts, rules);
  const graph = chainOf([1, 1, 2, 3, 3, 4, 5, 5]);
  const features = (result) =>
    result.parses[0].get("features").map(({ sort, nodes }) => `${sort.name} ${nodes.join("")}`);

  it("close a collection only when all its members are known", () => {
    expect(features(parse(grammar, graph))).toEqual(["PATTERN 124578", "PATTERN 36"]);
  });

  it("let the caller choose once, after all that does not depend on the choice", () => {
    const offers = [];
    const choose = (complete) => {
      offers.push([...new Set(complete.map(({ sort }) => sort.name))]);
      return complete.filter(({ sort, nodes }) => sort.name === "RUN" && nodes[0] > 3);
    };
    expect(features(parse(grammar, graph, { choose }))).toEqual(["PATTERN 4578", "RUN 12", "RUN 3", "RUN 6"]);
    expect(offers).toEqual([["F", "RUN"]]);
  });
});

it("collects the same sets under every strategy", () => {
  const weights = fc.array(fc.nat(1), { minLength: 6, maxLength: 6 });
  const edges = fc.array(fc.tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 6 })), {
    minLength: 4,
    maxLength: 10,
  });
  const roles = fc.constantFrom(
    "(F start) (collect PIECE members :from (% start) :chain t)",
    "(collect PIECE members :seed (t) :where ((< (length (% members)) 2)))",
    "(collect PIECE members :by (% this sort))",
  );
  const property = fc.property(weights, edges, roles, fc.nat(), (w, e, role, seed) => {
    const under = (strategy) => sets(role, graphOf(w, e), { strategy, seed }).sort();
    expect(under("depth")).toEqual(under("breadth"));
    expect(under("random")).toEqual(under("breadth"));
  });
  fc.assert(property, { seed: 3 });
});

it("does work in proportion to the holes of a plate", () => {
  const sorts = "((nonterminal HOLE) (F . wall) (F . top) (F . bottom)) ((goal PLATE) (F . face) (F . walls))";
  const rules = `(HOLE ((F wall ((= (% wall w) 0)))
                        (F top ((nr (% wall) (% top)) (= (% top w) 1)))
                        (F bottom ((nr (% top) (% bottom)) (nr (% wall) (% bottom))))))
    (PLATE ((F face ((= (% face w) 1))) (collect F walls :from (% face) :chain t :where ((counted)))))`;
  let calls = 0;
  const grammar = grammarOf(sorts, rules, {}, { counted: { arity: 0, call: () => ++calls } });
  const holes = Array.from({ length: 1000 }, (_, index) => index + 3);
  const plate = graphOf(
    [1, 2, ...holes.map(() => 0)],
    [
      [1, 2],
      ...holes.flatMap((hole) => [
        [1, hole],
        [2, hole],
      ]),
    ],
  );
  const { patchesOf, parses, counts } = parse(grammar, plate, { all: true });
  expect([patchesOf("HOLE").length, parses.length, calls, counts[1].attempts]).toEqual([1000, 1, 1001, 4002]);
});
