import { sameName } from "../../expression/parameters";
import { asList, expected } from "../../lisp/builtins/define";
import { printValue } from "../../lisp/print";
import { isList, LispRecord, type Value } from "../../lisp/values";
import { inputsOf, OPERATIONS, type Step } from "../../model/operations";
import { applies } from "../../model/operations/fields";
import type { Derivation, DerivationNode } from "../derivation";
import { asText, type DerivedDocument, inputOf } from "./document";

export const STOCK = "STOCK";
/** What the pictures and the app call a face whose label is null. */
export const UNLABELLED = "UNLABELLED";
/** In a grammar, the sort of a face for which no one name is right, and the role that stands for all others. */
const [NO_SORT, ANY_ROLE] = ["?", "*"];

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
  /** A feature sort or STOCK for each face, in the order of the shell. It is null where no one name is right. */
  labels: (string | null)[];
  /** In the order of the steps. */
  features: GeneratedFeature[];
}

/** A role, or nothing for all the step's faces, and its sort. Faces of several steps that name one feature share it. */
type Label = [role: string | undefined, sort: string, feature?: string];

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
    if (!role && sort !== STOCK && sort !== NO_SORT && !repeats)
      features.set(step, { sort, step, faces: [], attributes });
  }
  const labels = faceNames.map((name, index) => {
    const path = name.split("/");
    const [source, role] = path.slice(-2);
    const { labels: own = [], attributes = {} } = steps.get(source) ?? {};
    const [matched, sort, shared] = own.find(([wanted]) => !wanted || hasRole(role, wanted)) ?? [undefined, STOCK];
    if (sort === STOCK) return sort;
    if (sort === NO_SORT) return null;
    // A role that has the sort of all the others belongs to their feature.
    const isApart = matched && !own.some(([wanted, other]) => !wanted && other === sort);
    const key = shared ? `/${shared}` : isApart ? name : path.slice(0, -1).join("/");
    const feature: GeneratedFeature = features.get(key) ?? {
      sort,
      step: path[0],
      faces: [],
      attributes: isApart ? {} : attributes,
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
    if (pair.length !== 2 && pair.length !== 3) throw expected("a role and its label", pair);
    const [role, sort, feature] = pair.map(asText);
    return [role === ANY_ROLE ? undefined : role, sort.toUpperCase(), feature];
  });
}

function dimensionsOf(value: Value): Record<string, unknown> {
  if (!(value instanceof LispRecord)) throw expected("a record, as in (record :width 8)", value);
  const camelCase = (name: string) => name.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const isPlain = (item: Value) => typeof item === "number" || typeof item === "string";
  const plain = (item: Value) => (isPlain(item) || (isList(item) && item.every(isPlain)) ? item : printValue(item));
  return Object.fromEntries(value.names.map(({ name }, index) => [camelCase(name), plain(value.values[index])]));
}
