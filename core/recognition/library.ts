import { compileGrammar } from "../grammar/compile";
import type { Grammar } from "../grammar/model";
import type { Loader } from "../grammar/sources";
import { geometryFunctions } from "./functions";

/** Compiles grammars with the geometric functions, each once. */
export class GrammarLibrary {
  private readonly compiled = new Map<string, Grammar>();

  constructor(private readonly load: Loader) {}

  get(name: string): Grammar {
    let grammar = this.compiled.get(name);
    if (!grammar) {
      grammar = compileGrammar(name, { load: this.load, functions: geometryFunctions });
      this.compiled.set(name, grammar);
    }
    return grammar;
  }
}
