import { isList, isNil, LispSymbol, type Value } from "../lisp/values";
import { coverOf, Patch } from "../parser/patch";
import type { Candidate } from "./cover";
import { labelOf } from "./label";
import type { AttributeValue, Reading } from "./report";

export interface PatchCandidate extends Candidate {
  patch: Patch;
}

/** A rule that does not state its doubt is a shop's own, and wins over the shipped ones. */
const WORTH_WITHOUT_DOUBT = 3;
const WORTH_OF_PREFERRED = 1_000;

const REFINEMENT_BONUS = 0.03;

export const isFeature = (patch: Patch): boolean => patch.sort.supersorts.some(({ name }) => name === "FEATURE");

/** The feature that this one merely gives a more particular name, as a keyway does to a slot. */
export function refinedBy(patch: Patch): Patch | undefined {
  const [first] = patch.rule?.roles ?? [];
  const [filler] = patch.cast;
  return first?.kind === "single" && isFeature(filler) && filler.nodes.length === patch.nodes.length
    ? filler
    : undefined;
}

function attributesOf(patch: Patch): Record<string, Value> {
  const general = refinedBy(patch);
  return { ...(general && attributesOf(general)), ...patch.attributes };
}

/** The faces that a feature claims: those in its slot `owns`, or else all that it covers. */
export function facesOf(patch: Patch): readonly number[] {
  const general = refinedBy(patch);
  if (general) return facesOf(general);
  return isNil(patch.get("owns")) ? patch.nodes : coverOf(patch.get("owns"));
}

/** Reads what the grammar says of a feature's claim to its faces, in the slots `doubt` and `yields`. */
export function candidateOf(patch: Patch, prefer: ReadonlySet<string>): PatchCandidate {
  if (prefer.size > 0 && prefer.has(keyOf(patch))) return { patch, faces: facesOf(patch), worth: WORTH_OF_PREFERRED };
  const general = refinedBy(patch);
  if (general) {
    const candidate = candidateOf(general, new Set());
    return { ...candidate, patch, worth: candidate.worth + REFINEMENT_BONUS };
  }
  const [doubt, yields] = [patch.get("doubt"), patch.get("yields")];
  return {
    patch,
    faces: facesOf(patch),
    worth: typeof doubt === "number" ? rounded(1 - doubt) : WORTH_WITHOUT_DOUBT,
    essential: isNil(yields) ? undefined : coverOf(yields),
  };
}

/** A feature's axis as text, coarse enough to be the same in every run. */
export function directionOf(patch: Patch): string {
  const axis = patch.get("axis");
  return isList(axis) ? axis.map((c) => Math.round(Number(c) * 100) + 0).join(",") : "";
}

const keyOf = (patch: Patch): string => `${patch.sort.name}:${facesOf(patch).join(",")}:${directionOf(patch)}`;

export function readingOf(patch: Patch, faces: readonly number[] = facesOf(patch)): Reading {
  const attributes = Object.fromEntries(
    Object.entries(attributesOf(patch)).flatMap(([label, value]) => {
      const plain = plainValue(value);
      return plain === undefined ? [] : [[camelCase(label), plain]];
    }),
  );
  const sort = patch.sort.name;
  return { key: keyOf(patch), sort, label: labelOf(sort, attributes), faces: [...faces], attributes };
}

function camelCase(label: string): string {
  const lower = label === label.toUpperCase() ? label.toLowerCase() : label;
  return lower.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** Takes off the noise of a change of frame, and the sign of a zero. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

function plainValue(value: Value): AttributeValue | undefined {
  if (typeof value === "number") return rounded(value);
  if (typeof value === "string" || value === true) return value;
  if (value instanceof LispSymbol) return value.name.toLowerCase();
  if (!isList(value) || value.length === 0 || value.some((item) => item instanceof Patch)) return undefined;
  return value.flatMap((item) => [plainValue(item) ?? false]);
}
