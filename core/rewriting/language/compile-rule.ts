import type { AttributeValue } from "../../sketch/exchange/typed-graph";
import {
  attributeOf,
  compileArguments,
  compileAs,
  type Scope,
  type UserFunction,
  type Variable,
  variableOf,
} from "./compile-expression";
import type { Expression } from "./expression";
import type { Item } from "./graph";
import type { EdgeMention, Graphlets, Mention } from "./graphlet";
import { type Model, ROOTS } from "./model";
import type { Action, Condition, Element, Link, Parameter, Pattern, Rewrite, Rule, Statement } from "./rule";
import type {
  ConditionSyntax,
  FunctionSyntax,
  ParameterSyntax,
  PatternSyntax,
  RewriteSyntax,
  RuleSyntax,
  StatementSyntax,
} from "./rule-syntax";
import type { Sequence } from "./sequence";
import { errorAt, type Token } from "./tokens";
import { type GraphClass, SCALAR_TYPES, type Type } from "./types";

const MOST_VARIABLES = 500;
const MOST_TESTS = 500;

const isElement = <V extends Variable>(variable: V): variable is V & Element => typeof variable.type !== "string";

const conjunctsOf = (test: Expression): Expression[] =>
  test.kind === "binary" && test.at.text === "&&" ? [test.left, test.right].flatMap(conjunctsOf) : [test];

export function compileSequence(sequence: Sequence, rules: Map<string, Rule>, scope: Scope): Action {
  const { at } = sequence;
  const inner = (part: Sequence) => compileSequence(part, rules, scope);
  if (sequence.kind === "constant") return { kind: "constant", value: at.text === "true" };
  if (sequence.kind === "chain") return { kind: "chain", operator: at.text, parts: sequence.parts.map(inner) };
  if (sequence.kind !== "rule") return { ...sequence, body: inner(sequence.body) };
  const rule = rules.get(at.text);
  if (!rule) throw errorAt(at, `there is no rule "${at.text}"`, "unknown-name");
  const types = rule.parameters.map(({ type }) => type);
  const inputs = compileArguments(at, types, sequence.operands, scope);
  return { kind: "rule", at, rule, inputs, everywhere: sequence.everywhere };
}

/** Resolves the names of one rule or function, and gives each a slot. */
export class Compiler {
  private slots = 0;
  private tests = 0;
  private readonly scope: Scope;

  constructor(
    private readonly model: Model,
    functions: Scope["functions"],
  ) {
    this.scope = { variables: new Map(), functions };
  }

  function({ name, parameters: declared, type, statements, result }: FunctionSyntax): UserFunction {
    const parameters = declared.map((parameter) => this.parameter(parameter));
    const changer = statements.find(({ owner }) => owner);
    if (changer) throw errorAt(changer.name, "a function cannot change the graph");
    const steps = statements.map((statement) => this.statement(statement));
    const value = compileAs(type, result, this.scope);
    const run: UserFunction["run"] = (frame, budget) => {
      budget.spend(name, steps.length);
      for (const step of steps) step.run(frame, budget);
      return value.run(frame, budget);
    };
    return { parameters, type, run };
  }

  /** All but its sequences, which may call rules that come later. */
  rule({ name, annotations, comment, ...syntax }: RuleSyntax): Rule {
    const parameters = syntax.parameters.map((parameter) => this.parameter(parameter));
    const pattern = this.pattern(syntax.pattern, this.scope, parameters.filter(isElement));
    const rewrite = syntax.rewrite && this.rewrite(syntax.rewrite, pattern);
    return { name: name.text, at: name, annotations, description: comment, parameters, pattern, rewrite };
  }

  sequence(sequence: Sequence, rules: Map<string, Rule>): Action {
    return compileSequence(sequence, rules, this.scope);
  }

