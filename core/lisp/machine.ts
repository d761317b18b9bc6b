import { Random } from "../geometry/random";
import { InputError, type Place } from "../input/errors";
import { errorAt } from "./reader";
import type { LispFunction, LispSymbol, Value } from "./values";

/** For one evaluation. A turn of a loop and a list element handled each cost a step, a call costs several. */
const MAX_STEPS = 20_000_000;
const STEPS_PER_CALL = 5;
const MAX_CALL_DEPTH = 1000;

/** The variables of one call. The compiler gives each its slot. */
export type Frame = Value[];
export type Code = (frame: Frame) => Value;

/** What a piece of code belongs to, in words: "function area", "the rule for ANGLE". */
export interface Owner {
  title: string;
  place: Place;
}

/** A compiled function body. Its parameters take the first slots of its frame. */
export interface Routine {
  frameSize: number;
  body: Code;
}

/** A failure inside Lisp. The innermost call that it passes through gives it its place. */
export class LispError extends Error {
  site?: { place: Place; owner: Owner };

  constructor(
    reason: string,
    readonly code = "evaluation",
  ) {
    super(reason);
  }
}

/** A function was given nil where it needs a value. */
export class NilArgumentError extends LispError {}

/** The refusal that a `NilArgumentError` ends in. It mostly means that an attribute which the code reads is missing. */
export class MissingValueError extends InputError {}

/** Marks an error that came out of the form at `place`. `callee` names the function that the form calls. */
export function locate(error: unknown, place: Place, owner: Owner, callee?: string): unknown {
  if (!(error instanceof Error) || error instanceof InputError) return error;
  const failure = asLispError(error);
  if (failure.site) return failure;
  failure.site = { place, owner };
  if (callee && failure.code === "evaluation") failure.message = `${callee}: ${failure.message}`;
  return failure;
}

function asLispError(error: Error): LispError {
  if (error instanceof LispError) return error;
  if (/call stack|too much recursion/i.test(error.message)) {
    return new LispError("calls or lists nest too deeply", "recursion-limit");
  }
  return Object.assign(new LispError(error.message), { cause: error });
}

/** The state that running code shares: its budget, its random numbers and the caller's context. */
export class Machine {
  /** Handed to host functions, and never looked into. */
  context: unknown;
  /** When set, a rule whose code ends in an error just does not match, and this is told of it. */
  onFault: ((error: InputError, rule: Owner) => void) | undefined;
  random = new Random(1);
  depth = 0;
  private steps = MAX_STEPS;

  constructor(readonly findFunction: (name: LispSymbol) => LispFunction | undefined) {}

  /** Runs `code` on a fresh budget, and turns its failure into an `InputError`. */
  evaluate<Input, Result>(owner: Owner, code: (input: Input) => Result, input: Input): Result {
    this.steps = MAX_STEPS;
    this.depth = 0;
    try {
      return code(input);
    } catch (error) {
      throw refusal(locate(error, owner.place, owner), owner);
    }
  }

  /** The steps that the latest evaluation took. */
  get spent(): number {
    return MAX_STEPS - this.steps;
  }

  call(routine: Routine, frame: Frame): Value {
    if (++this.depth > MAX_CALL_DEPTH) {
      throw new LispError(`recursion deeper than ${MAX_CALL_DEPTH} calls`, "recursion-limit");
    }
    this.spend(STEPS_PER_CALL);
    const result = routine.body(frame);
    this.depth--;
    return result;
  }

  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0) throw new LispError(`no result after ${MAX_STEPS.toLocaleString("en")} steps`, "step-limit");
  }
}

function refusal(error: unknown, entry: Owner): unknown {
  if (!(error instanceof LispError) || !error.site) return error;
  const { place, owner } = error.site;
  const caller =
    owner.title === entry.title ? "" : `, called from ${entry.title} at ${entry.place.file}:${entry.place.line}`;
  const plain = errorAt(error.code, place, `${error.message} (in ${owner.title}${caller})`);
  const refused =
    error instanceof NilArgumentError ? new MissingValueError(plain.code, plain.place, plain.reason) : plain;
  return Object.assign(refused, { cause: error.cause });
}
