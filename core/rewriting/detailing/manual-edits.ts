import { type Expression, ExpressionError, renameIn } from "../../expression/expression";
import type { Parameter } from "../../expression/parameters";
import { freshName, idsOf, namesOf } from "../../sketch/editing/builder";
import { COORDINATES } from "../../sketch/exchange/metamodel";
import { type Constraint, type Element, isDimension, nameOf, type Sketch } from "../../sketch/sketch";
import { numberIn } from "./apply";
import { type Change, type Detailed, type Details, type Level, mapAllValues } from "./details";
import { changed, derive, type SolvedLevel } from "./levels";

type Item = Element | Constraint;

const NOTHING: Sketch = { elements: [], constraints: [] };
const SETTINGS = ["name", "value", "driven", "label", "construction"] as const;

const itemsOf = ({ elements, constraints }: Sketch): Item[] => [...elements, ...constraints];
const byId = (sketch: Sketch) => new Map(itemsOf(sketch).map((item) => [item.id, item]));
const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);
const coordinatesOf = (item: Item) =>
  Object.entries(item).filter(([key]) => "kind" in item && COORDINATES[item.kind].includes(key)) as [
    keyof Change,
    number,
  ][];

/** Only the id is the same, as after an import. */
function isAnother(...pair: [Item, Item]): boolean {
  const [a, b] = pair.map((item) => ("kind" in item ? [item.kind] : [item.type, item.refs]));
  return differ(a, b);
}

const sketchOf = (items: Item[]): Sketch => ({
  elements: items.filter((item) => "kind" in item),
  constraints: items.filter((item) => "type" in item),
});

/**
 * Takes in an edit of the sketch as it is shown at one level. What is added or deleted belongs to that level. What is
 * changed goes back to the level that made it, and a rule's dimension becomes that rule's argument.
 */
export function withEdit(
  detailed: Detailed,
  shown: number,
  edited: Sketch,
  parameters: readonly Parameter[],
): Detailed {
  if (!detailed.details) return { sketch: edited };
  const { solvedLevels } = derive(detailed, parameters);
  const before = byId(solvedLevels[shown].sketch);
  const after = byId(apartFrom(detailed.details.levels.slice(shown), before, edited));
  const filing = new Filing(detailed.sketch, detailed.details, solvedLevels.slice(0, shown + 1));
  for (const old of before.values()) {
    const item = after.get(old.id);
    if (item && !isAnother(old, item)) filing.change(old, item);
    else filing.remove(old.id);
  }
  for (const item of after.values())
    if (isAnother(before.get(item.id) ?? item, item) || !before.has(item.id)) filing.add(item);
  let result = filing.result();
  for (const old of before.values()) {
    const [from, to] = [old, after.get(old.id) ?? old].map(nameOf);
    if ("type" in old && isDimension(old) && from !== to)
      result = mapAllValues(result, (value) => renameIn(value, from, to));
  }
  return result;
}

/** The sketcher numbers new things by what it shows, and does not see what was drawn at finer levels. */
function apartFrom(finer: Level[], known: Map<string, Item>, edited: Sketch): Sketch {
  const hidden = sketchOf(finer.flatMap(({ drawn = NOTHING }) => itemsOf(drawn)));
  const unlike = (taken: string[], shown: string[]) => {
    const used = [...taken, ...shown];
    return (name: string) => {
      if (!taken.includes(name)) return name;
      used.push(freshName(name.replace(/\d+$/, ""), used));
      return used[used.length - 1];
    };
  };
  const [idFor, nameFor] = [unlike(idsOf(hidden), idsOf(edited)), unlike(namesOf(hidden), namesOf(edited))];
  const ids = new Map(idsOf(edited).map((id) => [id, known.has(id) ? id : idFor(id)]));
  const idOf = (id: string) => ids.get(id) ?? id;
  return {
    elements: edited.elements.map((element) => ({ ...element, id: idOf(element.id) })),
    constraints: edited.constraints.map((constraint) => ({
      ...constraint,
      id: idOf(constraint.id),
      refs: constraint.refs.map((ref) => ({ ...ref, element: idOf(ref.element) })),
      ...(constraint.name && !known.has(constraint.id) && { name: nameFor(constraint.name) }),
    })),
  };
}

