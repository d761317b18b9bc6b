import { runsOf } from "./grouping";
import type { Blank, Plan, Setup } from "./plan";
import { moneyInWords, rounded } from "./wording";

const USUAL_QUANTITIES = [1, 10, 100];

export const COST_KINDS = {
  material: "Material",
  programming: "Programming",
  settingUp: "Setting up",
  machining: "Machining",
  tools: "Tools",
  outside: "Outside work",
  margin: "Margin",
};

export type CostKind = keyof typeof COST_KINDS;
export const KINDS = Object.keys(COST_KINDS) as CostKind[];

/** All that the prices of a part follow from: what each piece costs, what an order costs once, and the margin. */
export interface Costs {
  piece: Record<"material" | "machining" | "tools" | "outside", number>;
  order: Record<"programming" | "settingUp" | "outside", number>;
  /** In percent of all costs. */
  margin: number;
}

/** For one piece. The costs are rounded to hundredths, and add up to `unit`. */
export interface Price extends Record<CostKind, number> {
  /** How many of the whole are ordered, and so how many pieces of this part. */
  quantity: number;
  pieces: number;
  unit: number;
}

/** One for each distinct part. */
export interface QuoteLine {
  blank: Blank;
  prices: Price[];
}

/** The minutes to program a setup. Like operations in a row, as on the holes of a pattern, are programmed once. */
const programmingOf = (setup: Setup, { pricing }: Plan): number =>
  pricing.setup + pricing.operation * runsOf(setup).length;

/** A body for which no blank was found cannot be made at all, and adds nothing to any sum. */
export const hasPrice = ({ body }: Blank, { findings }: Plan): boolean =>
  !findings.some((finding) => finding.body === body && finding.rule === "no-blank");

export const NO_PRICE = "No price";

const NO_COSTS: Costs = {
  piece: { material: 0, machining: 0, tools: 0, outside: 0 },
  order: { programming: 0, settingUp: 0, outside: 0 },
  margin: 0,
};

export function costsOf(blank: Blank, plan: Plan): Costs {
  if (!hasPrice(blank, plan)) return NO_COSTS;
  const { pricing, revision } = plan;
  const sum = <Item>(items: Item[], value: (item: Item) => number) => items.reduce((all, item) => all + value(item), 0);
  const setups = plan.setups.filter(({ body }) => body === blank.body);
  const all = [...blank.preparation, ...setups];
  const added = revision?.added.filter(({ body }) => body === blank.body) ?? [];
  const [outside, own] = [added.filter(({ isOutside }) => isOutside), [...all, ...added.filter((w) => !w.isOutside)]];
  return {
    piece: {
      material: blank.cost,
      machining: sum(own, ({ costs }) => costs.piece),
      tools: (sum(all, ({ minutes }) => minutes.cutting) * pricing.wear) / 60,
      outside: pricing.outside + sum(outside, ({ costs }) => costs.piece),
    },
    order: {
      programming: (sum(setups, (setup) => programmingOf(setup, plan)) * pricing.rate) / 60,
      settingUp: sum(own, ({ costs }) => costs.batch),
      outside: sum(outside, ({ costs }) => costs.batch),
    },
    margin: pricing.margin,
  };
}

/** `count` is how many pieces each of the `quantity` has. */
export function priceOf({ piece, order, margin: percent }: Costs, quantity: number, count = 1): Price {
  const pieces = quantity * count;
  const costs = {
    material: rounded(piece.material, 2),
    programming: rounded(order.programming / pieces, 2),
    settingUp: rounded(order.settingUp / pieces, 2),
    machining: rounded(piece.machining, 2),
    tools: rounded(piece.tools, 2),
    outside: rounded(piece.outside + order.outside / pieces, 2),
  };
  const cost = Object.values(costs).reduce((a, b) => a + b);
  const margin = rounded((cost * percent) / 100, 2);
  return { quantity, pieces, ...costs, margin, unit: rounded(cost + margin, 2) };
}

/** From the smallest up. Unless some are chosen, they are the usual ones and the batch. */
export const quantitiesOf = (batch: number, chosen: readonly number[] = [...USUAL_QUANTITIES, batch]): number[] =>
  [...new Set(chosen)].sort((a, b) => a - b);

/** The blanks of the distinct parts. */
export const quotedBlanks = ({ blanks }: Plan): Blank[] => blanks.filter(({ repeats }) => repeats === undefined);

export function quoteOf(plan: Plan, chosen?: readonly number[]): QuoteLine[] {
  const quantities = quantitiesOf(plan.quantity, chosen);
  return quotedBlanks(plan).map((blank) => {
    const costs = costsOf(blank, plan);
    return { blank, prices: quantities.map((quantity) => priceOf(costs, quantity, blank.count)) };
  });
}

/** The price of one piece in an order of so many, with its margin; of an assembly, that of one set of its parts. */
export const unitPrice = (plan: Plan, quantity = plan.quantity): number =>
  rounded(
    quoteOf(plan, [quantity]).reduce((sum, { blank, prices }) => sum + prices[0].unit * (blank.count ?? 1), 0),
    2,
  );

export const unitPriceInWords = (plan: Plan): string =>
  plan.blanks.some((blank) => hasPrice(blank, plan)) ? `${moneyInWords(unitPrice(plan))} ${plan.currency}` : NO_PRICE;
