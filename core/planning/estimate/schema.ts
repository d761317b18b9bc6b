// What the estimator has decided about a part. It is saved as the `estimate` of a document.
import { z } from "zod";
import { STOCK_FORMS } from "../options";
import type { StockForm } from "../plan";

const ESTIMATE_VERSION = 1;
export const MOST_PIECES = 1_000_000;
export const MOST_QUANTITIES = 8;
/** Of any time in minutes, rate or price. */
export const LARGEST_FIGURE = 1e8;
export const LONGEST_NAME = 200;
export const LONGEST_TERMS = 2000;
/** Ra, in micrometres. */
export const ROUGHEST = 1000;
const MOST_ENTRIES = 20_000;

const name = z.string().max(LONGEST_NAME);
const figure = z.number().min(0).max(LARGEST_FIGURE);
const count = z.int().min(1).max(MOST_PIECES);
const vector = z.tuple([z.number(), z.number(), z.number()]).readonly();
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(MOST_ENTRIES).optional();

/** A feature by what it is and where it lies, since its id changes with every edit. `anchors.ts` finds it again. */
const anchor = z.strictObject({
  /** For the user to read once the feature is gone. */
  name: z.string(),
  family: z.string(),
  sort: z.string(),
  sizes: z.record(z.string(), z.number()),
  at: vector,
  axis: vector.optional(),
  /** How many features of its part were just like it, and where it lay from the middle of those. */
  like: count,
  offset: vector,
  /** How many were like it but for their depth or length. */
  similar: count,
  /** Where several that are just alike have one place, how many of them come before it. */
  rank: count.optional(),
});

const requirement = z.strictObject({
  feature: anchor,
  thread: name.optional(),
  fit: name.optional(),
  finish: z.number().positive().max(ROUGHEST).optional(),
  /** Whether it is machined when the blank is supplied. */
  machined: z.literal(true).optional(),
});

const change = z.strictObject({
  /** An operation on the stock has no feature, and in a file of several parts it has its part's name. */
  feature: anchor.optional(),
  part: z.string().optional(),
  /** Of an operation on the stock: the size that the blank had. */
  blank: z.array(z.number()).optional(),
  operation: z.string(),
  name: z.string(),
  turn: z.strictObject({ nth: z.int().min(0), of: count, tool: z.string(), twin: z.literal(true).optional() }),
  tool: z.strictObject({ name, reach: figure }).optional(),
  minutes: figure.optional(),
  dropped: z.literal(true).optional(),
});

const work = { name: name.min(1), part: z.string().optional() };
const added = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("own"), ...work, minutes: figure, settingUp: figure, rate: figure }),
  z.strictObject({ kind: z.literal("outside"), ...work, piece: figure, lot: figure }),
]);

export const estimateSchema = z.strictObject({
  version: z.literal(ESTIMATE_VERSION, `this Facetree reads estimates of version ${ESTIMATE_VERSION}: update it`),
  customer: name.optional(),
  reference: name.optional(),
  terms: z.string().max(LONGEST_TERMS).optional(),
  /** The name of the shop in which it was last changed. */
  shop: z.string().optional(),
  material: z.string().optional(),
  /** The parts of an assembly that are of another material. */
  materials: listOf(z.strictObject({ part: z.string(), material: z.string() })),
  quantity: count.optional(),
  quantities: z.array(count).min(1).max(MOST_QUANTITIES).optional(),
  stock: z.enum(["supplied", ...(Object.keys(STOCK_FORMS) as StockForm[])]).optional(),
  stockSizes: z.enum(["metric", "inch"]).optional(),
  equipment: listOf(z.string()),
  threads: listOf(z.string()),
  /** The names of the parts that are bought or supplied, and so are not quoted. */
  omitted: listOf(z.string()),
  /** That of the sums in `rates` and `added`. */
  currency: z.string().optional(),
  /** By the keys that `rates.ts` gives the shop's figures. */
  rates: z.record(z.string(), figure).optional(),
  requirements: listOf(requirement),
  changes: listOf(change),
  added: listOf(added),
});

/** Never changed in place: an edit makes a new one. */
export type Estimate = z.infer<typeof estimateSchema>;
export type Anchor = z.infer<typeof anchor>;
export type SavedRequirement = z.infer<typeof requirement>;
export type Change = z.infer<typeof change>;
export type Added = z.infer<typeof added>;

export const NO_ESTIMATE: Estimate = { version: ESTIMATE_VERSION };

/** Whether it decides nothing, and so need not be saved. */
export const isEmpty = ({ version, shop, currency, ...decided }: Estimate): boolean =>
  Object.values(decided).every((value) => value === undefined);
