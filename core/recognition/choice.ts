import { InputError } from "../input/errors";
import { isNil, LispFunction, NIL, Structure, symbol, type Value } from "../lisp/values";
import type { Grammar } from "../parser/model";
import { coverOf, type Patch } from "../parser/patch";
import { CoverSearch } from "./cover";
import { Geometry } from "./functions/context";
import { asVolume } from "./functions/volumes";
import { candidateOf, facesOf, isFeature, type PatchCandidate, refinedBy } from "./readings";
import { Material } from "./volume/material";
import type { Volume } from "./volume/volume";

/** What came of holding a reading against the part, for one that may be reported. */
export interface Verdict {
  /** False if it could not be checked: its rule gives no proof and its faces no volume, or the body is no solid. */
  proven: boolean;
  volume?: Volume;
  /** Set when only these of its faces lie on its volume. */
  owns?: readonly number[];
}

const UNCHECKED: Verdict = { proven: false };
const SIZES = ["length", "width", "depth", "height", "radius", "diameter"];
const [REMOVES, OWNS] = ["removes", "owns"].map(symbol);

/** Picks one reading for each face, and checks against the part only those that are about to win. */
export class Choice {
  /** The readings that are still in the running. */
  candidates: PatchCandidate[] = [];
  /** The winners, each with the faces that it gets. */
  granted = new Map<Patch, readonly number[]>();
  private readonly verdicts = new Map<Patch, { faces: string; verdict: Verdict | undefined }>();

  constructor(
    private readonly grammar: Grammar,
    private readonly prefer: ReadonlySet<string>,
  ) {}

  /** It has to be called during the parse, as proofs are functions of the grammar. */
  choose(patches: Patch[]): Patch[] {
    const all = patches.filter(isFeature).map((patch) => candidateOf(patch, this.prefer));
    this.candidates = all.filter(({ worth }) => worth > 0);
    const search = new CoverSearch<PatchCandidate>();
    for (;;) {
      const cover = [...search.cover(this.candidates)];
      const changes = new Map<PatchCandidate, PatchCandidate[]>();
      // What only takes the faces that others leave is not worth checking until the others stand.
      for (const takesRest of [false, true]) {
        if (changes.size > 0) break;
        for (const [candidate, faces] of cover) {
          if ((candidate.essential?.length === 0) !== takesRest) continue;
          const left = this.narrowed(candidate, faces);
          if (left !== candidate) changes.set(candidate, left ? [left] : []);
        }
      }
      if (changes.size === 0) {
        this.granted = new Map(cover.map(([{ patch }, faces]) => [patch, faces]));
        return [...this.granted.keys()];
      }
      this.candidates = this.candidates.flatMap((candidate) => changes.get(candidate) ?? [candidate]);
    }
  }

  /** Undefined for a reading that has failed its check. */
  verdictOn(patch: Patch, faces: readonly number[] = facesOf(patch)): Verdict | undefined {
    const known = this.verdicts.get(patch);
    if (known?.faces === `${faces}`) return known.verdict;
    const verdict = this.check(patch, faces);
    // A reading that keeps just the faces that its proof left it need not be checked again.
    const kept = verdict?.owns ? faces.filter((face) => verdict.owns?.includes(face)) : faces;
    this.verdicts.set(patch, { faces: `${kept}`, verdict });
    return verdict;
  }

  /** Whether the reading was about to win, and failed its check. */
  isRefuted(patch: Patch): boolean {
    return this.verdicts.has(patch) && !this.verdicts.get(patch)?.verdict;
  }

  /** The candidate less the faces that do not lie on its volume, or undefined if it does not stand. */
  private narrowed(candidate: PatchCandidate, faces: readonly number[]): PatchCandidate | undefined {
    const verdict = this.verdictOn(candidate.patch, faces);
    if (!verdict?.owns) return verdict && candidate;
    const kept = new Set(verdict.owns);
    const lost = new Set(faces.filter((face) => !kept.has(face)));
    if (lost.size === 0) return candidate;
    const left = candidate.faces.filter((face) => !lost.has(face));
    const hasEssentials = !candidate.essential?.some((face) => lost.has(face));
    return left.length > 0 && hasEssentials ? { ...candidate, faces: left } : undefined;
  }

  private check(reading: Patch, faces: readonly number[]): Verdict | undefined {
    const { program, running } = this.grammar;
    const { machine } = program;
    const { context } = machine;
    const general = refinedBy(reading);
    // A grammar from before there were proofs may keep something else in a slot of that name.
    const stated = reading.get("proof");
    const isStated = stated instanceof LispFunction;
    if (general && !isStated) return this.check(general, faces);
    const { rule } = reading;
    if (!rule || !(context instanceof Geometry) || !Material.of(context.body).isSolid) return UNCHECKED;
    const wholes = new Set(faces.map((face) => context.body.wholeFaceOf(face).id));
    const own = [...wholes].flatMap((id) => running.state?.graph.patchOf(id) ?? []);
    // The word is taken as the file that defines FEATURE means it.
    const file = this.grammar.sorts.get("FEATURE")?.place.file ?? "";
    const proof = isStated ? stated : program.functionOf({ name: "PROOF-FROM-FACES", file });
    const run = (): Verdict | undefined => {
      const found = proof?.call(isStated ? [own] : [own, reading]) ?? NIL;
      if (isNil(found)) return undefined;
      if (!(found instanceof Structure)) return { proven: true };
      if (isStated) assignAttributes(reading, found);
      const [removes, owns] = [found.field(REMOVES), found.field(OWNS)];
      return {
        proven: true,
        volume: isNil(removes) ? undefined : asVolume(removes),
        owns: isNil(owns) ? undefined : coverOf(owns),
      };
    };
    try {
      const verdict = machine.evaluate(rule, run, undefined);
      // A rule that was written without a proof still finds its feature.
      if (!isStated) return verdict ?? UNCHECKED;
      // A bend, which has an angle, may have no inside radius.
      const sizes = isNil(reading.get("angle")) ? SIZES : SIZES.filter((name) => name !== "radius");
      return sizes.every((name) => isPositiveOrUnset(reading.get(name))) ? verdict : undefined;
    } catch (error) {
      if (!machine.onFault || !(error instanceof InputError) || error.code !== "evaluation") throw error;
      machine.onFault(error, rule);
      return isStated ? undefined : UNCHECKED;
    }
  }
}

const isPositiveOrUnset = (size: Value): boolean => typeof size !== "number" || size > 1e-6;

/** The dimensions that a proof has read off the volume replace those that the rule took from the faces. */
function assignAttributes(patch: Patch, fields: Structure): void {
  for (const { kind, symbol, index } of patch.layout.slots) {
    const value = kind === "attr" ? fields.field(symbol) : NIL;
    if (!isNil(value)) patch.values[index] = value;
  }
}
