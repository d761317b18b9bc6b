import type { Parameter } from "../../expression/parameters";
import { InputError } from "../../input/errors";
import { type Constraint, type Element, type Sketch, SketchError } from "../../sketch/sketch";
import { solveSketch } from "../../sketch/solver/solve";
import type { Refusal } from "../check";
import type { Rule } from "../language/rule";
import { loaderOf, type RuleSet, readRuleSet } from "../language/rule-set";
import type { SourceFile } from "../language/tokens";
import { type Applied, applyRule, type Host, labelOf } from "./apply";
import type { Change, Detailed, Details, Level } from "./details";
import { type Families, withHeirs, withInheritedIds } from "./families";

type Parameters = readonly Parameter[];

/** The sketch at one level of detail. */
export interface SolvedLevel extends Partial<Omit<Applied, "solution">> {
  sketch: Sketch;
  /** What the next level's rule is applied to. It is missing while the constraints fail, and `problem` says why. */
  host?: Host;
  problem?: string;
  /** The ids that the level's rule made. */
  made?: Set<string>;
}

export interface Derivation {
  /** From level 0 up, as far as the rules apply. */
  solvedLevels: SolvedLevel[];
  /** Why the next level cannot be made. */
  refusal?: string;
}

const compiled = new WeakMap<SourceFile[], RuleSet>();
const derived = new WeakMap<Sketch | Level, { from: SolvedLevel | Parameters; solvedLevel: SolvedLevel | Refusal }>();

/** Throws an InputError. */
export function ruleSetOf(sources: SourceFile[]): RuleSet {
  const set = compiled.get(sources) ?? readRuleSet(sources[0], loaderOf(sources));
  compiled.set(sources, set);
  return set;
}

export function ruleOf({ ruleSets }: Details, level: Level): { set: RuleSet; rule: Rule } | Refusal {
  try {
    const set = ruleSetOf(ruleSets[level.ruleSet]);
    const rule = set.rules.get(level.rule);
    return rule ? { set, rule } : { reason: `${set.sources[0].file} has no such rule.` };
  } catch (error) {
    if (error instanceof InputError) return { reason: `${error.message}.` };
    throw error;
  }
}

export function levelLabel(details: Details, level: Level): string {
  const found = ruleOf(details, level);
  return "rule" in found ? labelOf(found.rule) : level.rule;
}

function solved(sketch: Sketch, families: Families, parameters: Parameters): SolvedLevel {
  try {
    const solution = solveSketch(sketch, parameters);
    if (!solution.holds) return { sketch, problem: solution.problem };
    return { sketch: solution.sketch, host: { solution, families, parameters } };
  } catch (error) {
    if (error instanceof SketchError) return { sketch, problem: error.message };
    throw error;
  }
}

/** Takes from the change only what suits the item. */
export function changed<Item extends Element | Constraint>(item: Item, change: Change = {}): Item {
  const isOwn = (key: string) =>
    key in item || ("kind" in item ? /name|construction/ : /name|value|driven|label/).test(key);
  const merged: Change = { ...item, ...Object.fromEntries(Object.entries(change).filter(([key]) => isOwn(key))) };
  const isIdle = (key: string, value: unknown) =>
    (value === false && key !== "fixed") || value === undefined || (key === "value" && merged.driven);
  const kept: object = Object.fromEntries(Object.entries(merged).filter(([key, value]) => !isIdle(key, value)));
  return kept as Item;
}

function withHandwork(sketch: Sketch, { removed = [], drawn, changes = {} }: Level): Sketch {
  const gone = new Set(removed);
  const kept = <Item extends Element | Constraint>(items: Item[]) =>
    items.filter(({ id }) => !gone.has(id)).map((item) => (changes[item.id] ? changed(item, changes[item.id]) : item));
  const elements = [...kept(sketch.elements), ...(drawn?.elements ?? [])];
  const ids = new Set(elements.map(({ id }) => id));
  const constraints = [...kept(sketch.constraints), ...(drawn?.constraints ?? [])];
  return { elements, constraints: constraints.filter(({ refs }) => refs.every(({ element }) => ids.has(element))) };
}

function nextLevel({ host }: SolvedLevel, details: Details, level: Level): SolvedLevel | Refusal {
  if (!host) return { reason: "The level before it has no solution." };
  const found = ruleOf(details, level);
  const applied = "rule" in found ? applyRule(host, found.set.model, found.rule, level) : found;
  if ("reason" in applied) return applied;
  const { solution, ...notes } = applied;
  const [before, after] = [host.solution.sketch, solution.sketch];
  const families = withHeirs(host.families, before, after);
  const made = new Set([...after.elements, ...after.constraints].map(({ id }) => id));
  for (const { id } of [...before.elements, ...before.constraints]) made.delete(id);
  const isEdited = level.removed || level.drawn || level.changes;
  const solvedLevel = isEdited
    ? solved(withHandwork(after, level), families, host.parameters)
    : { sketch: after, host: { ...host, solution, families } };
  return { ...solvedLevel, ...notes, made };
}

function remembered<T extends SolvedLevel | Refusal>(
  key: Sketch | Level,
  from: SolvedLevel | Parameters,
  make: () => T,
): T {
  const known = derived.get(key);
  const solvedLevel = known?.from === from ? (known.solvedLevel as T) : make();
  derived.set(key, { from, solvedLevel });
  return solvedLevel;
}

/** Applies the levels' rules again, each to the solved level before it. So a coarse dimension reaches every detail. */
export function derive({ sketch, details }: Detailed, parameters: Parameters): Derivation {
  const solvedLevels = [remembered(sketch, parameters, () => solved(sketch, new Map(), parameters))];
  for (const level of details?.levels ?? []) {
    const before = solvedLevels[solvedLevels.length - 1];
    const solvedLevel = remembered(level, before, () => nextLevel(before, details as Details, level));
    if ("reason" in solvedLevel) return { solvedLevels, refusal: solvedLevel.reason };
    solvedLevels.push(solvedLevel);
  }
  return { solvedLevels };
}

/** The sketch at its finest level, from which solids are made. Throws a SketchError. */
export function finestSketch(detailed: Detailed, parameters: Parameters): Sketch {
  const { details } = detailed;
  if (!details) return detailed.sketch;
  const { solvedLevels, refusal } = derive(detailed, parameters);
  const { sketch, host, problem } = solvedLevels[solvedLevels.length - 1];
  if (!host) throw new SketchError(problem);
  if (!refusal) return withInheritedIds(sketch, host.families);
  throw new SketchError(
    `Level ${solvedLevels.length} (${levelLabel(details, details.levels[solvedLevels.length - 1])}): ${refusal}`,
  );
}
