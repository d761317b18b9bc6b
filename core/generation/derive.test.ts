import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attributeOf, subtreeOf, wordOf } from "./derivation";
import { derive, deriveAnew } from "./derive";
import { writeTree } from "./exchange";
import { classOf } from "./grammar";
import { applyMatrix } from "./matrix";
import { grammarOf, plainGrammar, sampleGrammar, spelled } from "./test-support";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const street = sampleGrammar("street");
const named = (derivation, name) => derivation.nodes.filter(({ symbol }) => symbol.name === name);

/** The value of an expression, for each of so many seeds. */
function draws(expression, count = 1) {
  const grammar = grammarOf([
    `<nonterminal name="S" synthesized="v"/><rule from="S" to=""><set attribute="v">${expression}</set></rule>`,
  ]);
  return seeds(count).map((seed) => attributeOf(derive(grammar, { seed }).nodes[0], "v"));
}

/** Within four standard deviations of a binomial count. */
function expectShare(items, item, probability) {
  const count = items.filter((other) => other === item).length;
  const deviation = Math.sqrt(items.length * probability * (1 - probability));
  expect(Math.abs(count - items.length * probability), `${item}: ${count}`).toBeLessThanOrEqual(4 * deviation);
}

describe("choosing rules", () => {
  const grammar = plainGrammar(["S -> a a 0.1", "S -> b b 0.6", "S -> c c", "S -> d", "S -> e e 0"]);
  const words = (strategy) => seeds(4000).map((seed) => spelled(derive(grammar, { seed, strategy }))[0]);

  test("frequencies follow the probabilities, and rules without one share the rest", () => {
    const letters = words();
    for (const [letter, share] of Object.entries({ a: 0.1, b: 0.6, c: 0.15, d: 0.15, e: 0 }))
      expectShare(letters, letter, share);
  });

  test("so do those within one derivation", () => {
    const roofs = named(derive(street, { seed: 3, parameters: { length: 7500 } }), "Roof").map(({ rule }) => rule.name);
    expect(roofs.length).toBeGreaterThan(1500);
    for (const [rule, share] of Object.entries({ hipped: 0.3, gabled: 0.5, pent: 0.2 }))
      expectShare(roofs, rule, share);
  });

  test("the strategy can be exchanged", () => {
    const letters = words("uniform");
    for (const letter of "abcde") expectShare(letters, letter, 0.2);
    const last = { hint: "", choose: (rules) => rules.at(-1) };
    expect(["first", "likeliest", "shortest", last].map((strategy) => [...new Set(words(strategy))].join())).toEqual([
      ..."abde",
    ]);
    expect(() => derive(grammar, { seed: 1, strategy: "constructor" })).toThrow('there is no strategy "constructor"');
  });

  test("a seed always gives the same tree, and another seed another", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const tree = (used) => writeTree({ ...derive(street, { seed: used, parameters: { length: 20 } }), seed: 0 });
        expect(tree(seed)).toBe(tree(seed));
        expect(tree(seed)).not.toBe(tree(seed + 1));
      }),
      { seed: 1, numRuns: 15 },
    );
  });
});

