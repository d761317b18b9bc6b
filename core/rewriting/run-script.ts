import type { Place } from "../input/errors";
import { writeGxl } from "../sketch/exchange/gxl";
import { GraphError, type TypedGraph } from "../sketch/exchange/typed-graph";
import type { Solution } from "../sketch/solver/solve";
import { describesSketches, freedomWarning, isOwnClass, judge } from "./check";
import { Budget } from "./language/budget";
import { Graph } from "./language/graph";
import { Model } from "./language/model";
import type { Command } from "./language/script";
import { errorAt } from "./language/tokens";
import { Rewriter } from "./rewriter";

export type Event = { at: Required<Place> } & (
  | { kind: "echo"; text: string }
  | { kind: "export"; file: string; gxl: string; nodes: number; edges: number }
  | ({ kind: "exec"; text: string } & Execution)
);

export interface Execution {
  outcome: "succeeded" | "failed" | "rolled-back";
  rewrites: number;
  /** Why it was rolled back. */
  reason?: string;
  warning?: string;
  /** Of the sketch, where the graph is one. */
  status?: Solution["status"];
}

export interface ScriptOptions {
  /** Reads the GXL file that an `import` names. */
  readGraph(file: string): TypedGraph;
  /** Leaves sketches unchecked, as GrGen does. */
  unchecked?: boolean;
  maxSteps?: number;
}

/** Runs the commands one by one, and tells what each did. Throws an InputError. */
export function* runScript(commands: Command[], { readGraph, unchecked, maxSteps }: ScriptOptions): Generator<Event> {
  const budget = new Budget(maxSteps);
  let graph = new Graph(new Model());
  let name = "graph";
  let solution: Solution | undefined;
  let made = 0;
  const isChecked = () => !unchecked && describesSketches(graph.model);

  function freshId(prefix: string): string {
    do made++;
    while (graph.find(prefix + made));
    return prefix + made;
  }

  function execute({ action, at }: Command & { kind: "exec" }): Execution {
    const before = isChecked() ? graph.typed() : undefined;
    const rewriter = new Rewriter(graph, budget, ({ type }) => freshId(type.kind[0]));
    const outcome = rewriter.run(action) ? "succeeded" : "failed";
    const { rewrites } = rewriter;
    if (!before || rewrites === 0) return { outcome, rewrites };
    budget.spend(at, graph.size);
    const verdict = judge(graph.typed(), solution);
    if ("reason" in verdict) {
      graph = Graph.of(before, graph.model);
      return { outcome: "rolled-back", rewrites: 0, reason: verdict.reason };
    }
    const warning = freedomWarning(solution, verdict);
    solution = verdict;
    return { outcome, rewrites, warning, status: verdict.status };
  }

  function imported({ file, rules }: Command & { kind: "import" }): Graph {
    try {
      return Graph.of(readGraph(file), rules.model);
    } catch (error) {
      throw error instanceof GraphError ? errorAt({ file, line: error.item?.line }, error.message, "bad-graph") : error;
    }
  }

  for (const command of commands) {
    const { at } = command;
    if (command.kind === "exec") yield { kind: "exec", at, text: command.text, ...execute(command) };
    else if (command.kind === "echo") yield command;
    else if (command.kind === "export") {
      budget.spend(at, graph.size);
      const { nodes, edges, supertypes } = graph.typed();
      // A reader of sketches needs the schema only to know classes that are derived from its own.
      const needsSchema = describesSketches(graph.model) && ![...nodes, ...edges].every(({ type }) => isOwnClass(type));
      const gxl = writeGxl({ nodes, edges, ...(needsSchema && { supertypes }) }, name);
      yield { ...command, gxl, nodes: nodes.length, edges: edges.length };
    } else {
      graph = command.kind === "new" ? new Graph(command.rules.model) : imported(command);
      name = command.kind === "new" ? command.name : "graph";
      const start = isChecked() ? judge(graph.typed()) : undefined;
      if (start && "reason" in start) throw errorAt(at, `the sketch cannot be detailed: ${start.reason}`, "bad-sketch");
      solution = start;
    }
  }
}