  private declare<T extends Type>({ at, name }: Mention, type: T, { variables }: Scope) {
    if (name && variables.has(name.text)) throw errorAt(name, `"${name.text}" is declared twice`);
    if (this.slots >= MOST_VARIABLES) {
      throw errorAt(at, `a rule may have at most ${MOST_VARIABLES} nodes, edges and variables`, "too-large");
    }
    const variable = { name: name?.text ?? `_${this.slots}`, slot: this.slots++, type };
    if (name) variables.set(name.text, variable);
    return variable;
  }

  private parameter({ name, type, annotations }: ParameterSyntax): Parameter {
    const isScalar = typeof type === "string";
    if (!isScalar && SCALAR_TYPES.has(type.text)) throw errorAt(name, `write "var ${name.text}:${type.text}"`);
    const variable = this.declare({ at: name, name }, isScalar ? type : this.model.named(type), this.scope);
    return Object.assign(variable, { annotations });
  }

  private element(name: Token, scope: Scope, kind?: GraphClass["kind"]): Element {
    const variable = variableOf(name, scope);
    if (isElement(variable) && variable.type.kind === (kind ?? variable.type.kind)) return variable;
    throw errorAt(name, `"${name.text}" is no ${kind ?? "node or edge"}`, "type");
  }

  /** A name may be used before the graphlet that declares it. */
  private graphlets({ nodes, edges }: Graphlets, scope: Scope) {
    const mentions = [...nodes.map((node) => [node, "node"] as const), ...edges.map((edge) => [edge, "edge"] as const)];
    const declared = new Map<Mention, Element>();
    for (const [mention, kind] of mentions) {
      if (mention.name && !mention.type) continue;
      const type = mention.type ? this.model.named(mention.type, kind) : ROOTS[kind];
      declared.set(mention, this.declare(mention, type, scope));
    }
    const resolved = new Map<Mention | undefined, Element>(
      mentions.map(([mention, kind]) => [mention, declared.get(mention) ?? this.element(mention.at, scope, kind)]),
    );
    const linkOf = (mention: EdgeMention): Link => ({
      edge: resolved.get(mention) as Element,
      from: resolved.get(mention.from),
      to: resolved.get(mention.to),
      eitherWay: mention.eitherWay,
    });
    return { declared, mentioned: new Set(resolved.values()), linkOf };
  }

  private pattern(syntax: PatternSyntax, outer: Scope, parameters: Element[] = []): Pattern {
    const scope = { ...outer, used: new Set<Variable>() };
    const { declared, mentioned, linkOf } = this.graphlets(syntax, scope);
    const moved = syntax.edges.find(({ moves }) => moves.from || moves.to);
    if (moved) throw errorAt(moved.at, 'an edge can be redirected only in "modify" or "replace"');
    const homs = syntax.homs.map((names) => names.map((name) => this.element(name, scope)));
    const members = [...new Set([...parameters, ...mentioned, ...homs.flat()])];
    const areRivals = (a: Element, b: Element) =>
      a !== b && a.type.kind === b.type.kind && !homs.some((group) => group.includes(a) && group.includes(b));
    const conditions = syntax.conditions.flatMap((condition) => this.conditions(condition, scope));
    this.tests += syntax.edges.length + syntax.negatives.length + syntax.homs.length + conditions.length;
    if (this.tests > MOST_TESTS) {
      throw errorAt(syntax.at, `a pattern may have at most ${MOST_TESTS} edges, conditions and negatives`, "too-large");
    }
    const negatives = syntax.negatives.map((inner) =>
      this.pattern(inner, { ...scope, variables: new Map(scope.variables) }),
    );
    const elements = [...declared.values()];
    const needs = [...scope.used, ...[...conditions, ...negatives].flatMap((part) => part.needs)];
    return {
      at: syntax.at,
      elements,
      links: syntax.edges.map(linkOf),
      rivals: new Map(members.map((a) => [a, members.filter((b) => areRivals(a, b))])),
      conditions,
      negatives,
      needs: needs.filter((variable) => !elements.includes(variable as Element)),
    };
  }