describe("values", () => {
  test("uniform and Gaussian ones have their mean and spread", () => {
    const moments = (values) => {
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      return [mean, Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length)];
    };
    const gaussian = draws("(gaussian 8 2)", 5000);
    expect(moments(gaussian)).toEqual([expect.closeTo(8, 0.7), expect.closeTo(2, 0.7)]);
    expectShare(
      gaussian.map((value) => Math.abs(value - 8) < 2),
      true,
      0.6827,
    );
    expect(moments(draws("(uniform 2 8)", 5000))).toEqual([expect.closeTo(5, 0.7), expect.closeTo(Math.sqrt(3), 0.7)]);
    expect([...new Set(draws("(uniform-integer -1 2)", 100))].sort()).toEqual([-1, 0, 1, 2]);
    expect(draws("(gaussian 0 5 1 2)", 200).every((value) => value >= 1 && value <= 2)).toBe(true);
  });

  test("a ref is moved, turned and scaled in its own coordinates", () => {
    const [ref] = draws("(scale (translate (rotate (translate (origin) 10 0 0) :z 90) 5 0 1) 2 3 4)");
    expect(applyMatrix(ref, [1, 1, 1])).toEqual([7, 7, 5]);
    expect(draws("(transform (rotate (origin) '(1 1 1) 120) '(1 0 0))")[0]).toEqual(
      [0, 1, 0].map((x) => expect.closeTo(x)),
    );
  });

  test("they pass down and up: the street's houses stand side by side, and are counted", () => {
    const derivation = derive(street, { seed: 5 });
    const houses = named(derivation, "House");
    expect(attributeOf(derivation.nodes[0], "houses")).toBe(houses.length);
    const spans = houses
      .map((house) => [0, attributeOf(house, "length")].map((x) => applyMatrix(attributeOf(house, "ref"), [x, 0, 0])))
      .filter(([[, y]]) => y > 0)
      .flatMap((ends) => ends.map(([x]) => x + 1e-9));
    expect(spans.length).toBeGreaterThan(10);
    for (const [index, x] of spans.entries()) expect(x).toBeGreaterThan((spans[index - 1] ?? 0) - 1e-6);
    expect(spans.at(-1)).toBeLessThan(70.001);
  });

  test("a default wins over a parameter of the same name: every window lies on its house", () => {
    const houses = named(derive(street, { seed: 1 }), "House");
    const xsOf = (node) =>
      [0, attributeOf(node, "length")].map((x) => applyMatrix(attributeOf(node, "ref"), [x, 0, 0])[0]);
    const windows = houses.flatMap((house) =>
      named({ nodes: subtreeOf(house) }, "window").map((window) => [window, house]),
    );
    expect(windows.length).toBeGreaterThan(50);
    for (const [window, house] of windows) {
      const [from, to] = xsOf(house);
      expect(attributeOf(window, "length")).toBe(1.2);
      for (const x of xsOf(window)) expect((x - from) * (to - x)).toBeGreaterThan(0);
    }
  });

  test("an inherited one may wait for a synthesized one, even of its own symbol", () => {
    const grammar = grammarOf([
      '<nonterminal name="S"/><nonterminal name="L" inherited="total" synthesized="count"/><terminal name="a" inherited="total"/>',
      '<rule from="S" to="L"><set attribute="L.total">L.count</set></rule>',
      '<rule from="L" to="a R:L" probability="0.8"><set attribute="count">(1+ R.count)</set></rule>',
      '<rule from="L" to=""><set attribute="count">0</set></rule>',
    ]);
    const words = seeds(30).map((seed) => wordOf(derive(grammar, { seed })));
    expect(words.flat().length).toBeGreaterThan(30);
    for (const word of words) for (const letter of word) expect(attributeOf(letter, "total")).toBe(word.length);
  });

  test("a fault in an expression names its place and rule", () => {
    expect(() => draws("\n  (+ 1 (/ 1 0))")).toThrow("g.xml:3:8: /: division by zero (in rule P1)");
  });

  test("parameters can be set, and only those that there are", () => {
    expect(named(derive(street, { seed: 1, parameters: { LENGTH: 5 } }), "House")).toEqual([]);
    expect(() => derive(street, { seed: 1, parameters: { width: 5 } })).toThrow(
      'no parameter "width" (it has: length, storeys)',
    );
  });
});

