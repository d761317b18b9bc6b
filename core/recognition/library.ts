import { compileGrammar } from "../parser/grammar/compile";
import type { Loader } from "../parser/grammar/sources";
import type { Grammar } from "../parser/model";
import { geometryFunctions } from "./functions";
import type { Body } from "./shape/body";
import { kindOf } from "./shape/kind";

export const BASE_GRAMMARS = ["milling", "turning", "sheet"] as const;
export type BaseGrammar = (typeof BASE_GRAMMARS)[number];

/** A flat cut-out that is narrower than this many thicknesses is as likely milled, and is read so. */
const SHEET_WIDTH = 20;

function baseOf(body: Body): BaseGrammar {
  const kind = kindOf(body);
  const solid = body.blank.bar ? "turning" : "milling";
  if (kind.name !== "sheet") return solid;
  const { bends, marks, size, thickness } = kind.layout.pattern;
  if (bends.length > 0 || marks.some((mark) => mark.kind === "formed")) return "sheet";
  return solid === "milling" && size[1] >= SHEET_WIDTH * thickness ? "sheet" : solid;
}

/** Compiles grammars with the geometric functions, each once. */
export class GrammarLibrary {
  private readonly compiled = new Map<string, Grammar>();

  constructor(private readonly load: Loader) {}

  /** `base` is what `:include "automatic"` stands for. */
  get(name: string, base: BaseGrammar = "milling"): Grammar {
    const key = `${base} ${name}`;
    let grammar = this.compiled.get(key);
    if (!grammar) {
      const load: Loader = (file, from) => this.load(/^automatic\.gg$/i.test(file) ? `${base}.gg` : file, from);
      grammar = compileGrammar(name, { load, functions: geometryFunctions });
      this.compiled.set(key, grammar);
    }
    return grammar;
  }

  forBody(body: Body, name?: string): Grammar {
    const base = baseOf(body);
    return this.get(name ?? base, base);
  }

  /** Whether a file is one of the shipped grammars, or stands in for one. */
  isShipped(file: string): boolean {
    return BASE_GRAMMARS.some((base) => this.get(base).files.includes(file));
  }
}
