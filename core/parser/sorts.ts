import type { Place } from "../input/errors";
import { type Datum, errorAt, type SymbolDatum } from "../lisp/reader";
import { headOf, itemsOf, symbolOf } from "../lisp/syntax";
import { type LispSymbol, symbol } from "../lisp/values";

const METASORTS = ["terminal", "preterminal", "optional", "global", "edge", "nonterminal", "goal"] as const;
const ATTRIBUTE_KINDS = ["attr", "temp", "node", "ref", "ref-1", "ref-2", "ref-list"] as const;

export type Metasort = (typeof METASORTS)[number];

export interface Slot {
  /** Spelled as in its declaration. */
  label: string;
  symbol: LispSymbol;
  /** Its position in the sort's slots, and in the values of a patch. */
  index: number;
  kind: "role" | (typeof ATTRIBUTE_KINDS)[number];
  /** For a role, the sort of its fillers. */
  sort?: Sort;
  /** Where it is declared. */
  file: string;
}

export class Sort {
  readonly symbol: LispSymbol;
  readonly slots: Slot[] = [];
  /** All of them, the nearest first, without the sort itself. */
  readonly supersorts: Sort[] = [];
  readonly subsorts: Sort[] = [];
  readonly directSupersorts: Sort[] = [];
  /** An auxiliary edge gives no tiepoints. Subsorts inherit this. */
  auxiliary = false;
  private readonly slotsByName = new Map<LispSymbol, Slot>();

  /** `name` is in upper case. */
  constructor(
    readonly name: string,
    readonly index: number,
    readonly metasort: Metasort,
    readonly place: Place,
  ) {
    this.symbol = symbol(name);
  }

  /** Whether a rule may build it. All other sorts are those of the input graph. */
  get isDerived(): boolean {
    return this.metasort === "nonterminal" || this.metasort === "goal";
  }

  /** Whether it is `other` or one of its subsorts. */
  isA(other: Sort): boolean {
    return this === other || this.supersorts.includes(other);
  }

  slot(name: LispSymbol): Slot | undefined {
    return this.slotsByName.get(name);
  }

  /** It takes the place of one of the same name. */
  addSlot(declared: Omit<Slot, "index">): void {
    const slot = { ...declared, index: this.slot(declared.symbol)?.index ?? this.slots.length };
    this.slots[slot.index] = slot;
    this.slotsByName.set(slot.symbol, slot);
  }
}

interface Definition {
  sort: Sort;
  options: Datum[];
  slots: Datum[];
}

type GivesWay = (slot: Omit<Slot, "index">, to: Omit<Slot, "index">) => boolean;

const HEAD = "a sort definition ((metasort NAME) (slot-sort . label)…)";

/** All the sorts of a grammar, with their slots and their hierarchy. */
export class SortTable {
  readonly all: Sort[] = [];
  private readonly bySymbol = new Map<LispSymbol, Sort>();

  /** Two slots of one name and different kinds in a sort are an error, unless one `givesWay` to the other. */
  constructor(
    data: readonly Datum[],
    private readonly givesWay: GivesWay = () => false,
  ) {
    const definitions = data.map((datum) => this.declare(datum));
    for (const { sort, options, slots } of definitions) {
      for (const option of options) this.applyOption(sort, option);
      this.addOwnSlots(sort, slots);
      checkSlots(sort);
    }
    for (const sort of this.all) closeHierarchy(sort);
  }

  /** The name may be in any case. */
  get(name: string | LispSymbol): Sort | undefined {
    return this.bySymbol.get(typeof name === "string" ? symbol(name) : name);
  }

  /** `what` says how the sort is used here, such as "subsort". */
  require(name: SymbolDatum, what = "sort"): Sort {
    const sort = this.get(name.name);
    if (!sort) throw errorAt("unknown-sort", name, `unknown ${what} ${name.name}`);
    return sort;
  }

  requireEdge(name: SymbolDatum): Sort {
    const sort = this.require(name, "edge sort");
    if (sort.metasort !== "edge") throw errorAt("unknown-sort", name, `${sort.name} is not an edge sort`);
    return sort;
  }

  private declare(datum: Datum): Definition {
    const [head = datum, ...slots] = itemsOf(datum, HEAD);
    const [first, second, ...options] = itemsOf(head, HEAD);
    const kind = symbolOf(first, "a metasort", head);
    const name = symbolOf(second, "the name of the sort after its metasort", head);
    const metasort = METASORTS.find((known) => known === kind.name.toLowerCase());
    if (!metasort) {
      throw errorAt(
        "unknown-metasort",
        kind,
        `unknown metasort ${kind.text} in sort ${name.name}; use one of ${METASORTS.join(", ")}`,
      );
    }
    const earlier = this.get(name.name)?.place;
    if (earlier) {
      throw errorAt("duplicate-sort", name, `sort ${name.name} is already defined at ${earlier.file}:${earlier.line}`);
    }
    const sort = new Sort(name.name, this.all.length, metasort, {
      file: name.file,
      line: name.line,
      column: name.column,
    });
    this.all.push(sort);
    this.bySymbol.set(sort.symbol, sort);
    return { sort, options, slots };
  }