describe("conditions", () => {
  const bits = (condition) =>
    grammarOf([
      '<nonterminal name="S"/><nonterminal name="B" synthesized="v"/><terminal name="o"/><terminal name="i"/>',
      `<rule from="S" to="P:B Q:B R:B T:B U:B V:B"><post>${condition}</post></rule>`,
      '<rule from="B" to="o"><set attribute="v">0</set></rule><rule from="B" to="i"><set attribute="v">1</set></rule>',
    ]);

  test("a post-condition takes subtrees back until it holds", () => {
    const grammar = bits("(= 37 (+ (* 32 P.v) (* 16 Q.v) (* 8 R.v) (* 4 T.v) (* 2 U.v) V.v))");
    for (const seed of seeds(20)) expect(spelled(derive(grammar, { seed }))).toBe("i o o i o i");
  });

  test("pre-conditions backtrack through the rules above: eight queens", () => {
    const grammar = grammarOf([
      `<functions>(defun safe (row rows far) (or (null rows)
         (and (/= row (first rows)) (/= far (abs (- row (first rows)))) (safe row (rest rows) (1+ far)))))</functions>`,
      '<nonterminal name="S" inherited="rows"><default attribute="rows">nil</default></nonterminal><terminal name="q" inherited="row"/>',
      '<rule from="S" to=""><pre>(= (length rows) 8)</pre></rule>',
      ...seeds(8).map(
        (row) =>
          `<rule from="S" to="q N:S"><let name="row">${row}</let><pre>(safe row rows 1)</pre><set attribute="N.rows">(cons row rows)</set></rule>`,
      ),
    ]);
    const rows = wordOf(derive(grammar, { seed: 1, strategy: "first" })).map((queen) => attributeOf(queen, "row"));
    expect(rows).toEqual([0, 4, 7, 5, 2, 6, 1, 3]);
  });

  test("a failure deep down is mended by a value far above", () => {
    const levels = seeds(8).map(
      (level) =>
        `<nonterminal name="L${level}" inherited="x"/><rule from="L${level}" to="L${level + 1}"><let name="luck">(uniform 0 1)</let></rule>`,
    );
    const grammar = grammarOf([
      '<nonterminal name="S"/><rule from="S" to="L0"><let name="x">(uniform 0 1)</let></rule>',
      ...levels,
      '<nonterminal name="L8" inherited="x"/><rule from="L8" to=""><pre>(> x 0.5)</pre></rule>',
    ]);
    for (const seed of seeds(10)) expect(attributeOf(derive(grammar, { seed }).nodes.at(-1), "x")).toBeGreaterThan(0.5);
  });

  test("those that nothing meets are refused by name", () => {
    expect(() => derive(bits("(> P.v 1)"), { seed: 1 })).toThrow(
      /^g.xml:3: no derivation was found.*post-condition of rule P1 fails/,
    );
    const never = grammarOf(['<nonterminal name="S"/>', '<rule name="only" from="S" to=""><pre>(> 1 2)</pre></rule>']);
    expect(() => derive(never, { seed: 1 })).toThrow(/^g.xml:3: .* the pre-condition of rule only fails$/);
  });
});

describe("contexts", () => {
  test("a rule applies only between its neighbours", () => {
    const grammar = plainGrammar(["S -> T T T T T T z", "T -> a", "T -> b", "a < T -> c", "T > z -> d"]);
    const words = seeds(200).map((seed) => spelled(derive(grammar, { seed })));
    expect(words.filter((word) => /(^|[^a] )c|d [^z]/.test(word))).toEqual([]);
    expect(["a c", "d z"].map((part) => words.some((word) => word.includes(part)))).toEqual([true, true]);
  });

  test("a symbol waits until its context has been derived", () => {
    const grammar = plainGrammar(["S -> X Y Z", "X > y -> x", "Y > z -> y", "Z -> z", "Z -> w"]);
    for (const seed of seeds(10)) expect(spelled(derive(grammar, { seed }))).toBe("x y z");
    expect(() => derive(plainGrammar(["S -> X w", "X > y -> x"]), { seed: 1 })).toThrow(
      "no rule for X finds its context",
    );
  });

  test("in random order they give as many a as b as c", () => {
    const rules = ["S -> a S U V", "S -> a U V", "V < U -> Z", "V > Z -> W", "W < Z -> V", "W > V -> U"];
    const grammar = plainGrammar([...rules, "a < U -> b", "b < U -> b", "b < V -> c", "c < V -> c"], 'order="random"');
    const words = seeds(60).map((seed) => spelled(derive(grammar, { seed })).replaceAll(" ", ""));
    for (const word of words) expect(word).toBe([..."abc"].map((letter) => letter.repeat(word.length / 3)).join(""));
    expect(words).toEqual(expect.arrayContaining(["abc", "aabbcc", "aaabbbccc"]));
  });

  test("the class of a grammar is told", () => {
    const classes = [
      ["S -> a S", "S -> "],
      ["S -> a S b", "S -> "],
      ["S -> a T", "a < T -> b"],
    ].map((rules) => classOf(plainGrammar(rules)));
    expect(classes).toEqual(["regular", "context-free", "context-sensitive"]);
  });
});

