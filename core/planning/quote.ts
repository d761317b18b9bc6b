import { runsOf } from "./grouping";
import type { Blank, Plan } from "./plan";
import { rounded } from "./wording";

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

function lineOf(blank: Blank, { setups, pricing }: Plan, quantities: readonly number[]): QuoteLine {
  const own = setups.filter(({ body }) => body === blank.body);
  const total = (value: (setup: Plan["setups"][number]) => number): number =>
    [...blank.preparation, ...own].reduce((sum, setup) => sum + value(setup), 0);
  // Like operations in a row, as on the holes of a pattern, are programmed once.
  const minutes = own.reduce((sum, setup) => sum + pricing.setup + pricing.operation * runsOf(setup).length, 0);
  const prices = quantities.map((quantity): Price => {
    const pieces = quantity * (blank.count ?? 1);
    const costs = {
      material: blank.cost,
      programming: rounded((minutes * pricing.rate) / 60 / pieces, 2),
      settingUp: rounded(total(({ costs }) => costs.batch) / pieces, 2),
      machining: rounded(
        total(({ costs }) => costs.piece),
        2,
      ),
      tools: rounded((total(({ minutes }) => minutes.cutting) * pricing.wear) / 60, 2),
      outside: rounded(pricing.outside, 2),
    };
    const cost = Object.values(costs).reduce((a, b) => a + b);
    const margin = rounded((cost * pricing.margin) / 100, 2);
    return { quantity, pieces, ...costs, margin, unit: rounded(cost + margin, 2) };
  });
  return { blank, prices };
}

/** Unit prices for the quantities and for the plan's own batch, from the smallest up. */
export function quoteOf(plan: Plan, quantities: readonly number[] = [...USUAL_QUANTITIES, plan.quantity]): QuoteLine[] {
  const sorted = [...new Set(quantities)].sort((a, b) => a - b);
  return plan.blanks.filter(({ repeats }) => repeats === undefined).map((blank) => lineOf(blank, plan, sorted));
}
