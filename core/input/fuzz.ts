import fc from "fast-check";
import { InputError } from "./errors";

const TOKEN = /"[^"\n]*"|[+-]?\d[\d.]*(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_-]*|\s+|[\s\S]/giu;
const NUMBERS = ["0", "-1", "0.5", "1e-300", "1.E300", "-1e999", "99999999999", "4294967296", "1,5", "1/0", "NaN"];
const WORDS = ["", "nil", "null", "true", "__proto__", "constructor", "toString", "é", "😀", "\0", "\ud800", "\ufeff"];
const MARKS = [..."()[]{}<>\"'`\\/#;:,.=&|$*-\n", "/*", "#|", "<!--", "()", "[]", "{}", '""'];

const kindOf = (token: string) => (/^[+-]?\d/.test(token) ? "number" : /^".|^[\p{L}_]/u.test(token) ? "word" : "mark");

/** Changes the tokens in place. `choose` takes one item of a list. */
type Change = (tokens: string[], at: number, choose: <T>(items: readonly T[]) => T) => unknown;

const CHANGES: Change[] = [
  (tokens, at, choose) => tokens.splice(at, choose([1, 1, 2, 5, 20])),
  (tokens, at) => tokens.splice(at),
  (tokens, at, choose) => tokens.splice(at, 0, ...tokens.slice(at, at + choose([1, 2, 5, 20, 100]))),
  (tokens, at, choose) => tokens.splice(at, choose([0, 1]), choose([...MARKS, ...WORDS])),
  (tokens, at, choose) => tokens.splice(at, 0, choose([tokens[at] ?? "", ...MARKS]).repeat(3000)),
  // The changes below keep the syntax, and so get past it.
  (tokens, at, choose) => replaceNext(tokens, at, "number", () => choose(NUMBERS)),
  (tokens, at, choose) => replaceNext(tokens, at, "number", choose),
  (tokens, at, choose) => replaceNext(tokens, at, "word", choose),
  (tokens, at, choose) => replaceNext(tokens, at, "word", () => choose([...WORDS, ...NUMBERS])),
  (tokens, at, choose) => replaceNext(tokens, at, "word", (_, old) => old.replace(/[^"]+/, choose(WORDS))),
  (tokens, at) => {
    const lineEnd = (from: number) => tokens.findIndex((token, index) => index >= from && token.includes("\n"));
    const start = lineEnd(at);
    if (start >= 0) tokens.splice(start, lineEnd(start + 1) - start);
  },
];

function replaceNext(tokens: string[], from: number, kind: string, by: (alike: string[], old: string) => string): void {
  const at = tokens.findIndex((token, index) => index >= from && kindOf(token) === kind);
  const alike = tokens.filter((token) => kindOf(token) === kind);
  if (at >= 0) tokens[at] = by(alike, tokens[at]);
}

type ErrorClass = abstract new (...args: never[]) => Error;

export interface FuzzOptions {
  runs?: number;
  seed?: number;
  /** The errors that the reader may throw. */
  refusal?: ErrorClass | ErrorClass[];
}

/**
 * For tests: gives `read` the samples with one to three changes each, and fails on any error but a refusal. The counts
 * show whether the changes got past the reader's first checks.
 */
export async function fuzz(
  samples: string[],
  read: (text: string) => unknown,
  { runs = 300, seed = 1, refusal = InputError }: FuzzOptions = {},
): Promise<{ read: number; refused: number }> {
  const counts = { read: 0, refused: 0 };
  const tokenized = samples.map((sample) => sample.match(TOKEN) ?? []);
  const number = fc.noBias(fc.nat());
  const changes = fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(number, changes, async (sample, steps) => {
    const original: string[] = tokenized[sample % samples.length];
    const tokens = [...original];
    for (const [change, at, choice] of steps) {
      CHANGES[change % CHANGES.length](tokens, at % (tokens.length || 1), (items) => items[choice % items.length]);
    }
    try {
      await read(tokens.join(""));
      counts.read++;
    } catch (cause) {
      if ([refusal].flat().some((kind) => cause instanceof kind)) counts.refused++;
      else throw new Error(`${cause} after a change to: ${changedPart(original, tokens)}`, { cause });
    }
  });
  await fc.assert(property, { seed, numRuns: runs, endOnFailure: true });
  return counts;
}

function changedPart(original: string[], changed: string[]): string {
  const first = changed.findIndex((token, at) => token !== original[at]);
  const from = Math.max(0, (first < 0 ? changed.length : first) - 15);
  return JSON.stringify(
    changed
      .slice(from, from + 40)
      .join("")
      .slice(0, 400),
  );
}
