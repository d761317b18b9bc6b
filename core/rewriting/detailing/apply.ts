import { type Expression, ExpressionError, evaluate, isFreeName, renameIn } from "../../expression/expression";
import { type Parameter, ParameterScope, sameName } from "../../expression/parameters";
import { canBe, valueAs } from "../../expression/quantity";
import { InputError } from "../../input/errors";
import { graphOfSketch } from "../../sketch/exchange/to-graph";
import { GraphError } from "../../sketch/exchange/typed-graph";
import { restoredFrom } from "../../sketch/part-edges";
import { type Constraint, isDimension, nameOf, type Sketch } from "../../sketch/sketch";
import type { Solution } from "../../sketch/solver/solve";
import { freedomWarning, judge, type Refusal } from "../check";
import { Budget } from "../language/budget";
import type { Frame } from "../language/compile-expression";
import { Graph, type Item } from "../language/graph";
import type { Model } from "../language/model";
import type { Condition, Element, Pattern, Rule } from "../language/rule";
import { atFirst, search } from "../match";
import { Rewriter } from "../rewriter";
import type { Arguments, Level } from "./details";
import { type Families, familyOf } from "./families";

/** The budget of a rule in a sketch is small, because the sketcher waits for the result. */
export const STEPS_IN_A_SKETCH = 1_000_000;

/** A solved sketch that a rule may be applied to. */
export interface Host {
  solution: Solution;
  families: Families;
  parameters: readonly Parameter[];
}

export interface Applied {
  solution: Solution;
  /** For each new dimension that the rule sets to one of its parameters, that parameter's name. */
  links: Map<string, string>;
  warning?: string;
}

export const graphOf = ({ sketch, dimensions }: Solution, model: Model): Graph =>
  Graph.of(graphOfSketch(sketch, dimensions), model);

export const nodesOf = ({ pattern }: Rule): Element[] => pattern.elements.filter(({ type }) => type.kind === "node");

/** Its `label` annotation, or its name in words. */
export function labelOf({ name, annotations }: Pick<Rule, "name" | "annotations">): string {
  const words = name.replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (letter) => ` ${letter.toLowerCase()}`);
  return String(
    annotations.get("label") ?? words[0].toUpperCase() + words.slice(1).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "),
  );
}

/** An argument may use the document's parameters and the coarser level's dimensions. Throws an ExpressionError. */
export function numberIn({ solution, parameters }: Omit<Host, "families">, expression: Expression): number {
  const quantity = evaluate(expression, (name) => {
    const dimension = solution.sketch.constraints.find((one) => isDimension(one) && sameName(nameOf(one), name));
    const isParameter = parameters.some((parameter) => sameName(parameter.name, name));
    if (isParameter) return new ParameterScope(parameters).evaluate(name);
    if (dimension) return { value: solution.dimensions.get(dimension.id) ?? 0 };
    throw new ExpressionError(`There is no parameter or coarser dimension "${name}".`);
  });
  return canBe(quantity) || canBe(quantity, "angle") ? quantity.value : valueAs("length", quantity);
}

function frameOf(host: Host, rule: Rule, { values, options = {} }: Arguments): Frame {
  return rule.parameters.map((parameter) => {
    const { name, type } = parameter;
    try {
      if (typeof options[name] === type) return options[name];
      if (!Object.hasOwn(values, name) || (type !== "int" && type !== "double"))
        throw new ExpressionError("It has no value.");
      const number = numberIn(host, values[name]);
      if (type === "double" || Number.isInteger(number)) return number;
      throw new ExpressionError("It must be a whole number.");
    } catch (error) {
      throw error instanceof ExpressionError ? new ExpressionError(`${labelOf(parameter)}: ${error.message}`) : error;
    }
  });
}

