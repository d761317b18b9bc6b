import type { InputError } from "../input/errors";
import type { Owner } from "../lisp/machine";
import type { Strategy } from "./agenda";
import type { Rule } from "./model";
import type { Patch } from "./patch";
import type { Trace } from "./trace";

export const DEFAULT_MAX_PATCHES = 1_000_000;
export const DEFAULT_MAX_MILLISECONDS = 60_000;

export interface ParseOptions {
  /** Go on until the agenda is empty, instead of stopping at the first parse. */
  all?: boolean;
  /** "breadth" by default. */
  strategy?: Strategy;
  /** For the random strategy and Lisp's `random`. */
  seed?: number;
  maxPatches?: number;
  maxMilliseconds?: number;
  trace?: boolean;
  /** Handed to the host functions. */
  context?: unknown;
  /** With this, a rule whose code ends in an error does not match, and the parse goes on unless this throws. */
  onFault?: (error: InputError, rule: Owner) => void;
  /**
   * Picks the patches that :chosen roles may take, from all the complete ones. It is called once, when nothing else is
   * left to do, and so not at all if the parser stops before that. Without it all count as chosen.
   */
  choose?: (complete: Patch[]) => Iterable<Patch>;
}

/** Why the parser stopped. The last two are budgets: the result then holds what had been found. */
export type Stop = "exhausted" | "first-parse" | "max-patches" | "max-time";

export interface RuleCounts {
  rule: Rule;
  /** Fillers that met the path constraints, and were put to the predicates. */
  attempts: number;
  partial: number;
  complete: number;
  /** Complete instances that were dropped for being like an earlier one. */
  packed: number;
  /** A cached function is charged to the rule that calls it first. */
  milliseconds: number;
}

export interface ParseResult {
  stop: Stop;
  /** The patches of a goal sort that cover every terminal node. */
  parses: Patch[];
  /** All patches, partial ones too. The one with id n is at position n - 1. */
  patches: Patch[];
  /** The complete patches of a sort and its subsorts; none for a name that the grammar does not know. */
  patchesOf(sort: string): Patch[];
  /** In the order of the grammar's rules. */
  counts: RuleCounts[];
  trace?: Trace;
}
