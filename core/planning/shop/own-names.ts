import type { IsApart } from "../../lisp/compiler/program";
import type { Datum, ListDatum } from "../../lisp/reader";
import { forEachForm, headOf, SHIPPED_PREFIX, unquoted } from "../../lisp/syntax";
import { RELEASED } from "./released";

type Kind = Exclude<keyof typeof RELEASED, "word">;

/** The key of a shipped goal, operation, tool type or rule whose name a shop's own file has taken. */
export const shippedKey = (name: string): string => SHIPPED_PREFIX.toLowerCase() + name;

export const plainName = (key: string): string => key.replace(SHIPPED_PREFIX.toLowerCase(), "");

const itemsIn = (datum?: Datum): Datum[] => (datum?.kind === "list" ? datum.items : []);
const nameOf = (datum?: Datum): string => (datum?.kind === "symbol" ? datum.name.toLowerCase() : "");
const namesIn = (datum: Datum): string[] => (datum.kind === "list" ? datum.items.flatMap(namesIn) : [nameOf(datum)]);

/** A name that a form defines, with what its users count on: its parameters or its columns. */
interface Definition {
  kind: Kind;
  name: Datum;
  shape: Datum[];
}

function definitionsIn(form: Datum): Definition[] {
  const [head, [, name, list, columns]] = [headOf(form), itemsIn(form)];
  if (head === "OPERATION") return [{ kind: "operation", name, shape: itemsIn(list) }];
  if (head === "TOOLS") return [{ kind: "tools", name, shape: itemsIn(columns) }];
  if (head === "FINDING") return [{ kind: "finding", name, shape: [] }];
  if (head !== "PLAN") return [];
  const at = itemsIn(form).findIndex((item) => nameOf(item) === ":goal");
  const [goal, ...shape] = at < 0 ? [] : itemsIn(itemsIn(form)[at + 1]);
  return [{ kind: "plan", name, shape: [] }, ...(goal ? [{ kind: "goal" as const, name: goal, shape }] : [])];
}

const USES: Record<string, Kind> = {
  ACHIEVE: "goal",
  CUT: "operation",
  NEED: "tools",
  FITTING: "tools",
  REACHING: "tools",
};

function usesIn(forms: readonly Datum[]): { kind: Kind; name: Datum }[] {
  const uses: { kind: Kind; name: Datum }[] = [];
  forEachForm(forms, ({ items: [, first] }: ListDatum, head = "") => {
    if (first && Object.hasOwn(USES, head)) uses.push({ kind: USES[head], name: unquoted(first) });
  });
  return uses;
}

const keyOf = ({ kind, name }: { kind: Kind; name?: Datum }): string => `${kind} ${nameOf(name)}`;

/**
 * Keeps a shop's own names and those that were shipped later than its file was written out of each other's way. The
 * shipped forms are renamed in place where the two clash, and for functions and constants the answer is returned.
 */
export function separateOwnNames(
  shipped: readonly Datum[],
  own: readonly Datum[],
  replaces: ReadonlySet<string>,
): IsApart {
  const theirs = shipped.flatMap(definitionsIn);
  const used = new Set(usesIn(own).map(keyOf));
  const isOwn = (definition: Definition): boolean => {
    const { kind, name, shape } = definition;
    const twin = theirs.find((other) => keyOf(other) === keyOf(definition));
    if (!twin || RELEASED[kind].has(nameOf(name)) || replaces.has(nameOf(name))) return false;
    // A shop's reamers are the ones to ream with, whatever it listed them for.
    if (kind === "tools") return !twin.shape.every((column) => shape.map(nameOf).includes(nameOf(column)));
    // What the file never asks for itself can only be meant for the shipped plans.
    return kind === "plan" || kind === "finding" || used.has(keyOf(definition)) || shape.length !== twin.shape.length;
  };
  const taken = new Set(own.flatMap(definitionsIn).filter(isOwn).map(keyOf));
  for (const each of taken.size > 0 ? [...theirs, ...usesIn(shipped)] : [])
    if (each.name.kind === "symbol" && taken.has(keyOf(each))) each.name.name = SHIPPED_PREFIX + each.name.name;

  const read = new Set(own.flatMap((form) => itemsIn(form).slice(2)).flatMap(namesIn));
  const defined = own.flatMap((form) => {
    const [head = "", name] = [headOf(form), nameOf(itemsIn(form)[1])];
    return head.startsWith("DEFUN") || (head.startsWith("DEF") && read.has(name)) ? name : [];
  });
  const words = new Set(defined.filter((name) => !RELEASED.word.has(name) && !replaces.has(name)));
  const ownFile = own[0]?.file;
  return ({ name, file }) => file !== ownFile && words.has(name.toLowerCase());
}