  /** Each side of an `&&` is tested as soon as its own elements are matched. */
  private conditions({ test, at, text }: ConditionSyntax, scope: Scope): Condition[] {
    const parts = conjunctsOf(test).map((conjunct) => {
      const used = new Set<Variable>();
      return { ...compileAs("boolean", conjunct, { ...scope, used }), at, text, needs: [...used] };
    });
    // An earlier side may guard a division.
    if (!/[/%]/.test(text)) return parts;
    return parts.map((part, index) => ({ ...part, needs: parts.slice(0, index + 1).flatMap(({ needs }) => needs) }));
  }

  private rewrite(syntax: RewriteSyntax, pattern: Pattern): Rewrite {
    const matched = [...pattern.rivals.keys()].filter(isElement);
    const { declared, mentioned, linkOf } = this.graphlets(syntax, this.scope);
    for (const [{ at }, { type }] of declared) {
      if (type.isAbstract) throw errorAt(at, `${type.name} is abstract, so none can be made`, "type");
    }
    const newEdges: Rewrite["newEdges"] = [];
    const redirections: Link[] = [];
    for (const mention of syntax.edges) {
      const link = linkOf(mention);
      const { edge, from, to } = link;
      if (!declared.has(mention)) redirections.push(...redirectionOf(mention, link, pattern));
      else if (from && to && !link.eitherWay) newEdges.push({ edge, from, to });
      else throw errorAt(mention.at, "a new edge needs a direction, and a node at each end");
    }
    const named = syntax.deleted.map((name) => {
      const element = this.element(name, this.scope);
      if (matched.includes(element)) return element;
      throw errorAt(name, `"${name.text}" is not in the pattern, so it cannot be deleted`);
    });
    return {
      newNodes: [...declared.values()].filter(({ type }) => type.kind === "node"),
      newEdges,
      redirections,
      statements: syntax.statements.map((statement) => this.statement(statement)),
      deleted: syntax.mode === "replace" ? matched.filter((element) => !mentioned.has(element)) : named,
      sequences: [],
    };
  }

  private statement({ name, owner: ownerName, declares, value }: StatementSyntax): Statement {
    const { scope } = this;
    if (!ownerName) {
      const type = declares ?? variableOf(name, scope).type;
      if (typeof type !== "string") throw errorAt(name, "a node or edge cannot be assigned to", "type");
      const { run } = compileAs(type, value, scope);
      const { slot } = declares ? this.declare({ at: name, name }, type, scope) : variableOf(name, scope);
      return {
        run(frame, budget) {
          frame[slot] = run(frame, budget);
        },
      };
    }
    const owner = this.element(ownerName, scope);
    const { run } = compileAs(attributeOf(owner, name).type, value, scope);
    return {
      run(frame, budget) {
        (frame[owner.slot] as Item).attributes[name.text] = run(frame, budget) as AttributeValue;
      },
      copies: value.kind === "name" ? { source: variableOf(value.at, scope), owner, attribute: name.text } : undefined,
    };
  }
}

/** An edge of the pattern keeps its ends, but for those that have a "!". */
function redirectionOf({ at, moves }: EdgeMention, link: Link, pattern: Pattern): Link[] {
  const before = pattern.links.filter(({ edge }) => edge === link.edge);
  const stays = (end: "from" | "to") =>
    before.some((old) => old[end] === link[end] || (old.eitherWay && [old.from, old.to].includes(link[end])));
  for (const end of ["from", "to"] as const) {
    if (moves[end] && (!link[end] || link.eitherWay))
      throw errorAt(at, 'a "!" needs a direction, and a node beside it');
    if (moves[end] || !link[end] || stays(end)) continue;
    throw errorAt(at, `"${link.edge.name}" has other ends in the pattern: put a "!" at the end that is redirected`);
  }
  if (!moves.from && !moves.to) return [];
  return [{ edge: link.edge, from: moves.from ? link.from : undefined, to: moves.to ? link.to : undefined }];
}