/** Completes the frame with the level's match. Nothing if there is one, or else why there is none. */
function rematch(rule: Rule, level: Level, families: Families, graph: Graph, frame: Frame, budget: Budget) {
  const nodes = nodesOf(rule);
  const refusals = new Set<Condition | Pattern>();
  const where = { graph, budget, frame, known: [...rule.parameters, ...nodes], onRefusal: refusals.add.bind(refusals) };
  const bind = (at: number): boolean => {
    if (at === nodes.length) return search(rule.pattern, where, atFirst);
    return familyOf(families, level.match[nodes[at].name]).some((id) => {
      const item = graph.find(id);
      budget.spend(rule.at);
      if (item) frame[nodes[at].slot] = item;
      return item && bind(at + 1);
    });
  };
  if (bind(0)) return undefined;
  const tests = [...refusals];
  const isOnArgument = ({ needs }: Condition | Pattern) => needs.some(({ slot }) => slot < rule.parameters.length);
  const test = tests.find(isOnArgument) ?? tests.find(({ at }) => at.comment);
  if (!test) return "The elements that it was applied to are gone, or no longer match the rule.";
  const what = "text" in test ? `The condition ${test.text} does not hold` : "A negative pattern matches";
  return test.at.comment ?? `${what} (${test.at.file}, line ${test.at.line}).`;
}

function linksOf({ rewrite, parameters }: Rule, frame: Frame, isNew: (id: string) => boolean): Applied["links"] {
  const links = new Map<string, string>();
  for (const { copies } of rewrite?.statements ?? []) {
    if (copies?.attribute !== "Value" || copies.source.slot >= parameters.length) continue;
    const { id, attributes } = frame[copies.owner.slot] as Item;
    const isPlain = attributes.Value === frame[copies.source.slot] && !attributes.ParametricValue && !attributes.Driven;
    if (isNew(id) && isPlain) links.set(id, copies.source.name);
  }
  return links;
}

/** Gives each new dimension a name of its own, and one that is linked to an argument that argument's expression. */
function withNewDimensions(sketch: Sketch, host: Host, level: Level, links: Applied["links"]): Sketch {
  const old = host.solution.sketch.constraints;
  const oldIds = new Set(old.map(({ id }) => id));
  const isNew = (constraint: Constraint) => isDimension(constraint) && !oldIds.has(constraint.id);
  const taken = new Set(
    [...old.filter(isDimension).map(nameOf), ...host.parameters.map(({ name }) => name)].map((name) =>
      name.toLowerCase(),
    ),
  );
  const renamed = new Map<string, string>();
  const named = sketch.constraints.map((constraint) => {
    if (!isNew(constraint)) return constraint;
    const wanted = constraint.name ?? [links.get(constraint.id) ?? ""].find(isFreeName) ?? "Detail";
    let name = wanted;
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
    taken.add(name.toLowerCase());
    if (constraint.name && !renamed.has(wanted)) renamed.set(wanted, name);
    return { ...constraint, name };
  });
  const constraints = named.map((constraint) => {
    if (!isNew(constraint) || constraint.value === undefined) return constraint;
    const link = links.get(constraint.id);
    const own = [...renamed].reduce<Expression>((value, [from, to]) => renameIn(value, from, to), constraint.value);
    return { ...constraint, value: link ? level.values[link] : own };
  });
  return { ...sketch, constraints };
}

/** Rewrites a copy of the sketch's graph and solves the result. A refusal leaves the host as it was. */
export function applyRule(host: Host, model: Model, rule: Rule, level: Level): Applied | Refusal {
  try {
    const [graph, frame, budget] = [
      graphOf(host.solution, model),
      frameOf(host, rule, level),
      new Budget(STEPS_IN_A_SKETCH),
    ];
    const reason = rematch(rule, level, host.families, graph, frame, budget);
    if (reason) return { reason };
    // The same rule gives the same ids each time, and they name the solid's faces.
    const [made, counts] = [new Set<string>(), new Map<string, number>()];
    const idFor = (element: Element): string => {
      const stem = `${level.id}-${element.name.replace(/\W/g, "_").slice(0, 30)}`;
      const count = (counts.get(stem) ?? 0) + 1;
      const id = count > 1 ? `${stem}-${count}` : stem;
      counts.set(stem, count);
      if (graph.find(id)) return idFor(element);
      made.add(id);
      return id;
    };
    new Rewriter(graph, budget, idFor).apply(rule, frame);
    const links = linksOf(rule, frame, (id) => made.has(id));
    const finish = (sketch: Sketch) =>
      withNewDimensions(restoredFrom(host.solution.sketch, sketch), host, level, links);
    const verdict = judge(graph.typed(), host.solution, host.parameters, finish);
    return "reason" in verdict
      ? verdict
      : { solution: verdict, links, warning: freedomWarning(host.solution, verdict) };
  } catch (error) {
    if (error instanceof InputError || error instanceof GraphError) return { reason: `${error.message}.` };
    if (error instanceof ExpressionError) return { reason: error.message };
    throw error;
  }
}
