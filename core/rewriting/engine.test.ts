import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input/errors";
import { run } from "./testing";

const MODEL = `
  node class Hub extends Town, Port { rank = 5; }
  abstract node class Place { name: string; rank: int = 1 + 1; }
  node class Town extends Place { size: double; }
  node class Port extends Place { open: boolean; }
  abstract directed edge class Way { toll: int; }
  edge class Road extends Way;
  edge class Ferry extends Way;`;

const SEED = `rule Seed { modify {
  a:Town -:Road-> b:Hub -f:Ferry-> c:Port; b -:Road-> b;
  eval { a.name = "a"; b.name = "b"; c.name = "c"; f.toll = 7; } } }`;

const filesOf = (rules) => ({ "m.gm": MODEL, "r.grg": `using m;\n${rules}\n${SEED}` });
const after = (rules, sequence = "R", options = {}) =>
  run(`new graph r\nexec Seed\nexec ${sequence}\nexport o.gxl`, filesOf(rules), options);

function inWords({ nodes, edges }) {
  const name = (id) => nodes.find((node) => node.id === id).attributes.name || "?";
  return [
    nodes.map(({ id }) => name(id)).join(""),
    ...edges.map(({ from, to, type }) => name(from) + type[0] + name(to)),
  ].join(" ");
}

test.each([
  ["deletes a node with its edges", "x:Hub; modify { delete(x); }", "ac"],
  ["deletes an edge", "-e:Ferry->; modify { delete(e); }", "abc aRb bRb"],
  ["replaces: drops what it does not name", "x:Town -:Road-> y:Hub; replace { x <-:Ferry- y; }", "abc bFc bRb bFa"],
  ["replaces: keeps an edge that it names", "x:Town -e:Ferry-> y:Port; z:Town; replace { x -e-> y; }", "bc bFc bRb"],
  ["replaces: deletes anonymous nodes", "x:Hub --> .; replace { x; }", "ab aRb bRb"],
  ["redirects a target", "x:Hub -e:Ferry-> .; y:Town; modify { x -e->! y; }", "abc aRb bFa bRb"],
  ["redirects a source", "x:Hub -e:Ferry-> p:Port; y:Town; modify { y !-e-> p; }", "abc aRb aFc bRb"],
  ["reverses an edge", "x:Hub -e:Ferry-> p:Port; modify { x !<-e-! p; }", "abc aRb cFb bRb"],
  ["saves a redirected edge", "x:Hub -e:Ferry-> p:Port; replace { :Town !-e-> p; }", "ac? ?Fc"],
  ["matches a supertype", 'x:Port; if { x.rank == 5; } modify { eval { x.name = "B"; } }', "aBc aRB BFc BRB"],
  ["matches either way", "x:Hub <-e:Road-> y:Town; modify { delete(e); }", "abc bFc bRb"],
  ["matches a loop", "x:Node -e:Edge-> x; modify { delete(e); }", "abc aRb bFc"],
  ["keeps two nodes apart", "x:Hub -e:Road-> y:Hub; modify { delete(e); }", "abc aRb bFc bRb"],
  ["lets them meet by hom", "x:Hub -e:Road-> y:Hub; hom(x, y); modify { delete(e); }", "abc aRb bFc"],
  ["deletes rather than keeps", "x:Hub; y:Hub; hom(x, y); replace { y -:Road-> :Town; }", "ac?"],
  ["heeds a negative", "x:Place; negative { x -->; } modify { delete(x); }", "ab aRb bRb"],
  [
    "heeds a negative's condition",
    "x:Town; negative { x -e:Way->; if { e.toll == 0; } } modify { delete(x); }",
    "abc aRb bFc bRb",
  ],
  [
    "nests negatives",
    "x:Port; negative { x -->; negative { :Hub -:Road-> :Port; } } modify { delete(x); }",
    "ab aRb bRb",
  ],
  [
    "lets a negative match what it does not mention",
    "x:Hub; negative { :Hub; } modify { delete(x); }",
    "abc aRb bFc bRb",
  ],
  ["keeps it off what it mentions", "x:Hub; negative { x; :Hub; } modify { delete(x); }", "ac"],
  [
    "takes a name before its declaration",
    'if { y.name == "c"; } x --> y; x:Hub; y:Port; modify { delete(y); }',
    "ab aRb bRb",
  ],
  ["reads what it deletes", "x:Hub; modify { delete(x); y:Town; eval { y.name = x.name + x.rank; } }", "acb5"],
])("a rule %s", (_, body, expected) => {
  expect(inWords(after(`rule R { ${body} }`).graph)).toBe(expected);
});

