import type { Kernel } from "../kernel/kernel";
import { type Derivation, type DeriveOptions, wordOf } from "./derivation";
import { derive } from "./derive";
import type { GeneratingGrammar } from "./grammar";
import { readGeneratingGrammar } from "./read-grammar";
import { buildWorkpiece } from "./workpiece/build";
import { stepOf } from "./workpiece/data-set";

const samples = import.meta.glob<string>("../../samples/*.xml", { query: "?raw", import: "default", eager: true });

export const sampleText = (name: string): string => samples[`../../samples/${name}.xml`];
export const sampleGrammar = (name: string): GeneratingGrammar =>
  readGeneratingGrammar(`${name}.xml`, sampleText(name));

/** It starts with S, and each element of `content` has a line of its own from line 2. */
export const grammarOf = (content: string[], header = ""): GeneratingGrammar =>
  readGeneratingGrammar("g.xml", `<grammar start="S" ${header}>\n${content.join("\n")}\n</grammar>`);

/** From rules such as `a < B > c -> x y 0.5`, with contexts and a probability where wanted. Capitals are nonterminals. */
export function plainGrammar(rules: string[], header = ""): GeneratingGrammar {
  const names = new Set(rules.flatMap((rule) => rule.match(/[A-Za-z]\w*/g) ?? []));
  const symbols = [...names].map((name) => `<${/^[A-Z]/.test(name) ? "non" : ""}terminal name="${name}"/>`);
  const elements = rules.map((rule) => {
    const [, left = "", from, right = "", to, odds] =
      /^(?:(.*)<)?([^>]*?)(?:>(.*))?->(.*?)( [\d.]+)?$/.exec(rule) ?? [];
    return `<rule from="${from}" left="${left}" right="${right}" to="${to}" ${odds ? `probability="${odds}"` : ""}/>`;
  });
  return grammarOf([...elements, ...symbols], header);
}

export const spelled = (derivation: Derivation): string =>
  wordOf(derivation)
    .map(({ symbol }) => symbol.name)
    .join(" ");

/** A workpiece of a sample grammar, with its labels. */
export function generatedPart(kernel: Kernel, name: string, options: DeriveOptions) {
  const built = buildWorkpiece(kernel, derive(sampleGrammar(name), options));
  const { labels, features, document } = built;
  const step = stepOf(built);
  built.rebuilder.clear();
  return { step, labels, features, document };
}