describe("deriving anew", () => {
  const outside = (derivation, node) => {
    const inside = new Set(subtreeOf(derivation.nodes[node.id]));
    return derivation.nodes.filter((other) => !inside.has(other)).map(({ rule, values }) => [rule?.name, values]);
  };

  test("changes the subtree, and nothing else", () => {
    const before = derive(street, { seed: 2 });
    for (const roof of named(before, "Roof")) {
      const after = deriveAnew(before, roof.id);
      expect(after.nodes[roof.id].rule.name).not.toBe(roof.rule.name);
      expect(outside(after, roof)).toEqual(outside(before, roof));
    }
  });

  test("keeps what was derived anew before, and can be repeated", () => {
    const start = derive(street, { seed: 2 });
    const [first, second] = named(start, "Roof");
    const twice = () => deriveAnew(deriveAnew(start, first.id), second.children[0].id);
    expect([first, second].map(({ id, rule }) => twice().nodes[id].rule !== rule)).toEqual([true, true]);
    expect(writeTree(twice())).toBe(writeTree(twice()));
  });

  test("passes the new subtree's values on, and leaves one that has no choice", () => {
    const before = derive(street, { seed: 2 });
    const after = deriveAnew(before, named(before, "Row")[1].id);
    expect(attributeOf(after.nodes[0], "houses")).toBe(named(after, "House").length);
    expect(spelled(after)).not.toBe(spelled(before));
    expect(deriveAnew(before, named(before, "Storeys")[0].id)).toBe(before);
  });
});

describe("a derivation that does not end", () => {
  test("is stopped, with the rule to blame", () => {
    expect(() => derive(plainGrammar(["S -> S S 0.999", "S -> a"]), { seed: 1 })).toThrow(
      /^g.xml:2: the derivation does not end.*rule P1/,
    );
  });

  test("in an expression is stopped too", () => {
    expect(() => draws("(dotimes (i 1e12) i)")).toThrow("no result after");
    const busy = grammarOf([
      '<nonterminal name="S"/><rule from="S" to="S" probability="1"><let name="x">(dotimes (i 1e6) i)</let></rule><rule from="S" to=""/>',
    ]);
    expect(() => derive(busy, { seed: 1 })).toThrow("the derivation has no result after 50,000,000 steps");
  });

  test("but a tree may be very deep", () => {
    const grammar = grammarOf([
      '<parameter name="n" value="50000"/><nonterminal name="S" inherited="n" synthesized="depth"/>',
      '<rule from="S" to="R:S" probability="1"><pre>(> n 0)</pre><set attribute="R.n">(1- n)</set><set attribute="depth">(1+ R.depth)</set></rule>',
      '<rule from="S" to=""><set attribute="depth">0</set></rule>',
    ]);
    expect(attributeOf(derive(grammar, { seed: 1 }).nodes[0], "depth")).toBe(50_000);
  });
});
