import type { Casting, Shape } from "./shape";
import { factOf, type Observed, pairsUpTo, TRAIT_NAMES, type TraitName, traitOf, upTo } from "./traits";

/** This must equal the tolerance of `in-range?`, which the taught rule calls. */
const TOLERANCE = 0.01;

export type Demand =
  | { kind: "test"; outcome: boolean }
  | { kind: "kinds"; allowed: string[] }
  /** Of several faces or pairs, it is about the largest or the smallest value. An end that is left out is open. */
  | { kind: "size"; extreme: "largest" | "smallest"; low?: number; high?: number };

/** One thing that may be required of a match. It treats all roles of one kin alike, so their order does not matter. */
export interface Condition {
  /** Stays the same as examples are added. */
  id: string;
  trait: TraitName;
  /** The roles, or the pairs of roles, that it is asked of; one empty list for the whole feature. */
  subjects: number[][];
  demand: Demand;
  /** Set if the other extreme has a condition too. */
  paired?: boolean;
  /** False once the examples disagree. */
  common: boolean;
  usual: boolean;
}

const shownBy = ({ example, faces }: Casting, trait: TraitName, roles: number[]): Observed | undefined =>
  factOf(example, trait, ...roles.map((role) => faces[role]));

const kindsIn = (value: Observed | undefined): string[] => (Array.isArray(value) ? value : []);

/** All that the shape's first example shows, widened to take in the others. */
export function conditionsOf(shape: Shape): Condition[] {
  return TRAIT_NAMES.flatMap((trait) => {
    const groups = new Map<string, number[][]>();
    for (const roles of subjectsOf(shape, trait)) {
      const kins = roles.map((role) => shape.roles[role].kin).sort((a, b) => a - b);
      const outcome = traitOf(trait).kind === "size" ? [] : [shownBy(shape.castings[0], trait, roles) ?? false];
      const id = [trait, ...kins, ...outcome].join(" ");
      groups.set(id, [...(groups.get(id) ?? []), roles]);
    }
    return [...groups].flatMap(([id, subjects]) => conditionsOn(shape, { id, trait, subjects }));
  });
}

function conditionsOn({ castings, roles }: Shape, base: Pick<Condition, "id" | "trait" | "subjects">): Condition[] {
  const { kind, usual = [] } = traitOf(base.trait);
  const values = castings.flatMap((casting) => base.subjects.map((subject) => shownBy(casting, base.trait, subject)));
  if (kind === "kinds") {
    const allowed = [...new Set(values.flatMap(kindsIn))].sort();
    return [{ ...base, demand: { kind, allowed }, common: true, usual: true }];
  }
  if (kind === "test") {
    const outcome = values[0] === true;
    const common = values.every((value) => (value === true) === outcome);
    // Faces of different kins may have equal radii by chance.
    const [a, b] = base.subjects[0].map((role) => roles[role].kin);
    const isChance = base.trait === "equal-radii?" && a !== b;
    return [{ ...base, demand: { kind, outcome }, common, usual: usual.includes(outcome) && !isChance }];
  }
  const [largest, smallest] = (["largest", "smallest"] as const).map((extreme) => {
    const sizes = castings.map((casting) => sizeOf(base, extreme, casting));
    const known = sizes.filter((size) => size !== undefined);
    const demand = { kind, extreme, low: Math.min(...known), high: Math.max(...known) };
    return { ...base, id: `${base.id} ${extreme}`, demand, common: known.length === sizes.length, usual: false };
  });
  const isUniform = castings.every(
    (casting) => (sizeOf(base, "largest", casting) ?? 0) - (sizeOf(base, "smallest", casting) ?? 0) <= TOLERANCE,
  );
  return isUniform ? [largest] : [largest, smallest].map((condition) => ({ ...condition, paired: true }));
}

export function sizeOf(
  { trait, subjects }: Pick<Condition, "trait" | "subjects">,
  extreme: "largest" | "smallest",
  casting: Casting,
): number | undefined {
  const sizes = subjects.map((roles) => shownBy(casting, trait, roles)).filter((size) => typeof size === "number");
  return sizes.length === 0 ? undefined : (extreme === "largest" ? Math.max : Math.min)(...sizes);
}

/** Whether it can hold, for a casting of the first few roles; whether it does, for one of all. */
export function admits(condition: Condition, casting: Casting): boolean {
  const { trait, subjects, demand } = condition;
  const cast = subjects.filter((roles) => roles.every((role) => role < casting.faces.length));
  if (demand.kind === "test")
    return cast.every((roles) => (shownBy(casting, trait, roles) === true) === demand.outcome);
  if (demand.kind === "kinds") {
    return cast.every((roles) =>
      kindsIn(shownBy(casting, trait, roles)).every((kind) => demand.allowed.includes(kind)),
    );
  }
  if (cast.length < subjects.length) return true;
  const { extreme, low = -Infinity, high = Infinity } = demand;
  const size = sizeOf(condition, extreme, casting);
  return size !== undefined && size >= low - TOLERANCE && size <= high + TOLERANCE;
}

/** The roles of which it makes sense to ask the trait. */
function subjectsOf({ roles, links, castings: [first] }: Shape, trait: TraitName): number[][] {
  const { of, kind } = traitOf(trait);
  const edges = links.filter(({ link }) => link === "NR").map((link) => link.roles);
  const all = {
    feature: [[]],
    face: upTo(roles.length).map((role) => [role]),
    edge: edges,
    pair: pairsUpTo(roles.length),
  }[of];
  return all.filter((subject: number[]) => {
    const shows = (name: TraitName, ...those: number[]) => shownBy(first, name, those);
    const sorts = subject.map((role) => first.example.faces[first.faces[role]].sort);
    const [areFlat, areCurved] = [sorts.every((sort) => sort === "PLANE"), !sorts.includes("PLANE")];
    const haveAxes = subject.every((role) => shows("length-of", role) !== undefined);
    const isCoaxial = shows("on-one-axis?", ...subject) !== undefined;
    const turn = Number(shows("edge-angle", ...subject));
    const asked: Partial<Record<TraitName, boolean>> = {
      "right-angled?": turn > 0,
      "hollow?": areCurved,
      "full-circle?": haveAxes,
      "on-one-axis?": haveAxes,
      "parallel-faces?": haveAxes ? !isCoaxial : areFlat && Number.isNaN(turn),
      "equal-radii?": subject.every((role) => shows("radius-of", role)),
      "pierced?": areFlat,
      "on-blank?": areFlat,
      "rectangular?": areFlat,
      "diameter-of": sorts[0] === "RSCJ" && shows("full-circle?", ...subject) === true,
      "radius-of": sorts[0] !== "RSCJ" || !shows("full-circle?", ...subject),
      "edge-angle": areFlat && turn > 0 && !shows("right-angled?", ...subject),
      "length-of": roles.length > 1,
      "distance-apart": Number(shows("distance-apart", ...subject)) > TOLERANCE,
    };
    return (asked[trait] ?? true) && (kind !== "size" || shows(trait, ...subject) !== undefined);
  });
}