test.each([
  ["7 / 2", 3],
  ["-7 / 2 + 7 % 4", 0],
  ["7 / 2.0", 3.5],
  ["1 + 2 * 3 - -1", 8],
  ["pow(pow(5.0,2.0)-pow(3.0,2.0),0.5)", 4],
  ["Math::max(2, 3) / 2 + Math::sqrt(.25)", 1.5],
  ["(int)2.9 + (double)1 / 4", 2.25],
  ["round(2.5) + round(3.5) + 1e1 + 0x10 + 1f", 33],
  ['x.rank<-1 || "a" < "b" && !(true ^ true) ? 1 : 2', 1],
  ["false && 1 / 0 == 0 ? 1 : twice(x.rank)", 10],
])("%s is %d", (text, value) => {
  const twice = "function twice(var n:double):double { def var sum:double = n; sum += n; return(sum); }";
  const { graph } = after(`${twice} rule R { x:Hub; modify { eval { x.size = ${text}; } } }`);
  expect(graph.nodes[1].attributes).toEqual({ name: "b", rank: 5, size: value, open: false });
});

test.each([
  ["Cut*", "succeeded", 3],
  ["Cut[2]", "succeeded", 2],
  ["Cut[4]", "failed", 3],
  ["Cut[1:*] ;> Cut+", "failed", 3],
  ["Cut || Cut", "succeeded", 1],
  ["Cut | Cut", "succeeded", 2],
  ["!HasFerry && Cut", "failed", 0],
  ["false & Cut", "failed", 1],
  ["[Cut]", "succeeded", 3],
  ["[Raze]", "succeeded", 1],
  ["(HasFerry && Cut)*", "succeeded", 2],
  ["Grow(3)", "succeeded", 4],
])("the sequence %s has %s after %d rewrites", (sequence, outcome, rewrites) => {
  const rules = `rule Cut { -e:Edge->; modify { delete(e); } }
    test HasFerry { -:Ferry->; }
    rule Raze { x:Hub <--> y:Place; modify { delete(x); } }
    rule Grow(var n:int) { x:Hub; modify { exec(Chain(x, n)); } }
    rule Chain(last:Town, var n:int) { if { n > 0; } modify { last -:Road-> next:Town; exec(Chain(next, n - 1)); } }`;
  expect(after(rules, sequence).executions[1]).toMatchObject({ outcome, rewrites });
});

test("an export has whole numbers as such, and text as text", () => {
  const { gxl, graph } = after(
    "rule R(var s:string) { x:Hub; modify { eval { x.name = s; } } }",
    'R("<a> & \\"b\\" # //")',
  );
  expect(gxl).toMatch(/name="toll">\s*<int>7<\/int>/);
  expect(graph.nodes[1].attributes.name).toBe('<a> & "b" # //');
});

test("a graph that is exported and imported again is the same", () => {
  const { gxl, graph } = after("", "true");
  const again = run("import g.gxl r.grg\nexec Seed\nexport o.gxl", { ...filesOf(""), "g.gxl": gxl }).graph;
  expect(inWords(again)).toBe("abcabc aRb bFc bRb aRb bFc bRb");
  expect(again.nodes.slice(0, 3)).toEqual(graph.nodes);
});

const RANDOM = `rule Add(var n:int) { modify { x:Town; eval { x.rank = n; } } }
  rule Tie(var m:int, var n:int) { x:Town; y:Town; hom(x, y); if { x.rank == m && y.rank == n; } modify { x -:Road-> y; } }
  rule Drop(var n:int) { x:Town; if { x.rank == n; } modify { delete(x); } }
  rule Omit(var n:int) { x:Town; if { x.rank == n; } replace {} }
  rule Mark { x:Town --> y:Town --> z:Town; negative { x --> z; } modify { :Port; } }`;
