import { assignedNames } from "../../lisp/compiler/binding-forms";
import { compileRoutine, readParameters } from "../../lisp/compiler/functions";
import type { Program } from "../../lisp/compiler/program";
import { Layout } from "../../lisp/compiler/scope";
import type { Owner } from "../../lisp/machine";
import { type Datum, errorAt, type ListDatum } from "../../lisp/reader";
import { itemsOf, optionsOf, symbolOf, unquoted } from "../../lisp/syntax";
import { type LispSymbol, symbol, type Value } from "../../lisp/values";
import { nameOf } from "../../recognition/label";
import type { Finding } from "../plan";
import { type RuleForm, textOf } from "./definitions";
import { plainName } from "./own-names";

export type Compiled = (args: readonly Value[]) => Value;

/** A partial feature tree: a sort, perhaps with a name for `%`, and what must hang below it. */
export interface Pattern {
  sort: string;
  role?: LispSymbol;
  below: Pattern[];
}

/** What sets off a plan or a finding. */
export interface Trigger {
  name: string;
  owner: Owner;
  layer: number;
  pattern: Pattern;
  /** The sort of the feature's parent. */
  within?: string;
  holds: Compiled;
}

export interface SkeletalPlan extends Trigger {
  goal: string;
  run: Compiled;
}

export interface FindingRule extends Trigger {
  severity: Finding["severity"];
  title: string;
  message: Compiled;
  faces?: Compiled;
}

export interface OperationType {
  id: string;
  name: string;
  owner: Owner;
  stage: number;
  /** Their names, in lower case. Those of some names are measured on the stock. */
  parameters: string[];
  /** Takes the tool, then the arguments of `cut`. */
  estimate: Compiled;
}

/** The goal of a plan that names none: to make its feature. */
export const MAKE = "make";

const SEVERITIES = ["error", "warning", "note"] as const;
const PLAN_OPTIONS = ["for", "in", "goal", "when", "do"] as const;

const listAt = ({ file, line, column }: Datum, items: Datum[]): ListDatum => ({
  kind: "list",
  file,
  line,
  column,
  items,
});
const symbolAt = ({ file, line, column }: Datum, name: string): Datum => ({
  kind: "symbol",
  file,
  line,
  column,
  name,
  text: name,
});

function compile(program: Program, owner: Owner, parameters: Datum, forms: Datum[]): Compiled {
  const layout = new Layout(program, owner, assignedNames(forms));
  const routine = compileRoutine(readParameters(parameters), forms, layout);
  return (args) => program.machine.call(routine, [...args]);
}

function required(datum: Datum | undefined, option: string, { name, form }: RuleForm): Datum {
  if (datum) return datum;
  throw errorAt("syntax", form, `${name} needs :${option}`);
}

/** A list of forms. A lone form in its place is an easy slip, and would otherwise be read as variables. */
function formsOf(datum: Datum, option: string): Datum[] {
  const forms = itemsOf(unquoted(datum), `a list of forms after :${option}`);
  if (forms[0]?.kind === "symbol" && forms.length > 1)
    throw errorAt("syntax", datum, `:${option} takes a list of forms: put another pair of brackets round this one`);
  return forms;
}

function readPattern(datum: Datum): Pattern {
  const [head, ...rest] = datum.kind === "list" ? datum.items : [datum];
  const role = rest[0]?.kind === "symbol" ? symbol(rest[0].name) : undefined;
  const below = rest.slice(role ? 1 : 0).map((item) => readPattern(listAt(item, itemsOf(item, "(SORT name …)"))));
  return { sort: symbolOf(head, "a sort", datum).name, role, below };
}

function triggerOf(
  rule: RuleForm,
  title: string,
  options: Partial<Record<"for" | "in" | "when", Datum>>,
  program: Program,
  parameters: Datum,
): Trigger {
  const [name, { form, layer }] = [plainName(rule.name), rule];
  const owner = { title: `${title} ${name}`, place: form };
  const tests = options.when ? formsOf(options.when, "when") : [];
  return {
    name,
    owner,
    layer,
    pattern: readPattern(unquoted(required(options.for, "for", rule))),
    within: options.in && symbolOf(options.in, "a sort", form).name,
    holds: compile(program, owner, parameters, [listAt(form, [symbolAt(form, "AND"), ...tests])]),
  };
}

export function goalOf({ form, rest }: RuleForm): { goal: string; parameters: ListDatum } {
  const { goal } = optionsOf(rest, PLAN_OPTIONS);
  if (!goal) return { goal: MAKE, parameters: listAt(form, []) };
  const [head, ...parameters] = itemsOf(goal, "(goal parameter…)");
  return {
    goal: symbolOf(head, "the name of the goal", goal).name.toLowerCase(),
    parameters: listAt(goal, parameters),
  };
}

export const parametersOf = ({ form, rest }: RuleForm): Datum[] =>
  itemsOf(rest[0] ?? symbolAt(form, "MISSING"), "the operation's parameters");

export function compilePlan(rule: RuleForm, program: Program): SkeletalPlan {
  const options = optionsOf(rule.rest, PLAN_OPTIONS);
  const { goal, parameters } = goalOf(rule);
  const trigger = triggerOf(rule, "plan", options, program, parameters);
  const actions = formsOf(required(options.do, "do", rule), "do");
  return { ...trigger, goal, run: compile(program, trigger.owner, parameters, actions) };
}

export function compileFinding(rule: RuleForm, program: Program): FindingRule {
  const options = optionsOf(rule.rest, ["for", "in", "when", "severity", "title", "message", "faces"]);
  const none = listAt(rule.form, []);
  const trigger = triggerOf(rule, "finding", options, program, none);
  const word = options.severity ? symbolOf(options.severity, "a severity", rule.form).name.toLowerCase() : "warning";
  const severity = SEVERITIES.find((known) => known === word);
  if (!severity) throw errorAt("syntax", options.severity ?? rule.form, `expected one of ${SEVERITIES.join(", ")}`);
  return {
    ...trigger,
    severity,
    title: options.title ? textOf(options.title) : nameOf(trigger.name),
    message: compile(program, trigger.owner, none, [required(options.message, "message", rule)]),
    faces: options.faces && compile(program, trigger.owner, none, [options.faces]),
  };
}

export function compileOperation(rule: RuleForm, program: Program): OperationType {
  const [id, { form }] = [plainName(rule.name), rule];
  const parameters = listAt(form, [symbolAt(form, "TOOL"), ...parametersOf(rule)]);
  const options = optionsOf(rule.rest.slice(1), ["name", "stage", "estimate"]);
  const stage = required(options.stage, "stage", rule);
  if (stage.kind !== "number") throw errorAt("syntax", stage, ":stage must be a number");
  const owner = { title: `operation ${id}`, place: form };
  return {
    id,
    name: options.name ? textOf(options.name) : nameOf(id),
    owner,
    stage: stage.value,
    parameters: parametersOf(rule).map((datum) => (datum.kind === "symbol" ? datum.name.toLowerCase() : "")),
    estimate: compile(program, owner, parameters, [required(options.estimate, "estimate", rule)]),
  };
}
