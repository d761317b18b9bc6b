import { InputError } from "../input/errors";
import { cheapestAssignment } from "./assign";
import { admits, type Condition, conditionsOf, sizeOf } from "./conditions";
import { type Casting, type Shape, shapesOf } from "./shape";
import { type Example, factOf, isBoxSize, traitOf } from "./traits";

/** All that the user has said about a feature. Its rules follow from this alone. */
export interface Lesson {
  sort: string;
  examples: Example[];
  wrong: Example[];
  /** By the id of a condition, where the user has ticked or unticked it. */
  required: Record<string, boolean>;
  reported: Record<string, boolean>;
}

export interface Choice extends Condition {
  required: boolean;
  /** Required, or bounded, in order to shut out a wrong match. */
  tightened?: boolean;
  /** For a size that can be reported: its attribute, and whether it is. */
  attribute?: string;
  reported: boolean;
}

export interface TaughtRule {
  shape: Shape;
  choices: Choice[];
}

export interface Study {
  /** Examples of different shapes need a rule each. */
  taughtRules: TaughtRule[];
  /** Wrong matches that nothing tells from the examples. */
  unresolved: Example[];
}

export const newLesson = (sort: string, example: Example): Lesson => ({
  sort,
  examples: [example],
  wrong: [],
  required: {},
  reported: {},
});

const MAX_NAME_LENGTH = 60;

/** "Cable clip seat" gives CABLE-CLIP-SEAT. `taken` are the sorts that exist already. */
export function sortFromName(name: string, taken: readonly string[] = []): string {
  const sort = (name.normalize().match(/[\p{L}\p{N}]+/gu) ?? []).join("-").toUpperCase();
  const refusal = (reason: string) => new InputError("invalid-name", { file: `“${name.trim()}”` }, reason);
  if (!/^\p{L}/u.test(sort)) throw refusal("a name begins with a letter");
  if (sort.length > MAX_NAME_LENGTH) throw refusal(`a name may have at most ${MAX_NAME_LENGTH} letters`);
  if (/^(T|NIL|ATTR|TEMP|NODE|REF(-1|-2|-LIST)?|COLLECT|EACH|QUOTE)$/.test(sort) || taken.includes(sort)) {
    throw refusal("the grammar already uses this name, so choose another");
  }
  return sort;
}

export function study(lesson: Lesson): Study {
  const unresolved = new Set<Example>();
  const taughtRules = shapesOf(lesson.examples).map((shape, index) => {
    const conditions = conditionsOf(shape).map((each) => ({ ...each, id: `${index} ${each.id}` }));
    const taught = { shape, choices: choicesOf(shape, conditions, lesson) };
    for (const wrong of lesson.wrong) if (!shutOut(wrong, taught, lesson)) unresolved.add(wrong);
    return taught;
  });
  return { taughtRules, unresolved: [...unresolved] };
}

function choicesOf(shape: Shape, conditions: Condition[], { required, reported }: Lesson): Choice[] {
  const names = new Set<string>();
  const isRound = !conditions.some(({ trait }) => trait === "width");
  const main = isRound ? mainDiameterOf(shape, conditions) : undefined;
  return conditions.map((condition) => {
    const { id, trait, common } = condition;
    const attribute = (condition === main ? ["diameter"] : attributesFor(shape, condition)).find(
      (name) => !names.has(name),
    );
    if (attribute) names.add(attribute);
    const isUsuallyReported = trait === "length-of" ? isRound && shape.roles.length > 2 : trait !== "distance-apart";
    return {
      ...condition,
      attribute,
      required: common && (required[id] ?? condition.usual),
      reported: attribute !== undefined && (reported[id] ?? isUsuallyReported),
    };
  });
}

