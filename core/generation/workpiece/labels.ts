import { sameName } from "../../expression/parameters";
import { asList, expected } from "../../lisp/builtins/define";
import { printValue } from "../../lisp/print";
import { isList, LispRecord, type Value } from "../../lisp/values";
import { inputsOf, OPERATIONS, type Step } from "../../model/operations";
import { applies } from "../../model/operations/fields";
import type { Derivation, DerivationNode } from "../derivation";
import { asText, type DerivedDocument, inputOf } from "./document";

export const STOCK = "STOCK";

export interface GeneratedFeature {
  sort: string;
  /** The id of the step that made it. */
  step: string;
  /** Places in the shell, from 1. None are left when later steps removed all of it. */
  faces: number[];
  /** As it was cut, whatever later steps took from it. */
  attributes: Record<string, unknown>;
}

export interface Labelling {
  /** A feature sort or STOCK for each face, in the order of the shell. */
  labels: string[];
  /** In the order of the steps. */
  features: GeneratedFeature[];
}

/** A role, or nothing for all the step's faces, and its sort. */
type Label = [role: string | undefined, sort: string];

/** `faceNames` are the modeller's: the step's id, then for a pattern the copy and the step that it repeats, then a role. */
export function labelFaces(
  { nodes }: Derivation,
  { document, stepIds }: DerivedDocument,
  faceNames: string[],
): Labelling {
  const nodeOf = new Map([...stepIds].map(([node, step]) => [step, nodes[node]]));
  const blank = document.steps.find(({ type }) => type !== "sketch");
  const steps = new Map(
    document.steps.flatMap((step) => {
      const node = nodeOf.get(step.id);
      return node && step.type !== "sketch" ? [[step.id, describe(step, node, step === blank)]] : [];
    }),
  );
  const features = new Map<string, GeneratedFeature>();
  for (const [step, { labels, attributes, repeats }] of steps) {
    const [[role, sort]] = labels;
    if (!role && sort !== STOCK && !repeats) features.set(step, { sort, step, faces: [], attributes });
  }
  const labels = faceNames.map((name, index) => {
    const path = name.split("/");
    const [source, role] = path.slice(-2);
    const { labels: own = [], attributes = {} } = steps.get(source) ?? {};
    const [matched, sort] = own.find(([wanted]) => !wanted || hasRole(role, wanted)) ?? [undefined, STOCK];
    if (sort === STOCK) return sort;
    const key = matched ? name : path.slice(0, -1).join("/");
    const feature: GeneratedFeature = features.get(key) ?? {
      sort,
      step: path[0],
      faces: [],
      attributes: matched ? {} : attributes,
    };
    features.set(key, feature);
    feature.faces.push(index + 1);
    return sort;
  });
  const order = [...steps.keys()];
  return { labels, features: [...features.values()].sort((a, b) => order.indexOf(a.step) - order.indexOf(b.step)) };
}

/** `section` stands for `section-1`, `section-2` and so on. */
const hasRole = (role: string, wanted: string) => sameName(role, wanted) || sameName(role.replace(/-\d+$/, ""), wanted);

function describe(step: Step, node: DerivationNode, isBlank: boolean) {
  const { fields, group } = OPERATIONS[step.type];
  const inputs = inputsOf(step);
  const sizes = Object.entries(fields).flatMap(([key, field]) =>
    "range" in field && field.range !== "any" && applies(field, inputs) ? [[key, inputs[key]]] : [],
  );
  const unlabelled: Label[] = [[undefined, isBlank ? STOCK : node.symbol.name.toUpperCase()]];
  return {
    labels: inputOf(node, "label", labelsOf) ?? unlabelled,
    attributes: inputOf(node, "dimensions", dimensionsOf) ?? Object.fromEntries(sizes),
    repeats: group === "repeat",
  };
}

function labelsOf(value: Value): Label[] {
  if (!isList(value) || value.length === 0) return [[undefined, asText(value).toUpperCase()]];
  return value.map(asList).map((pair) => {
    if (pair.length !== 2) throw expected("a role and its label", pair);
    return [asText(pair[0]), asText(pair[1]).toUpperCase()];
  });
}

function dimensionsOf(value: Value): Record<string, unknown> {
  if (!(value instanceof LispRecord)) throw expected("a record, as in (record :width 8)", value);
  const camelCase = (name: string) => name.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const isPlain = (item: Value) => typeof item === "number" || typeof item === "string";
  const plain = (item: Value) => (isPlain(item) || (isList(item) && item.every(isPlain)) ? item : printValue(item));
  return Object.fromEntries(value.names.map(({ name }, index) => [camelCase(name), plain(value.values[index])]));
}
