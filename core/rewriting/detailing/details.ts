import { z } from "zod";
import { type Expression, LONGEST_EXPRESSION } from "../../expression/expression";
import { mapValues } from "../../sketch/dimensions";
import { sketchPartsSchema } from "../../sketch/schema";
import type { Sketch } from "../../sketch/sketch";
import { MOST_FILES } from "../language/rule-set";
import { MOST_CHARACTERS } from "../language/tokens";

export const MOST_LEVELS = 200;

const expression = z.union([z.number(), z.string().max(LONGEST_EXPRESSION)]);
const coordinate = z.number().optional();

const change = z.strictObject({
  name: z.string().optional(),
  value: expression.optional(),
  driven: z.boolean().optional(),
  label: z.tuple([z.number(), z.number()]).readonly().optional(),
  construction: z.boolean().optional(),
  x: coordinate,
  y: coordinate,
  r: coordinate,
  x1: coordinate,
  y1: coordinate,
  x2: coordinate,
  y2: coordinate,
});

const level = z.strictObject({
  /** Begins the id of all that the rule makes. */
  id: z.string().regex(/^\w{1,20}$/, "a level's id has only letters, digits and _"),
  rule: z.string(),
  /** An index into `ruleSets`. */
  ruleSet: z.int().nonnegative(),
  /** For each node of the pattern, the first element of the family that it matches. */
  match: z.record(z.string(), z.string()),
  /** The rule's numeric parameters. */
  values: z.record(z.string(), expression),
  /** Its other parameters. */
  options: z.record(z.string(), z.union([z.string(), z.boolean()])).optional(),
  // What the user did by hand while this level was shown.
  removed: z.array(z.string()).optional(),
  drawn: sketchPartsSchema.optional(),
  /** The user's changes to what the rule made, keyed by the item's id. */
  changes: z.record(z.string(), change).optional(),
});

const source = z.strictObject({ file: z.string(), text: z.string().max(MOST_CHARACTERS) });

export const detailsSchema = z
  .strictObject({
    levels: z.array(level).max(MOST_LEVELS),
    /** Each a `.grg` file and the files that it uses, so that the document stands alone. */
    ruleSets: z.array(z.array(source).min(1).max(MOST_FILES)).max(MOST_LEVELS),
  })
  .refine(({ levels, ruleSets }) => levels.every(({ ruleSet }) => ruleSet < ruleSets.length), "a level lost its rules")
  .refine(({ levels }) => new Set(levels.map(({ id }) => id)).size === levels.length, "two levels have one id");

export type Change = z.infer<typeof change>;
export type Level = z.infer<typeof level>;
export type Details = z.infer<typeof detailsSchema>;
export type Arguments = Pick<Level, "values" | "options">;

/** A sketch as level 0, and the applications of rules that make each finer level from the one before. */
export interface Detailed {
  sketch: Sketch;
  details?: Details;
}

export const LEVEL_PREFIX = "level";

const MADE_BY_RULE = new RegExp(`^${LEVEL_PREFIX}\\d+-`);

export const isMadeByRule = ({ id }: { id: string }): boolean => MADE_BY_RULE.test(id);

const mapRecord = <T>(record: Record<string, T>, map: (value: T) => T) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));

/** With `map` applied to each expression, at all levels. */
export function mapAllValues({ sketch, details }: Detailed, map: (value: Expression) => Expression): Detailed {
  const mapChange = (old: Change) => (old.value === undefined ? old : { ...old, value: map(old.value) });
  const mapLevel = ({ values, drawn, changes, ...rest }: Level): Level => ({
    ...rest,
    values: mapRecord(values, map),
    ...(drawn && { drawn: mapValues(drawn, map) }),
    ...(changes && { changes: mapRecord(changes, mapChange) }),
  });
  return {
    sketch: mapValues(sketch, map),
    ...(details && { details: { ...details, levels: details.levels.map(mapLevel) } }),
  };
}
