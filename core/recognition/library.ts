import { compileGrammar } from "../parser/grammar/compile";
import type { Loader } from "../parser/grammar/sources";
import type { Grammar } from "../parser/model";
import { geometryFunctions } from "./functions";
import type { Body } from "./shape/body";
import { kindOf } from "./shape/kind";

export type BaseGrammar = "milling" | "turning" | "sheet";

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

  /** The base grammar is "sheet" for a bent sheet, and "turning" for a body that fits a bar. */
  forBody(body: Body, name?: string): Grammar {
    const kind = kindOf(body);
    const base =
      kind.name === "sheet" && kind.layout.pattern.bends.length > 0 ? "sheet" : body.blank.bar ? "turning" : "milling";
    return this.get(name ?? base, base);
  }
}
