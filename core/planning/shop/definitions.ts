import { InputError } from "../../input/errors";
import type { IsApart } from "../../lisp/compiler/program";
import { type Datum, errorAt, type ListDatum, readAll } from "../../lisp/reader";
import { argumentsOf, headOf, itemsOf, optionsOf, symbolOf, unquoted } from "../../lisp/syntax";
import type { SourceFile } from "../../parser/grammar/sources";
import type { BendOptions } from "../../sheet/flat-pattern";
import type { Pricing } from "../plan";
import { defineBending } from "./bending";
import { defineEquipment, type Equipment } from "./equipment";
import { separateOwnNames } from "./own-names";
import { readToolTable, type ToolTable } from "./tools";

export const SHOP_VERSION = 1;

const MATERIAL_FIELDS = ["density", "price", "hss", "carbide", "feed", "force"] as const;
const MACHINE_FIELDS = ["rate", "rpm", "power", "travel", "prepare", "load", "change"] as const;
const MAY_BE_ZERO = ["price", "rate", "prepare", "load", "change"];

type Named<Field extends string> = { id: string; name: string } & Record<Field, number>;
export type Material = Named<(typeof MATERIAL_FIELDS)[number]>;
export type Machine = Named<(typeof MACHINE_FIELDS)[number]>;

/** A plan, finding or operation, not yet compiled. `layer` is 0 in the shipped files and 1 in a shop's own. */
export interface RuleForm {
  name: string;
  form: ListDatum;
  rest: Datum[];
  layer: number;
}

const RULE_KINDS = ["plan", "finding", "operation"] as const;
type RuleKind = (typeof RULE_KINDS)[number];

/** What the files of a shop say, once the later have overridden the earlier. */
export interface Definitions extends Record<RuleKind, Map<string, RuleForm>> {
  name: string;
  currency: string;
  pricing: Pricing;
  bending: BendOptions;
  materials: Map<string, Material>;
  machines: Map<string, Machine>;
  equipment: Map<string, Equipment>;
  tools: Map<string, ToolTable>;
  lisp: Datum[];
  isApart?: IsApart;
}

export function textOf(datum: Datum): string {
  if (datum.kind === "string") return datum.value;
  throw errorAt("syntax", datum, "expected a text in double quotes");
}

const idOf = (datum: Datum | undefined, form: Datum): string => symbolOf(datum, "a name", form).name.toLowerCase();

/** One that is known already keeps the fields that are not given. */
function defineNamed<Field extends string>(
  form: ListDatum,
  fields: readonly Field[],
  known: Map<string, Named<Field>>,
) {
  const id = idOf(form.items[1], form);
  const options = optionsOf<Field | "name">(form.items.slice(2), ["name", ...fields]);
  const earlier = known.get(id);
  const numbers = fields.map((field) => {
    const datum = options[field];
    if (!datum && earlier) return [field, earlier[field]];
    if (!datum) throw errorAt("shop", form, `${id} needs :${field}`);
    const mayBeZero = MAY_BE_ZERO.includes(field);
    if (datum.kind === "number" && datum.value < 1e9 && (datum.value > 0 || (mayBeZero && datum.value === 0)))
      return [field, datum.value];
    throw errorAt("shop", datum, `:${field} must be a number ${mayBeZero ? "from" : "above"} 0`);
  });
  const name = options.name ? textOf(options.name) : (earlier?.name ?? id);
  known.set(id, { id, name, ...Object.fromEntries(numbers) });
}

/** What is not given stays. */
function definePricing(form: ListDatum, pricing: Pricing): void {
  const fields = Object.keys(pricing) as (keyof Pricing)[];
  const options = optionsOf(form.items.slice(1), fields);
  for (const field of fields) {
    const datum = options[field];
    if (datum?.kind === "number" && datum.value >= 0 && datum.value < 1e9) pricing[field] = datum.value;
    else if (datum) throw errorAt("shop", datum, `:${field} must be a number from 0`);
  }
}