const rank = fc.integer({ min: 0, max: 5 });
const pairs = fc.array(fc.tuple(rank, rank), { maxLength: 14 });

function randomGraph(ties, last) {
  const lines = [0, 1, 2, 3, 4, 5].map((n) => `exec Add(${n})`).concat(ties.map(([m, n]) => `exec Tie(${m}, ${n})`));
  return run(["new graph r", ...lines, `exec ${last}`, "export o.gxl"].join("\n"), filesOf(RANDOM)).graph;
}

test("deleting a node leaves no dangling edge, and takes no other", () => {
  const property = fc.property(pairs, rank, fc.constantFrom("Drop", "Omit"), (ties, gone, rule) => {
    const { nodes, edges } = randomGraph(ties, `${rule}(${gone})`);
    const rankOf = (id) => nodes.find((node) => node.id === id)?.attributes.rank;
    expect(edges.map(({ from, to }) => [rankOf(from), rankOf(to)])).toEqual(ties.filter((tie) => !tie.includes(gone)));
  });
  fc.assert(property, { seed: 8, numRuns: 50 });
});

test("the search finds just the matches that trying all pairs of edges does", () => {
  const property = fc.property(pairs, (ties) => {
    const isOpenPath = ([a, b], [c, d]) =>
      b === c && new Set([a, b, d]).size === 3 && !ties.some(([m, n]) => m === a && n === d);
    const expected = ties.flatMap((first) => ties.filter((second) => isOpenPath(first, second)));
    expect(randomGraph(ties, "[Mark]").nodes.length - 6).toBe(expected.length);
  });
  fc.assert(property, { seed: 8, numRuns: 50 });
});

test.each([
  [
    "rule R { x:Town;\n  alternative { a {} } modify {} }",
    'r.grg:3:3: a choice of patterns ("alternative") is not supported',
  ],
  ["rule R { iterated { x:Town; } modify {} }", 'r.grg:2:10: a repeated pattern ("iterated")'],
  ["pattern P { x:Town; }", 'r.grg:2:1: a subpattern ("pattern")'],
  ["rule R : (Town) { modify {} }", "r.grg:2:8: a rule's result"],
  ['rule R { modify { emit("x"); } }', 'r.grg:2:19: text output ("emit")'],
  ["rule R { x:Town; modify { y:Hub<x>; } }", "r.grg:2:32: retyping"],
  ["rule R { x:Town -- y:Town; modify {} }", "r.grg:2:17: an undirected edge"],
  ["rule R { x:Town; if { x.name.length() > 1; } modify {} }", 'r.grg:2:30: the method "length"'],
  ["rule R { x:Town; if { typeof(x) == Hub; } modify {} }", 'r.grg:2:23: a type query ("typeof")'],
  ["rule R { if { random() > 0; } modify {} }", 'r.grg:2:15: the function "random"'],
  ["rule R { x:City; modify {} }", 'r.grg:2:12: the model has no class "City"'],
  ["rule R { x:Road; modify {} }", '"Road" is no node class'],
  ["rule R { modify { x:Place; } }", "Place is abstract"],
  ["rule R { x:Town; if { x.open; } modify {} }", 'r.grg:2:25: Town has no attribute "open"'],
  [
    "rule R { x:Town; modify { eval { x.rank = 1.5; } } }",
    "r.grg:2:43: this is of the type double, but int is expected",
  ],
  ["rule R { x:Town; if { x.name == 1; } modify {} }", '"==" does not apply to string and int'],
  ["rule R { x:Town -e:Edge-> y:Town; modify { y -e-> x; } }", 'put a "!" at the end that is redirected'],
  ["rule R { x:Town; modify { x -:Road->; } }", "a node at each end"],
  ["rule R { negative { x:Town; } modify { delete(x); } }", '"x" is not declared'],
  ["rule R { x:Town; x:Port; modify {} }", '"x" is declared twice'],
  ["rule R { x:Town; }", 'has no "modify" or "replace"'],
  ["rule R(var n:int) { modify {} }", "s.grs:3:6: R(int) takes 1 argument, not 0"],
  ["rule Q { modify {} }", 's.grs:3:6: there is no rule "R"'],
  ["/* rule", "r.grg:2:1: this comment never ends"],
  ["rule R { x:Hub; modify { eval { x.rank = 1 / 0; } } }", "r.grg:2:44: this divides by zero"],
  [`rule R { if { ${"(".repeat(5000)}; } modify {} }`, "nesting may be at most 200 deep"],
  [`rule R { if { ${"1+".repeat(5000)}1 > 0; } modify {} }`, "an expression may have at most"],
  [`rule R { if { ${"true;".repeat(5000)} } modify {} }`, "a pattern may have at most 500"],
  ["rule R { modify { exec(R); } }", "calls may be nested at most 200 deep"],
  ["rule R { x:Hub; modify { eval { x.name += x.name; } exec(R); } }", "a string may have at most"],
])("faulty rules are refused (%#)", (rules, message) => {
  expect(() => after(rules)).toThrow(message);
});

