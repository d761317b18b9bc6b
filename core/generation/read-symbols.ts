import { sameName } from "../expression/parameters";
import { OPERATIONS, STEP_TYPES } from "../model/operations";
import type { Element } from "./elements";
import { type Attribute, type GrammarSymbol, indexOfName } from "./grammar";
import { MAX_NAMES } from "./limits";

/** What every operation's terminal has beside the operation's own inputs. */
const STEP_ATTRIBUTES = ["id", "name", "label", "dimensions"];
/** These need a file, or a recognized feature. */
const NOT_GENERATED = ["import", "edit-feature", "edit-hole"];

export interface Declaration {
  symbol: GrammarSymbol;
  /** By the attribute's place in the symbol. */
  defaults: Map<number, Element>;
}

export function readSymbol(element: Element): Declaration {
  const terminal = element.tag === "terminal";
  const children = element.having(
    terminal ? ["name", "inherited", "operation"] : ["name", "inherited", "synthesized"],
    ["default"],
  );
  const name = element.asName(element.required("name"));
  const operation = operationOf(element);
  const inputs = operation ? [...STEP_ATTRIBUTES, ...Object.keys(OPERATIONS[operation].fields)] : [];
  const attributes: Attribute[] = inputs.map((input) => ({ name: input, kind: "inherited", optional: true }));
  for (const kind of ["inherited", "synthesized"] as const) {
    for (const word of element.words(kind)) {
      if (indexOfName(attributes, word) >= 0)
        throw element.fault("duplicate", `${name} has the attribute ${word} already`);
      if (attributes.push({ name: element.asName(word), kind }) > MAX_NAMES) {
        throw element.fault("too-large", `a symbol may have at most ${MAX_NAMES} attributes`);
      }
    }
  }
  const symbol: GrammarSymbol = { name, terminal, attributes, operation, rules: [], place: element.place };
  const defaults = new Map<number, Element>();
  for (const child of children) {
    child.having(["attribute"]);
    const index = attributeIndex(symbol, child.required("attribute"), child);
    if (defaults.has(index)) throw child.fault("duplicate", `${name}.${attributes[index].name} has a default already`);
    defaults.set(index, child);
  }
  return { symbol, defaults };
}

export function attributeIndex({ name, attributes }: GrammarSymbol, attribute: string, user: Element): number {
  const index = indexOfName(attributes, attribute);
  if (index >= 0) return index;
  const known = attributes.map((other) => other.name).join(", ") || "none";
  throw user.fault("unknown-attribute", `${name} has no attribute ${attribute} (it has: ${known})`);
}

function operationOf(element: Element) {
  const wanted = element.optional("operation");
  if (wanted === undefined) return undefined;
  const offered = STEP_TYPES.filter((type) => !NOT_GENERATED.includes(type));
  const operation = offered.find((type) => sameName(type, wanted));
  if (!operation)
    throw element.fault("unknown-operation", `there is no operation "${wanted}": use ${offered.join(", ")}`);
  return operation;
}
