import { InputError } from "../input/errors";
import { keyOf } from "./formulas";
import { type Formula, type GrammarSymbol, HEAD, LOCAL, type Rule, type Slot } from "./grammar";

/** For each synthesized attribute of a symbol, the inherited ones that it may depend on through some subtree. */
type Reach = Map<GrammarSymbol, Set<number>[]>;

/** Runs `improve` on each rule, and again on the users of a symbol whenever it improves one of that symbol's rules. */
function untilSettled(rules: Rule[], improve: (rule: Rule) => boolean): void {
  const users = new Map<GrammarSymbol, Set<Rule>>();
  for (const rule of rules)
    for (const symbol of rule.body) users.set(symbol, (users.get(symbol) ?? new Set()).add(rule));
  const waiting = new Set(rules);
  for (const rule of waiting) {
    waiting.delete(rule);
    if (improve(rule)) for (const user of users.get(rule.head) ?? []) waiting.add(user);
  }
}

/** Sets each rule's `leastSize`, and refuses the symbols from which no word can be derived. */
export function measureRules(symbols: GrammarSymbol[], rules: Rule[]): InputError[] {
  const least = new Map(symbols.map((symbol) => [symbol, symbol.terminal ? 1 : Infinity]));
  untilSettled(rules, (rule) => {
    rule.leastSize = rule.body.reduce((sum, symbol) => sum + (least.get(symbol) ?? 0), 1);
    const isLess = rule.leastSize < (least.get(rule.head) ?? 0);
    if (isLess) least.set(rule.head, rule.leastSize);
    return isLess;
  });
  const bare = symbols.filter((symbol) => !symbol.terminal && symbol.rules.length === 0);
  if (bare.length > 0)
    return bare.map(({ name, place }) => new InputError("no-rule", place, `no rule rewrites ${name}`));
  // A symbol that only leads to an endless one is not the one to mend.
  const seen = new Set<GrammarSymbol>();
  const isEndless = (symbol: GrammarSymbol) => least.get(symbol) === Infinity;
  let symbol = symbols.find(isEndless);
  for (; symbol && !seen.has(symbol); symbol = symbol.rules[0].body.find(isEndless)) seen.add(symbol);
  if (!symbol) return [];
  const reason = `a derivation of ${symbol.name} never ends: give it a rule that leads to terminals only`;
  return [new InputError("endless", symbol.rules[0].place, reason)];
}

/**
 * Puts each rule's formulas in the order of their needs, and refuses an attribute that can depend on itself, within a
 * rule or through a subtree. This is the test for strong non-circularity: all of a symbol's subtrees count together.
 */
export function orderFormulas(rules: Rule[]): InputError[] {
  const reach: Reach = new Map();
  const faults = new Map<Rule, InputError>();
  untilSettled(rules, (rule) => {
    try {
      return new Dependencies(rule, reach).follow();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.set(rule, error);
      return false;
    }
  });
  return [...faults.values()];
}

/** What a value depends on: inherited attributes of the head, and whether on anything that comes from below. */
interface Roots {
  inherited: Set<number>;
  below?: Slot;
}

class Dependencies {
  private readonly setters: Map<string, Formula>;
  private readonly roots = new Map<string, Roots>();
  private readonly ordered: Formula[] = [];

  constructor(
    private readonly rule: Rule,
    private readonly reach: Reach,
  ) {
    this.setters = new Map(rule.formulas.map((formula) => [keyOf(formula.target), formula]));
  }

  /** Says whether the head's reach grew. */
  follow(): boolean {
    const { head, formulas } = this.rule;
    const known = this.reach.get(head) ?? head.attributes.map(() => new Set<number>());
    this.reach.set(head, known);
    let grew = false;
    for (const kind of ["pre", "value", "post"]) {
      for (const { target, owner } of formulas.filter((formula) => formula.kind === kind)) {
        const { inherited, below } = this.rootsOf(target);
        if (kind === "pre" && below) {
          const reason = `a pre-condition cannot use ${this.nameOf(below)}, which is known only afterwards: make it a <post>`;
          throw new InputError("misplaced", owner.place, reason);
        }
        if (target.holder !== HEAD) continue;
        const size = known[target.index].size;
        for (const index of inherited) known[target.index].add(index);
        grew ||= known[target.index].size > size;
      }
    }
    this.rule.formulas = this.ordered;
    return grew;
  }

  /** Depth first, on a stack of its own. */
  private rootsOf(wanted: Slot): Roots {
    const path = [wanted];
    const onPath = new Set([keyOf(wanted)]);
    const rootsAt = (slot: Slot) => this.roots.get(keyOf(slot));
    for (;;) {
      const found = rootsAt(wanted);
      if (found) return found;
      const slot = path[path.length - 1];
      const inputs = this.inputsOf(slot);
      const open = inputs.find((input) => !rootsAt(input));
      if (open) {
        if (onPath.has(keyOf(open))) throw this.cycle(path.slice(path.map(keyOf).indexOf(keyOf(open))));
        path.push(open);
        onPath.add(keyOf(open));
      } else {
        this.settle(
          slot,
          inputs.flatMap((input) => rootsAt(input) ?? []),
        );
        path.pop();
      }
    }
  }

  private settle(slot: Slot, inputs: Roots[]): void {
    const setter = this.setters.get(keyOf(slot));
    if (setter) this.ordered.push(setter);
    const inherited = new Set(inputs.flatMap((roots) => [...roots.inherited]));
    if (slot.holder === HEAD && !setter) inherited.add(slot.index);
    const below = this.comesFromBelow(slot) ? slot : inputs.find((roots) => roots.below)?.below;
    this.roots.set(keyOf(slot), { inherited, below });
  }

  private comesFromBelow({ holder, index }: Slot): boolean {
    return this.rule.body[holder]?.attributes[index].kind === "synthesized";
  }

  private inputsOf(slot: Slot): Slot[] {
    const { holder, index } = slot;
    if (!this.comesFromBelow(slot)) return this.setters.get(keyOf(slot))?.inputs ?? [];
    return [...(this.reach.get(this.rule.body[holder])?.[index] ?? [])].map((inherited) => ({
      holder,
      index: inherited,
    }));
  }

  private nameOf({ holder, index }: Slot): string {
    if (holder === LOCAL) return this.rule.locals[index];
    const symbol = holder === HEAD ? this.rule.head : this.rule.body[holder];
    return `${symbol.name}.${symbol.attributes[index].name}`;
  }

  private cycle(members: Slot[]): InputError {
    const [{ owner }] = members.flatMap((slot) => this.setters.get(keyOf(slot)) ?? []);
    const names = [...members.slice(0, 10), members[0]].map((slot) => this.nameOf(slot));
    return new InputError(
      "attribute-cycle",
      owner.place,
      `an attribute depends on itself in ${owner.title}: ${names.join(" needs ")}`,
    );
  }
}