  private applyOption(sort: Sort, option: Datum): void {
    const shape = "(include SORT…), (subsorts SORT…), (supersorts SORT…) or (auxiliary)";
    const names = itemsOf(option, shape)
      .map((item) => symbolOf(item, "the name of a sort", option))
      .slice(1);
    switch (headOf(option)) {
      case "INCLUDE":
        for (const name of names) this.include(sort, name);
        break;
      case "SUBSORT":
      case "SUBSORTS":
        for (const name of names) this.require(name, "subsort").directSupersorts.push(sort);
        break;
      case "SUPERSORTS":
        for (const name of names) sort.directSupersorts.push(this.require(name, "supersort"));
        break;
      case "AUXILIARY":
        if (sort.metasort !== "edge") throw errorAt("syntax", option, "only an edge sort can be (auxiliary)");
        sort.auxiliary = true;
        break;
      default:
        throw errorAt("syntax", option, `expected ${shape}`);
    }
  }

  private include(sort: Sort, name: SymbolDatum): void {
    const included = this.get(name.name);
    if (!included || included.index >= sort.index) {
      throw errorAt(
        "undefined-include",
        name,
        `the included sort ${name.name} is not defined yet; define it before ${sort.name}`,
      );
    }
    for (const slot of included.slots) mergeSlot(sort, slot, name, this.givesWay);
  }

  private addOwnSlots(sort: Sort, data: Datum[]): void {
    const labels = new Set<string>();
    for (const datum of data) {
      if (datum.kind !== "list" || datum.items.length !== 1 || !datum.tail) {
        throw errorAt("syntax", datum, "expected a slot (slot-sort . label), with spaces round the dot");
      }
      const type = symbolOf(datum.items[0], "the sort of the slot", datum);
      const label = symbolOf(datum.tail, "the label of the slot", datum);
      if (labels.has(label.name))
        throw errorAt("duplicate-slot", label, `sort ${sort.name} has the slot ${label.text} twice`);
      labels.add(label.name);
      const kind = ATTRIBUTE_KINDS.find((known) => known === type.name.toLowerCase()) ?? "role";
      const roleSort = kind === "role" ? this.get(type.name) : undefined;
      if (kind === "role" && !roleSort) {
        const reason = `cannot determine the sort of role ${label.text} in ${sort.name}: the sort ${type.name} is not defined`;
        throw errorAt("undetermined-role-sort", type, reason);
      }
      mergeSlot(
        sort,
        { label: label.text, symbol: symbol(label.name), kind, sort: roleSort, file: label.file },
        label,
        this.givesWay,
      );
    }
  }
}

function mergeSlot(sort: Sort, slot: Omit<Slot, "index">, place: Place, givesWay: GivesWay): void {
  const present = sort.slot(slot.symbol);
  const differs = present?.kind !== slot.kind || present.sort !== slot.sort;
  if (!present || (differs && givesWay(present, slot))) sort.addSlot(slot);
  else if (differs && !givesWay(slot, present)) {
    const [first, second] = [present, slot].map((each) => each.sort?.name ?? each.kind);
    throw errorAt(
      "duplicate-slot",
      place,
      `sort ${sort.name} has the slot ${slot.label} both as ${first} and as ${second}`,
    );
  }
}

function checkSlots(sort: Sort): void {
  const count = (kind: Slot["kind"]): number => sort.slots.filter((slot) => slot.kind === kind).length;
  if (count("node") > 1) throw errorAt("invalid-sort", sort.place, `sort ${sort.name} has more than one node slot`);
  if (count("ref-1") > 1 || count("ref-1") !== count("ref-2")) {
    throw errorAt("invalid-sort", sort.place, `sort ${sort.name} must have one ref-1 and one ref-2 slot, or neither`);
  }
}

function closeHierarchy(sort: Sort): void {
  const above = new Set(sort.directSupersorts);
  for (const supersort of above) for (const next of supersort.directSupersorts) above.add(next);
  if (above.has(sort)) throw errorAt("sort-cycle", sort.place, `sort ${sort.name} is a subsort of itself`);
  for (const supersort of above) {
    sort.supersorts.push(supersort);
    supersort.subsorts.push(sort);
    sort.auxiliary ||= supersort.auxiliary;
  }
}
