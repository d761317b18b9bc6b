import { InputError } from "../input/errors";
import { isVector } from "../lisp/builtins/vectors";
import type { Owner } from "../lisp/machine";
import { budgetNote } from "../parser/budget";
import type { Grammar } from "../parser/model";
import { parseThen } from "../parser/parse";
import { type Patch, patchesIn } from "../parser/patch";
import { Choice, type Verdict } from "./choice";
import { bodyInput } from "./parser-input";
import { candidateOf, directionOf, facesOf, isFeature, type PatchCandidate, refinedBy } from "./readings";
import type { Body } from "./shape/body";
import { extentAlong } from "./shape/measure";
import type { Volume } from "./volume/volume";

/** A chosen feature. Its `parts` are the features that it is made of, or that it repeats. */
export interface Feature {
  patch: Patch;
  faces: readonly number[];
  parts: Feature[];
  /** Built from features that had been chosen already, as a pattern or a shaft is. */
  compound: boolean;
  alternatives: Patch[];
  proven: boolean;
  volume: Volume | undefined;
}

export interface BodyFeatures {
  /** Those that are no part of another. */
  features: Feature[];
  stock: Set<number>;
  patches: number;
  /** If the parser stopped at a budget, which rule took most of it. */
  stoppedEarly: string | undefined;
  /** What went wrong in shipped rules, once each. */
  faults: string[];
}

const MAX_ALTERNATIVES = 6;
const LEAST_ALTERNATIVE_WORTH = 0.72;

/** Parses a body, and picks from the chart one reading for each face. */
export function findFeatures(
  body: Body,
  grammar: Grammar,
  file: string,
  prefer: ReadonlySet<string>,
  isShipped: (file: string) => boolean,
): BodyFeatures {
  if (!grammar.sorts.get("FEATURE")) {
    const reason =
      'the grammar has no sort FEATURE, so it recognizes nothing: add :include "milling", or use facetree parse';
    throw new InputError("no-features", grammar.place, reason);
  }
  const choice = new Choice(grammar, prefer);
  let competed: Set<Patch> | undefined;
  const choose = (patches: Patch[]): Patch[] => {
    competed = new Set(patches);
    return choice.choose(patches);
  };
  const { graph, context } = bodyInput(body, grammar, file);
  // A shipped rule that trips over odd geometry must not cost the user the other features. Their own rule's error is
  // something that they can mend, and is refused as ever.
  const faults = new Set<string>();
  const onFault = (error: InputError, rule: Owner): void => {
    if (!isShipped(error.place.file) || !isShipped(rule.place.file)) throw error;
    faults.add(error.message);
  };
  return parseThen(grammar, graph, { all: true, context, choose, onFault }, (result) => {
    const patches = result.patchesOf("FEATURE");
    if (!competed) choose(patches);
    const compounds = new Set(patches.filter((patch) => !competed?.has(patch)));
    return {
      features: chosenFeatures(body, choice, compounds, prefer),
      stock: new Set(result.patchesOf("STOCK").flatMap((patch) => patch.nodes)),
      patches: result.patches.length,
      stoppedEarly: budgetNote(result),
      faults: [...faults],
    };
  });
}

/** The winners, and what rules have built from them. */
function chosenFeatures(body: Body, choice: Choice, compounds: Set<Patch>, prefer: ReadonlySet<string>): Feature[] {
  const { granted } = choice;
  const rivals = rivalsByFace(choice.candidates);
  const stands = (patch: Patch): boolean => choice.verdictOn(patch) !== undefined;
  const featureOf = (patch: Patch, whole?: Verdict): Feature => {
    const compound = compounds.has(patch);
    const own = granted.get(patch);
    // A part of a winner, such as one diameter of a bore, was checked along with it.
    const verdict = own ? choice.verdictOn(patch, own) : compound ? undefined : { proven: whole?.proven ?? false };
    const members = patchesIn(patch.get("members"));
    const parts = (members.length > 0 ? members : inAxialOrder(featuresWithin(patch), patch, body)).map((part) =>
      featureOf(part, verdict),
    );
    const faces = own ?? (compound ? parts.flatMap((part) => part.faces).sort((a, b) => a - b) : facesOf(patch));
    const alternatives = own ? alternativesTo(patch, faces, rivals).filter(stands) : [];
    const proven = verdict?.proven ?? parts.every((part) => part.proven);
    return { patch, faces, parts, compound, alternatives, proven, volume: verdict?.volume };
  };

  // What rules built from the chosen features goes by size: a feature is a part of one other at most.
  const doubt = ({ patch }: Feature): number => 1 - candidateOf(patch, prefer).worth;
  const taken = new Set<number>();
  return [
    ...[...compounds]
      .map((patch) => featureOf(patch))
      .sort((a, b) => b.faces.length - a.faces.length || doubt(a) - doubt(b) || b.patch.depth - a.patch.depth),
    ...[...granted.keys()].map((patch) => featureOf(patch)),
  ].filter(({ faces }) => !faces.some((face) => taken.has(face)) && faces.every((face) => taken.add(face)));
}

function featuresWithin(patch: Patch): Patch[] {
  return patch.cast.flatMap((part) => (isFeature(part) && part !== refinedBy(patch) ? [part] : featuresWithin(part)));
}

function inAxialOrder(parts: Patch[], whole: Patch, body: Body): Patch[] {
  const axis = whole.get("axis");
  if (!isVector(axis)) return parts;
  const middle = (part: Patch): number => {
    const { low, high } = extentAlong(
      part.nodes.map((face) => body.wholeFaceOf(face)),
      axis,
    );
    return low + high;
  };
  return parts.sort((a, b) => middle(a) - middle(b));
}

function rivalsByFace(candidates: PatchCandidate[]): Map<number, PatchCandidate[]> {
  const rivals = new Map<number, PatchCandidate[]>();
  for (const candidate of candidates)
    for (const face of candidate.faces) rivals.get(face)?.push(candidate) ?? rivals.set(face, [candidate]);
  return rivals;
}

/** The readings that lost, of about the same faces, the likeliest first. A mere vaguer name is no other reading. */
function alternativesTo(patch: Patch, faces: readonly number[], rivals: Map<number, PatchCandidate[]>): Patch[] {
  const shared = new Map<PatchCandidate, number>();
  for (const face of faces) for (const rival of rivals.get(face) ?? []) shared.set(rival, (shared.get(rival) ?? 0) + 1);
  const isVaguer = ({ patch: rival }: PatchCandidate): boolean =>
    rival.sort !== patch.sort && patch.sort.isA(rival.sort) && directionOf(rival) === directionOf(patch);
  return [...shared]
    .filter(([rival, count]) => rival.patch !== patch && count >= 0.7 * Math.max(faces.length, rival.faces.length))
    .filter(
      ([rival]) =>
        rival.worth >= LEAST_ALTERNATIVE_WORTH &&
        !isVaguer(rival) &&
        (refinedBy(patch) === rival.patch || !patch.cast.includes(rival.patch)),
    )
    .sort(([a, inA], [b, inB]) => inB * b.worth - inA * a.worth)
    .slice(0, MAX_ALTERNATIVES)
    .map(([rival]) => rival.patch);
}
