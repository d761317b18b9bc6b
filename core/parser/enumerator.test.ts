import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "./parse";
import { grammarOf, graphOf } from "./testing";

// Random grammars over these sorts. Each has the roles r0 to r2 and a weight w. A sort's level keeps rules finite.
const LEVELS = { F: 0, M: 1, EVEN: 1, N: 2, G: 3 };
const SORTS = `((nonterminal ANY (subsorts F M N G)) (ANY . r0) (ANY . r1) (ANY . r2) (attr . w))
  ((nonterminal M (include ANY) (subsorts EVEN))) ((nonterminal EVEN (supersorts N)))
  ((nonterminal N (include ANY))) ((goal G (include ANY)))`;
const isA = (sort, wanted) => sort === wanted || (sort === "EVEN" && (wanted === "M" || wanted === "N"));

const steps = fc.oneof({ arbitrary: fc.constant([]), weight: 3 }, fc.tuple(fc.nat(1)), fc.tuple(fc.nat(1), fc.nat(1)));
const constraint = (...kinds) =>
  fc.record({ kind: fc.constantFrom(...kinds), earlier: fc.nat(1), own: steps, other: steps });
const role = fc.record({
  sort: fc.constantFrom("F", "F", "M", "M", "EVEN", "N", "G"),
  constraints: fc
    .tuple(constraint("nr", "nr", "ov"), fc.array(constraint("nr", "no-nr", "ov", "nr-or-ov"), { maxLength: 1 }))
    .map(([first, others]) => [first, ...others]),
  ordered: fc.boolean(),
});
const ruleFor = (sort) => fc.array(role, { minLength: 1, maxLength: 3 }).map((roles) => tidy(sort, roles));
const grammars = fc.tuple(ruleFor("M"), ruleFor("M"), ruleFor("N"), ruleFor("G"), ruleFor("G"));

/** Only a rule that must grow may use its own sort, and a path into a terminal has no further steps. */
function tidy(sort, given) {
  const grows = given.length > 1 && given.every((each) => each.constraints.every(({ kind }) => !kind.endsWith("ov")));
  const sorts = given.map((each) => (LEVELS[each.sort] < LEVELS[sort] + (grows ? 1 : 0) ? each.sort : "F"));
  const within = (index, path) => (sorts[index] === "F" ? [] : path);
  const roles = given.map(({ constraints, ordered }, index) => ({
    sort: sorts[index],
    ordered: ordered && index > 0,
    constraints: (index === 0 ? [] : constraints).map(({ kind, earlier, own, other }) => ({
      kind,
      own: [index, ...within(index, own)],
      other: [earlier % index, ...within(earlier % index, other)],
    })),
  }));
  return { sort, roles };
}

function ruleText({ sort, roles }) {
  const texts = roles.map((each, index) => {
    const forms = each.constraints.map(({ kind, own, other }) => {
      const paths = [own, other].map((path) => `(% r${path.join(" r")})`).join(" ");
      return kind === "nr-or-ov" ? `(or (nr ${paths}) (ov ${paths}))` : `(${kind} ${paths})`;
    });
    if (each.ordered) forms.push(`(<= (% r0 w) (% r${index} w))`);
    forms.push(`(:= w (+ (or (% w) 0) (% r${index} w)))`);
    if (sort === "M") forms.push("(subsort (if (evenp (% w)) 'EVEN 'M))");
    return `(${each.sort} r${index} (${forms.join(" ")}))`;
  });
  return `(${sort} (${texts.join(" ")}))`;
}

// The naive enumerator works from the papers' definitions: explicit tiepoint sets, the inheritance rule, cast*.
// The tiepoints of edge e are e + 1 and its negative.
const connected = (a, b) => Boolean(a && b) && a.tps.some((tp) => b.tps.includes(-tp));
const castStar = (node) => [node, ...node.cast.flatMap(castStar)];

