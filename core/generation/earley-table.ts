import type { GrammarSymbol, Rule } from "./grammar";

interface Item {
  rule: Rule;
  dot: number;
  from: number;
}

/** What holds at one place between two letters. */
interface Column {
  items: Item[];
  seen: Map<Rule, Set<number>>;
  /** The items whose next symbol is the key. */
  waiting: Map<GrammarSymbol, Item[]>;
  /** Where each nonterminal that ends here can start. */
  ended: Map<GrammarSymbol, Set<number>>;
}

function entry<Key, Item>(map: Map<Key, Item>, key: Key, make: () => Item): Item {
  const found = map.get(key) ?? make();
  map.set(key, found);
  return found;
}

/** Earley's table of a word, under the rules without their contexts and conditions. */
export class EarleyTable {
  /** How many letters are the start of some word. */
  readonly fitting: number;
  private readonly columns: Column[] = [];

  constructor(
    private readonly opening: Rule,
    private readonly word: readonly (GrammarSymbol | undefined)[],
    private readonly spend: (steps: number) => void,
  ) {
    let items: Item[] = [{ rule: opening, dot: 0, from: 0 }];
    for (let place = 0; items.length > 0; place++) {
      const { waiting } = this.fill(items);
      const letter = word[place];
      items = ((letter && waiting.get(letter)) || []).map((item) => ({ ...item, dot: item.dot + 1 }));
    }
    this.fitting = this.columns.length - 1;
  }

  /** Whether the first `length` letters are a whole word. */
  accepts(length = this.word.length): boolean {
    return this.has(this.opening, 1, 0, length);
  }

  /** The terminals that can follow the first `length` letters. */
  expectedAfter(length: number): string[] {
    return [...this.columns[length].waiting.keys()].filter(({ terminal }) => terminal).map(({ name }) => name);
  }

  /** Each way to share the letters from `from` to `to` among the rule's body, as the places between its symbols. */
  *splits(rule: Rule, from: number, to: number): Generator<number[]> {
    if (!this.has(rule, rule.body.length, from, to)) return;
    const partial = [[to]];
    for (let places = partial.pop(); places; places = partial.pop()) {
      const dot = rule.body.length - places.length;
      if (dot < 0) {
        yield places;
        continue;
      }
      const symbol = rule.body[dot];
      for (const start of symbol.terminal ? [places[0] - 1] : (this.columns[places[0]].ended.get(symbol) ?? [])) {
        this.spend(places.length);
        if (this.has(rule, dot, from, start)) partial.push([start, ...places]);
      }
    }
  }

  private has(rule: Rule, dot: number, from: number, at: number): boolean {
    return this.columns[at]?.seen.get(rule)?.has(from * (rule.body.length + 1) + dot) ?? false;
  }

  private fill(scanned: Item[]): Column {
    const place = this.columns.length;
    const column: Column = { items: [], seen: new Map(), waiting: new Map(), ended: new Map() };
    this.columns.push(column);
    const add = (rule: Rule, dot: number, from: number) => {
      this.spend(1);
      if (this.has(rule, dot, from, place)) return;
      // An item is charged several steps, so that the budget limits memory as well as time.
      this.spend(5);
      entry(column.seen, rule, () => new Set()).add(from * (rule.body.length + 1) + dot);
      column.items.push({ rule, dot, from });
    };
    for (const { rule, dot, from } of scanned) add(rule, dot, from);
    for (let item = column.items.pop(); item; item = column.items.pop()) {
      const { rule, dot, from } = item;
      const next = rule.body[dot];
      if (next) {
        if (entry(column.waiting, next, () => []).push(item) === 1) for (const own of next.rules) add(own, 0, place);
        if (column.ended.get(next)?.has(place)) add(rule, dot + 1, from);
      } else {
        entry(column.ended, rule.head, () => new Set()).add(from);
        for (const user of this.columns[from].waiting.get(rule.head) ?? []) add(user.rule, user.dot + 1, user.from);
      }
    }
    return column;
  }
}
