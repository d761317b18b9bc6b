import type { Place } from "../input/errors";
import type { Program } from "../lisp/compiler/program";
import type { Owner } from "../lisp/machine";
import type { Datum } from "../lisp/reader";
import type { LispSymbol, List, Value } from "../lisp/values";
import type { IndexedGraph } from "./indexed-graph";
import type { Patch } from "./patch";
import type { Slot, Sort, SortTable } from "./sorts";

/** What the forms of a rule can see. All but `patch` belong to the search of a collection role. */
export type RuleCode<Result> = (patch: Patch, candidate?: Patch, last?: Patch, edge?: Patch, members?: List) => Result;

/** One way in which roles look for fillers, and so one key of the chart's indexes. Roles that look alike share it. */
export interface Seek {
  index: number;
  sort: Sort;
  /** The path leads from the role's filler to the patches that the constraint compares. */
  path: readonly LispSymbol[];
  /** By the nodes that those patches cover, for neighbourhood, or by the patches themselves, for overlap. */
  by: "node" | "patch";
  /** Whether the role has an `ov`. If not, a filler that shares a node with the partial patch is never offered. */
  mayOverlap: boolean;
}

export interface PathConstraint {
  /** A `link` is an `nr` with an `edgeSort`. */
  kind: "nr" | "no-nr" | "ov";
  edgeSort?: Sort;
  form: Datum;
  /** Starts at the candidate for the role. */
  own: readonly LispSymbol[];
  /** Starts at the partial patch. */
  other: readonly LispSymbol[];
}

interface RoleBase {
  slot: Slot;
  place: Place;
  /** The predicates and assignments. It runs on the new patch, with the slot filled. */
  accept?: RuleCode<boolean>;
  /** The forms that `accept` was compiled from. */
  predicates: Datum[];
}

export interface SingleRole extends RoleBase {
  kind: "single";
  sort: Sort;
  constraints: PathConstraint[];
  /** The constraints through which the chart can find candidates. Empty just for a first role. */
  leads: { constraint: PathConstraint; seek: Seek }[];
  /** Every `ov` of the role, nested ones too. Those that hold permit their overlap. */
  overlaps: PathConstraint[];
}

export interface Spread {
  /** Undefined stands for every edge that gives tiepoints. */
  via: (Sort | undefined)[];
  chain: boolean;
  seek: Seek;
}

export type CollectionSource =
  | { kind: "from"; starts: RuleCode<Value>; spread: Spread }
  | { kind: "in"; list: RuleCode<Value> }
  | { kind: "seed"; seed?: RuleCode<boolean>; spread: Spread }
  | { kind: "by"; seed?: RuleCode<boolean>; key: RuleCode<Value> }
  | { kind: "all" };

export interface CollectionRole extends RoleBase {
  kind: "collection";
  sort: Sort;
  source: CollectionSource;
  where?: RuleCode<boolean>;
  whereReadsMembers: boolean;
  /** The search as written, and what its paths mean. `source` is the form after :from or :in. */
  written: { source?: Datum; seed: Datum[]; where: Datum[]; search: Search };
  min: number;
  max: number;
  chosen: boolean;
  /** The role is filled once all lower strata are exhausted; 0 means at once. */
  stratum: number;
}

export interface EachRole extends RoleBase {
  kind: "each";
  list: RuleCode<Value>;
  listForm: Datum;
}

export type Role = SingleRole | CollectionRole | EachRole;

export interface Rule extends Owner {
  /** Its position in `Grammar.rules`. */
  index: number;
  sort: Sort;
  place: Required<Place>;
  roles: Role[];
  computesSubsort: boolean;
}

/** What a grammar's functions may ask about the parse under way. */
export interface ParseState {
  readonly graph: IndexedGraph;
  readonly agendaSize: number;
  readonly chartSize: number;
}

export interface Grammar {
  name: string;
  /** Where its `make-gg` stands. */
  place: Place;
  /** Every file that went into it. */
  files: string[];
  /** Its functions and constants as written. Of two with one name the later holds. */
  definitions: readonly Datum[];
  defaultGraph?: string;
  gather: boolean;
  pack: boolean;
  sorts: SortTable;
  rules: Rule[];
  /** By sort index: the rules whose first role a patch of that sort may fill. */
  predictions: Rule[][];
  /** By sort index: the seeks that a patch of that sort may answer. */
  seeks: Seek[][];
  /** By sort index: whether some rule can build a patch that counts as that sort. */
  derivable: boolean[];
  /** The caller chooses before this stratum is filled. */
  choiceStratum: number;
  program: Program;
  /** Set by the parser while it runs. */
  running: { state?: ParseState };
}

/** What the paths in a collection's :where, :seed and :by mean. */
export interface Search {
  slot: Slot;
  memberSort: Sort;
  /** Set where `(% last)` and `(% edge)` exist. */
  via?: (Sort | undefined)[];
  /** Set by the compiler when a form reads the members found so far. */
  readsMembers?: boolean;
}