/** The levels up to the one that is shown, while the differences are put into them. */
class Filing {
  /** What was drawn by hand at each level. */
  private readonly drawn: Map<string, Item>[];
  /** Each level as it was solved, which is where a movement starts from. */
  private readonly solved: Map<string, Item>[];
  private readonly levels: Level[];
  private readonly shown: number;

  constructor(
    base: Sketch,
    private readonly details: Details,
    private readonly solvedLevels: SolvedLevel[],
  ) {
    this.shown = solvedLevels.length - 1;
    this.levels = details.levels.slice(0, this.shown).map((level) => ({ ...level }));
    this.drawn = [base, ...this.levels.map(({ drawn = NOTHING }) => drawn)].map(byId);
    this.solved = solvedLevels.map(({ sketch }) => byId(sketch));
  }

  add(item: Item): void {
    this.drawn[this.shown].set(item.id, item);
  }

  remove(id: string): void {
    if (this.drawn[this.shown].delete(id)) return;
    const level = this.levels[this.shown - 1];
    level.removed = [...(level.removed ?? []), id];
  }

  change(old: Item, item: Item): void {
    const { id } = item;
    const [was, is]: Change[] = [old, item];
    const settings = SETTINGS.filter((key) => differ(was[key], is[key]));
    const change: Change = Object.fromEntries(
      settings.map((key) => [key, is[key] ?? (was[key] === true ? false : undefined)]),
    );
    const moves = coordinatesOf(item).map(([key, value]) => [key, value - Number(was[key])] as const);
    const origin = this.drawn.findLastIndex((items, at) => items.has(id) || this.solvedLevels[at].made?.has(id));
    const own = this.drawn[origin]?.get(id);
    if (own) {
      // A finer rule may have reshaped the element, so it is moved as far as it moved here.
      const start: Change = this.solved[origin].get(id) ?? own;
      const place = Object.fromEntries(moves.map(([key, by]) => [key, Number(start[key]) + by]));
      this.drawn[origin].set(id, origin === this.shown ? item : changed(own, { ...change, ...place }));
    } else if (origin > 0) {
      // Unless the rule left it free, the rule places it again.
      const isMoved = this.solvedLevels[origin].warning && moves.some(([, by]) => Math.abs(by) > 1e-9);
      this.changeMade(origin, id, { ...change, ...(isMoved && Object.fromEntries(coordinatesOf(item))) });
    }
  }

  result(): Detailed {
    const [sketch, ...drawn] = this.drawn.map((items) => sketchOf([...items.values()]));
    const levels = this.levels.map(({ drawn: _, ...level }, at) =>
      this.drawn[at + 1].size > 0 ? { ...level, drawn: drawn[at] } : level,
    );
    return { sketch, details: { ...this.details, levels: [...levels, ...this.details.levels.slice(this.shown)] } };
  }

  private changeMade(origin: number, id: string, change: Change): void {
    const level = this.levels[origin - 1];
    const link = this.solvedLevels[origin].links?.get(id);
    const merged = { ...level.changes?.[id], ...change };
    if (link && change.value !== undefined && this.isArgument(origin, change.value)) {
      level.values = { ...level.values, [link]: change.value };
      merged.value = undefined;
    }
    const entries = Object.entries(merged).filter(([, value]) => value !== undefined);
    if (entries.length > 0 || level.changes?.[id])
      level.changes = { ...level.changes, [id]: Object.fromEntries(entries) };
  }

  /** An expression that uses the level's own dimensions cannot be worked out before its rule runs. */
  private isArgument(origin: number, value: Expression): boolean {
    const { host } = this.solvedLevels[origin - 1];
    try {
      return host !== undefined && Number.isFinite(numberIn(host, value));
    } catch (error) {
      if (error instanceof ExpressionError) return false;
      throw error;
    }
  }
}