/** Returns the names that the file `:replaces`. */
function readHeader(form: Datum | undefined, file: string, into: Definitions, layer: number): string[] {
  const expected = `a shop file begins with (shop :version ${SHOP_VERSION})`;
  if (!form) throw new InputError("shop", { file, line: 1 }, expected);
  if (form.kind !== "list" || headOf(form) !== "SHOP") throw errorAt("shop", form, expected);
  const at = form.items.findIndex((item) => item.kind === "symbol" && item.name === ":VERSION");
  const version = at < 0 ? undefined : form.items[at + 1];
  if (version?.kind !== "number") throw errorAt("shop", form, expected);
  if (version.value !== SHOP_VERSION)
    throw errorAt(
      "version",
      version,
      `this Facetree reads shop files of version ${SHOP_VERSION}, not ${version.value}`,
    );
  const { name, currency, replaces } = optionsOf(form.items.slice(1), ["version", "name", "currency", "replaces"]);
  if (name) into.name = textOf(name);
  else if (layer > 0) into.name = file.replace(/^.*[\\/]/, "");
  if (currency) into.currency = textOf(currency);
  return replaces ? itemsOf(unquoted(replaces), "a list of names").map((word) => idOf(word, form)) : [];
}

function drop(form: ListDatum, from: Definitions): void {
  const shape = "(without plan|finding|material name…)";
  const [kind, ...names] = argumentsOf(form, 2, Infinity, shape);
  const word = idOf(kind, form);
  const table = word === "material" ? from.materials : word === "plan" || word === "finding" ? from[word] : undefined;
  if (!table) throw errorAt("syntax", kind, `expected ${shape}`);
  for (const name of names)
    if (!table.delete(idOf(name, form))) throw errorAt("shop", name, `there is no ${word} ${idOf(name, form)}`);
  if (from.materials.size === 0) throw errorAt("shop", form, "a shop needs at least one material");
}

function define(form: Datum, into: Definitions, layer: number): void {
  const head = headOf(form)?.toLowerCase() ?? "";
  const kind = RULE_KINDS.find((known) => known === head);
  if (form.kind !== "list") throw errorAt("syntax", form, "expected a definition in brackets");
  const [, first, ...rest] = itemsOf(form, "a definition without a dot");
  if (kind) into[kind].set(idOf(first, form), { name: idOf(first, form), form, rest, layer });
  else if (head === "material") defineNamed(form, MATERIAL_FIELDS, into.materials);
  else if (head === "machine") defineNamed(form, MACHINE_FIELDS, into.machines);
  else if (head === "equipment") defineEquipment(form, into.equipment);
  else if (head === "pricing") definePricing(form, into.pricing);
  else if (head === "bending") defineBending(form, into.bending);
  else if (head === "without") drop(form, into);
  else if (head === "tools" || head === "add-tools") {
    const table = readToolTable(form, into.tools, head === "add-tools");
    into.tools.set(table.type, table);
  } else if (head.startsWith("def")) into.lisp.push(form);
  else {
    const known =
      "plan, finding, operation, material, machine, equipment, pricing, bending, tools, add-tools, without, defun or defparameter";
    throw errorAt("syntax", form, `expected ${known}`);
  }
}

export function readDefinitions(shipped: readonly SourceFile[], own?: SourceFile): Definitions {
  const definitions: Definitions = {
    name: "",
    currency: "",
    pricing: { rate: 0, setup: 0, operation: 0, wear: 0, outside: 0, margin: 0 },
    bending: {},
    materials: new Map(),
    machines: new Map(),
    equipment: new Map(),
    tools: new Map(),
    plan: new Map(),
    finding: new Map(),
    operation: new Map(),
    lisp: [],
  };
  const inOrder = [...shipped].sort((a, b) => (a.file < b.file ? -1 : 1));
  const read = ({ text, file }: SourceFile, layer: number) => {
    const [header, ...forms] = readAll(text, file);
    return { forms, replaces: readHeader(header, file, definitions, layer) };
  };
  // A form's file tells whose it is, and a shop may have called its own tools.shop.
  const theirs = inOrder.flatMap(
    ({ text, file }) => read({ text, file: file === own?.file ? `shipped/${file}` : file }, 0).forms,
  );
  const { forms = [], replaces } = own ? read(own, 1) : {};
  if (own) definitions.isApart = separateOwnNames(theirs, forms, new Set(replaces));
  for (const form of theirs) define(form, definitions, 0);
  for (const form of forms) define(form, definitions, 1);
  return definitions;
}
