// How matching grows with the graph. Run: npx tsx bench/rewrite.ts
import { loadRuleFile } from "../cli/rewrite";
import { Budget } from "../core/rewriting/language/budget";
import { Graph } from "../core/rewriting/language/graph";
import { readRuleSet } from "../core/rewriting/language/rule-set";
import { search } from "../core/rewriting/match";
import { graphOfSketch } from "../core/sketch/exchange/to-graph";
import type { Sketch } from "../core/sketch/sketch";
import { polygon, sketchOf } from "../core/sketch/testing";

const GOAL = 15;
const SIZES = [250, 2500];

const { model, rules } = readRuleSet(
  {
    file: "bench.grg",
    text: `using sketch;
      test Corners { a:Line -e:Coincident-> b:Line; if { e.Dock1 == "EndPoint" && a.t_x2 == b.t_x1; } }
      test Rectangles {
        a:Line -:Coincident-> b:Line -:Coincident-> c:Line -:Coincident-> d:Line -:Coincident-> a;
        a -:Horizontal-> a;
      }
      test UnsizedLines { a:Line; negative { a -:DC_OneElement-> a; } }
      test NamedPair { a:Line; b:Line; if { a.Name == "first" && b.Name == "last"; } }
      test NoTriangle { a:Line --> b:Line --> c:Line --> a; }`,
  },
  loadRuleFile,
);

function rectangles(count: number): Graph {
  const parts = Array.from({ length: count }, (_, at): Sketch => {
    const ids = ["a", "b", "c", "d"].map((side) => side + at);
    const x = 20 * at;
    return sketchOf(
      ...polygon(ids, [
        [x, 0],
        [x + 10, 0],
        [x + 10, 5],
        [x, 5],
      ]),
      ["horizontal", ids[0]],
      ["length", ids[0], 10],
    );
  });
  const elements = parts.flatMap((part) => part.elements);
  elements[0].name = "first";
  elements[elements.length - 1].name = "last";
  return Graph.of(graphOfSketch({ elements, constraints: parts.flatMap((part) => part.constraints) }), model);
}

/** CPU milliseconds for one call, over a batch of them. */
function cost(work: () => unknown, calls: number): number {
  const start = process.cpuUsage();
  for (let call = 0; call < calls; call++) work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / calls;
}

const graphs = SIZES.map(rectangles);
console.log(`All matches in graphs of ${graphs.map(({ size }) => size).join(" and ")} nodes and edges`);
for (const { name, pattern } of rules.values()) {
  const count = (graph: Graph) => {
    let matches = 0;
    search(pattern, { graph, budget: new Budget(), frame: [], known: [] }, () => ++matches < 0);
    return matches;
  };
  // The sizes take turns, so that both meet the same load.
  const rounds = Array.from({ length: 7 }, () =>
    graphs.map((graph, at) => cost(() => count(graph), 50_000 / SIZES[at])),
  );
  const [small, large] = graphs.map((_, at) => Math.min(...rounds.map((round) => round[at])));
  const figures = `${small.toFixed(2)} ms, ${large.toFixed(2)} ms: ${(large / small).toFixed(1)}× (goal: at most ${GOAL}×)`;
  console.log(`${name.padEnd(13)} ${graphs.map(count).join(" and ").padEnd(14)} matches  ${figures}`);
  if (large / small > GOAL) process.exitCode = 1;
}