function extend(partial, spec, node) {
  const cast = [...partial.cast, node];
  const at = (path) => path.reduce((reached, step) => reached?.cast[step], { cast });
  const overlaps = [];
  for (const { kind, own, other } of spec.constraints) {
    const [a, b] = [at(own), at(other)];
    const same = a !== undefined && a === b;
    if (same && kind.endsWith("ov")) overlaps.push(a);
    if (!{ nr: connected(a, b), "no-nr": !connected(a, b), ov: same, "nr-or-ov": same || connected(a, b) }[kind])
      return [];
  }
  const [present, permitted] = [partial.cast.flatMap(castStar), overlaps.flatMap(castStar)];
  if (castStar(node).some((part) => present.includes(part) && !permitted.includes(part))) return [];
  if (spec.ordered && cast[0].w > node.w) return [];
  const union = [...new Set([...partial.tps, ...node.tps])];
  const inBoth = (tp) => partial.tps.includes(tp) && node.tps.includes(tp);
  const tps = union.filter(
    (tp) => !union.includes(-tp) && (inBoth(tp) || !overlaps.some((part) => part.tps.includes(tp))),
  );
  return { cast, tps, w: partial.w + node.w };
}

function enumerate(rules, weights, edges) {
  const nodes = new Map();
  for (const [index, w] of weights.entries()) {
    const tps = edges.flatMap(([a, b], edge) => (a === index + 1 ? edge + 1 : b === index + 1 ? -edge - 1 : []));
    nodes.set(`${index + 1}`, { text: `${index + 1}`, sort: "F", cast: [], tps, w });
  }
  for (let known = []; known.length < nodes.size; ) {
    known = [...nodes.values()];
    for (const [index, rule] of rules.entries()) {
      let instances = [{ cast: [], tps: [], w: 0 }];
      for (const spec of rule.roles) {
        const fillers = known.filter(({ sort }) => isA(sort, spec.sort));
        instances = instances.flatMap((partial) => fillers.flatMap((node) => extend(partial, spec, node)));
      }
      for (const instance of instances) {
        const sort = rule.sort === "M" && instance.w % 2 === 0 ? "EVEN" : rule.sort;
        const text = `(${sort} rule ${index + 1} ${instance.cast.map((part) => part.text).join(" ")})`;
        if (!nodes.has(text)) nodes.set(text, { ...instance, sort, text });
      }
    }
  }
  return [...nodes.values()];
}

const treeText = ({ node, sort, rule, cast }) =>
  node ? `${node.id}` : `(${sort.name} rule ${rule.index} ${cast.map(treeText).join(" ")})`;

/** A spanning tree keeps the graph connected, so that a parse is a goal without tiepoints. */
const graphs = fc.integer({ min: 2, max: 4 }).chain((size) =>
  fc.record({
    weights: fc.array(fc.nat(3), { minLength: size, maxLength: size }),
    edges: fc
      .tuple(
        fc.array(fc.nat(), { minLength: size - 1, maxLength: size - 1 }),
        fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 3 }),
      )
      .map(([parents, extra]) =>
        [...parents.map((parent, index) => [parent % (index + 1), index + 1]), ...extra]
          .filter(([a, b]) => a !== b)
          .map(([a, b]) => [a + 1, b + 1]),
      ),
  }),
);

it("builds just the patches that a naive enumerator finds, each once, under every strategy", () => {
  const seen = { parses: 0, overlaps: 0 };
  const property = fc.property(grammars, graphs, (rules, { weights, edges }) => {
    const [grammar, graph] = [grammarOf(SORTS, rules.map(ruleText).join("\n")), graphOf(weights, edges)];
    fc.pre(parse(grammar, graph, { all: true, maxPatches: 400 }).stop === "exhausted");
    const wanted = enumerate(rules, weights, edges);
    const wantedParses = wanted.filter(({ sort, tps }) => sort === "G" && tps.length === 0);
    const sorted = (nodes) => nodes.map(({ text }) => text).sort();
    for (const strategy of ["breadth", "depth", "random"]) {
      const { patches, parses } = parse(grammar, graph, { all: true, strategy });
      expect(
        patches
          .filter((patch) => patch.isComplete)
          .map(treeText)
          .sort(),
      ).toEqual(sorted(wanted));
      expect(parses.map(treeText).sort()).toEqual(sorted(wantedParses));
    }
    if (wantedParses.length > 0) seen.parses++;
    if (wanted.some((node) => new Set(castStar(node)).size < castStar(node).length)) seen.overlaps++;
  });
  fc.assert(property, { seed: 1992, numRuns: 400 });
  expect(seen.parses).toBeGreaterThan(80);
  expect(seen.overlaps).toBeGreaterThan(80);
});
