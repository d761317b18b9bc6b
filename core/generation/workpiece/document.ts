import { sameName } from "../../expression/parameters";
import { InputError } from "../../input/errors";
import { asList, expected } from "../../lisp/builtins/define";
import { LispError } from "../../lisp/machine";
import { LispSymbol, type Value } from "../../lisp/values";
import { faultOf, MOST_STEPS, type ModelDocument } from "../../model/document";
import { OPERATIONS, type Step, type StepType } from "../../model/operations";
import { type Field, isPick } from "../../model/operations/fields";
import type { EdgeReference } from "../../model/operations/references";
import { missingPicks, newStep } from "../../model/steps";
import { attributeOf, type Derivation, type DerivationNode, wordOf } from "../derivation";
import { asTidyNumber, sketchOf } from "./outlines";

export interface DerivedDocument {
  document: ModelDocument;
  /** From the id of each terminal that is an operation to that of its step. */
  stepIds: Map<number, string>;
}

/** A step for each terminal that is an operation, in the order of the word. */
export function documentOf(derivation: Derivation): DerivedDocument {
  const { grammar, seed } = derivation;
  const refusal = (reason: string) =>
    new InputError("bad-workpiece", { file: grammar.file }, `seed ${seed} gives no workpiece: ${reason}`);
  const steps: Step[] = [];
  const stepIds = new Map<number, string>();
  for (const node of wordOf(derivation)) {
    if (!node.symbol.operation) continue;
    const step = stepOf(node, node.symbol.operation, steps);
    if (steps.push(step) > MOST_STEPS) throw refusal(`it has more than ${MOST_STEPS} steps`);
    stepIds.set(node.id, step.id);
  }
  const document: ModelDocument = { name: `${grammar.name} ${seed}`, units: "mm", parameters: [], steps };
  const fault = faultOf(document);
  if (fault) throw refusal(fault);
  return { document, stepIds };
}

/** A terminal's attribute as `read` takes it. A value of the wrong kind is blamed on the rule that made the terminal. */
export function inputOf<Input>(node: DerivationNode, name: string, read: (value: Value) => Input): Input | undefined {
  const value = attributeOf(node, name);
  try {
    return value === undefined ? undefined : read(value);
  } catch (error) {
    throw error instanceof LispError
      ? faultAt(node, "bad-value", `${node.symbol.name}.${name}: ${error.message}`)
      : error;
  }
}

export function faultAt({ parent, symbol }: DerivationNode, code: string, reason: string): InputError {
  return new InputError(code, (parent?.rule ?? symbol).place, `${reason} (in rule ${parent?.rule?.name})`);
}

/** A symbol, such as `'blind`, stands for its name in lower case. */
export function asText(value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof LispSymbol) return value.plain.name.toLowerCase();
  throw expected("a string", value);
}

function stepOf(node: DerivationNode, type: StepType, earlier: Step[]): Step {
  const { fields } = OPERATIONS[type];
  const latestSketch = earlier.findLast((step) => step.type === "sketch");
  const given = [
    ["id", inputOf(node, "id", asText) ?? `${type}${earlier.filter((step) => step.type === type).length + 1}`],
    ["name", inputOf(node, "name", asText)],
    ["profile", fields.profile && latestSketch && { sketch: latestSketch.id }],
    ...Object.entries(fields).map(([key, field]) => [key, inputOf(node, key, (value) => fieldValue(field, value))]),
  ];
  const step = newStep(type, Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  const [missing] = missingPicks(step);
  if (missing) throw faultAt(node, "unset-attribute", `nothing gives ${node.symbol.name}.${missing} a value`);
  return step;
}

function fieldValue(field: Field, value: Value): unknown {
  if (field.kind === "choice") {
    const options = Object.keys(field.options);
    const option = options.find((candidate) => sameName(candidate, asText(value)));
    if (!option) throw expected(options.map((candidate) => `"${candidate}"`).join(" or "), value);
    return option;
  }
  if (field.kind === "table") {
    const columns = Object.entries(field.columns);
    const rowOf = (cells: readonly Value[]) =>
      columns.map(([key, { initial }], at) => [key, asTidyNumber(cells[at] ?? initial)]);
    return asList(value).map((row) => Object.fromEntries(rowOf(asList(row))));
  }
  if (!isPick(field)) return asTidyNumber(value);
  if (field.kind === "edge") return edgeOf(value);
  if (field.kind === "edges") return asList(value).map(edgeOf);
  if (field.kind === "steps") return asList(value).map(asText);
  if (field.kind === "sketch") return sketchOf(value);
  return field.kind === "profile" ? { sketch: asText(value) } : asText(value);
}

function edgeOf(value: Value): EdgeReference {
  const faces = asList(value).map(asText);
  if (faces.length !== 2) throw expected("an edge as the names of its two faces", value);
  return { faces: [faces[0], faces[1]] };
}
