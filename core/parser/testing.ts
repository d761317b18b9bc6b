import { InputError } from "../input/errors";
import { type CompileOptions, compileGrammar } from "./grammar/compile";
import type { InputGraph, InputNode } from "./input-graph";
import type { Grammar } from "./model";

/** Compiles main.gg from files held in memory. */
export function compileFiles(files: Record<string, string>, functions?: CompileOptions["functions"]): Grammar {
  return compileGrammar("main", {
    functions,
    load: (file) => (file in files ? { file, text: files[file] } : undefined),
  });
}

/** Terminals F with a weight `w`, plain edges NR and auxiliary edges SAME with a weight `k`, and an idle goal. */
export const BASE = `(make-gg :name "base"
  :sorts '(((terminal F) (node . id) (attr . w))
           ((edge NR) (node . id) (ref-1 . a) (ref-2 . b) (attr . k))
           ((edge SAME (auxiliary) (include NR)))
           ((goal IDLE) (F . f)))
  :rules '((IDLE ((F f (nil))))))`;

/** A grammar that adds to `BASE`. */
export function grammarOf(
  sorts: string,
  rules: string,
  { options = "", lisp = "" } = {},
  functions?: CompileOptions["functions"],
): Grammar {
  const main = `(make-gg :name "main" :include "base" ${options}\n:sorts '(${sorts})\n:rules '(${rules}))`;
  return compileFiles({ "base.gg": BASE, "main.gg": main, "main.lisp": lisp }, functions);
}

export type TestEdge = [from: number, to: number, sort?: string, k?: number];

/** Terminals 1, 2, … with these weights. The edges have ids from 10,000. */
export function graphOf(weights: number[], edges: TestEdge[], more: InputNode[] = []): InputGraph {
  return {
    file: "test.tec",
    nodes: [
      ...weights.map((w, index) => ({ sort: "F", id: index + 1, attributes: { w } })),
      ...edges.map(([a, b, sort = "NR", k], index) => ({ sort, id: 10_000 + index, attributes: { a, b, k } })),
      ...more,
    ],
  };
}

export const chainOf = (weights: number[]): InputGraph =>
  graphOf(
    weights,
    weights.slice(1).map((_, index) => [index + 1, index + 2]),
  );

/** The refusal that `action` must end in. */
export function refusalOf(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the input was not refused");
}