test.each([
  ["enum Colour { red }", 'm.gm:1:1: an enumeration ("enum") is not supported'],
  ["undirected edge class E;", "m.gm:1:1: an undirected edge class"],
  ["edge class E connect A --> B;", "m.gm:1:14: a connection assertion"],
  ["node class A {\r\n  x: set<int>; }", 'm.gm:2:6: a value of the type "set"'],
  ["node class A extends B; node class B extends A;", "extends itself"],
  ["node class A { x: int; } node class B { x: int; } node class C extends A, B;", '"x" comes from both A and B'],
  ["node class A { x: int;", 'm.gm:1:14: this "{" is never closed'],
])("the model %s is refused", (model, message) => {
  expect(() => run("new graph r", { "r.grg": '#using "m.gm"', "m.gm": model })).toThrow(message);
});

test.each([
  ["exec Seed", "s.grs:1:1: there is no graph yet"],
  ["new graph gone", 's.grs:1:11: the file "gone.grg" is not found'],
  ["new graph r\n  show graph ycomp", 's.grs:2:3: the command "show" is not supported'],
  ["new graph r;; new x:Town", 's.grs:1:15: making a node or edge with "new"'],
  ["new graph r\nexec <Seed>", "s.grs:2:6: a transaction"],
  ["new graph r\nexport a.grs", 's.grs:2:8: a format other than GXL ("a.grs")'],
  ["new graph r\nexport ../a.gxl", "lies outside the working folder"],
  ["new graph r\nexec Seed*", "the budget of 10000 steps is used up"],
  ["new graph r\nexec true*", "s.grs:2:10: the budget"],
  ["# nothing", "the script has no commands"],
])("the script %j is refused", (script, message) => {
  expect(() => run(script, filesOf(""), { maxSteps: 10_000 })).toThrow(message);
});

test("damaged rules run or are refused with their place, and never crash", () => {
  const words = `using m ; ${RANDOM}`.match(/\w+|\S/g);
  const damage = fc.tuple(
    fc.nat(words.length),
    fc.nat(2),
    fc.array(fc.constantFrom(...words, "!", "?", "<", "."), { maxLength: 2 }),
  );
  const property = fc.property(damage, ([at, lost, added]) => {
    const text = [...words.slice(0, at), ...added, ...words.slice(at + lost)]
      .join(" ")
      .replaceAll("= =", "==")
      .replaceAll("& &", "&&");
    try {
      run("new graph r\nexec Add(1) ;> Tie(1, 1) ;> Mark ;> Omit(1)", { "m.gm": MODEL, "r.grg": text });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.place.column).toBeGreaterThan(0);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test("brackets may nest nearly 200 deep", () => {
  const condition = `${"(".repeat(190)}1 < 2${")".repeat(190)}`;
  const { executions } = run("new graph r\nexec R", filesOf(`rule R { if { ${condition}; } modify {} }`));
  expect(executions).toMatchObject([{ rewrites: 1 }]);
});