/** A hole is named by its narrowest bore, and anything else by its widest pin. */
function mainDiameterOf({ roles, castings: [first] }: Shape, conditions: Condition[]): Condition | undefined {
  const rank = (condition: Condition): number => {
    const size = condition.demand.kind === "size" ? (sizeOf(condition, condition.demand.extreme, first) ?? 0) : 0;
    return roles[condition.subjects[0][0]].noun === "bore" ? 1 / size : -1 / size;
  };
  return conditions.filter(({ trait }) => trait === "diameter-of").sort((a, b) => rank(b) - rank(a))[0];
}

/** Names for a size, the plainest first. */
function attributesFor({ roles }: Shape, { trait, subjects, demand, paired }: Condition): string[] {
  const { attribute } = traitOf(trait);
  if (!attribute || demand.kind !== "size") return [];
  if (isBoxSize(trait)) return [attribute];
  const cast = subjects[0].map((role) => roles[role]);
  const isClear = cast.every(({ noun, kin }) => roles.every((other) => other.noun !== noun || other.kin === kin));
  const owners = [...(isClear ? [[...new Set(cast.map(({ noun }) => noun))]] : []), cast.map(({ label }) => label)];
  return owners.map((owner) => [...(paired ? [demand.extreme] : []), ...owner, attribute].join("-"));
}

/** A way in which the rule matches all the faces of the example, if there is one. */
function matchOf(example: Example, { shape: { roles, links }, choices }: TaughtRule): Casting | undefined {
  if (example.faces.length !== roles.length) return undefined;
  const required = choices.filter((choice) => choice.required);
  const faces = cheapestAssignment(roles.length, (cast) => {
    const role = cast.length - 1;
    const fits =
      [example.faces[cast[role]].sort, "FACE"].includes(roles[role].sort) &&
      links.every(({ roles: [a, b], link }) => b !== role || factOf(example, link, cast[a], cast[b])) &&
      required.every((choice) => admits(choice, { example, faces: cast }));
    return fits ? 0 : Infinity;
  });
  return faces && { example, faces };
}

/** Tightens the rule until it no longer matches. False if the examples and the user's ticks do not allow that. */
function shutOut(wrong: Example, taught: TaughtRule, lesson: Lesson): boolean {
  for (let match = matchOf(wrong, taught); match; match = matchOf(wrong, taught)) {
    const casting = match;
    const usable = conditionsOf(taught.shape).flatMap((condition, index) => {
      const choice = taught.choices[index];
      const tells = condition.common && lesson.required[choice.id] !== false && !admits(condition, casting);
      return tells ? { condition, choice, merit: meritOf(condition, casting) } : [];
    });
    const [best] = usable.sort((a, b) => b.merit - a.merit);
    if (!best) return false;
    tighten(best.choice, best.condition, casting);
  }
  return true;
}

/** A difference of shape counts for more than one of size, and of sizes the one that differs most. */
function meritOf(condition: Condition, wrong: Casting): number {
  const { demand, trait } = condition;
  if (demand.kind !== "size") return 3;
  const size = sizeOf(condition, demand.extreme, wrong) ?? 0;
  const { low = size, high = size } = demand;
  const gap = size < low ? 1 - size / low : 1 - high / size;
  return traitOf(trait).attribute ? 1 + gap : gap;
}

/** A size is bounded on one side only, half way between the examples and the wrong match. */
function tighten(choice: Choice, seen: Condition, wrong: Casting): void {
  if (seen.demand.kind === "size" && choice.demand.kind === "size") {
    const { extreme, low = 0, high = 0 } = seen.demand;
    const size = sizeOf(seen, extreme, wrong);
    const before = choice.tightened ? choice.demand : { kind: "size" as const, extreme };
    const bounded = size !== undefined && (size < low ? { low: between(size, low) } : { high: between(size, high) });
    choice.demand = bounded ? { ...before, ...bounded } : seen.demand;
  }
  choice.required = true;
  choice.tightened = true;
}

const between = (wrong: number, right: number): number =>
  Math.abs(wrong - right) < 0.05 ? right : Math.round((wrong + right) * 500) / 1000;
