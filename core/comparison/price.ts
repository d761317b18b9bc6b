import type { DisplayUnits } from "../expression/units";
import type { Plan } from "../planning/plan";
import { unitPrice } from "../planning/quote";
import { coverageInWords, rounded } from "../planning/wording";
import type { Revision } from "./comparison";

/** The quote for one revision. */
export interface RevisionPrice {
  /** Of one piece, with the margin. */
  unit: number;
  /** The least share of a body's waste that the price stands for, from 0 to 1; null if no body is a solid. */
  removed: number | null;
  /** How many features have no operations, and so no price. */
  unplanned: number;
  /** Those two in words. */
  coverage: string;
}

export interface PriceChange {
  currency: string;
  material: string;
  quantity: number;
  old: RevisionPrice;
  new: RevisionPrice;
  difference: number;
}

function priceOf(plan: Plan, units: DisplayUnits): RevisionPrice {
  const shares = plan.blanks.flatMap(({ removed }) => removed ?? []);
  const { length: unplanned } = plan.unplanned;
  const unpriced = unplanned > 0 ? ` ${unplanned} ${unplanned === 1 ? "feature is" : "features are"} not priced.` : "";
  return {
    unit: unitPrice(plan),
    removed: shares.length > 0 ? Math.min(...shares) : null,
    unplanned,
    coverage: coverageInWords(plan, units) + unpriced,
  };
}

/** `planOf` plans a part, with the same shop and options each time. */
export function priceChange(
  revisions: Record<"old" | "new", Revision>,
  areSame: boolean,
  planOf: (revision: Revision) => Plan,
  units: DisplayUnits = "mm",
): PriceChange {
  const newPlan = planOf(revisions.new);
  // One part has one price, though its plan may differ a little with the way that it lies.
  const oldPlan = areSame ? newPlan : planOf(revisions.old);
  const [old, now] = [oldPlan, newPlan].map((plan) => priceOf(plan, units));
  const { currency, material, quantity } = newPlan;
  return { currency, material: material.name, quantity, old, new: now, difference: rounded(now.unit - old.unit, 2) };
}

/** "+1.20 EUR (+3%)" */
export function differenceInWords({ difference, currency, old }: PriceChange): string {
  if (difference === 0) return "no change";
  const sign = difference > 0 ? "+" : "−";
  const share = old.unit > 0 ? ` (${sign}${rounded((100 * Math.abs(difference)) / old.unit, 1)}%)` : "";
  return `${sign}${Math.abs(difference).toFixed(2)} ${currency}${share}`;
}

export const basisInWords = ({ material, quantity }: PriceChange): string =>
  `Estimated for one piece in a batch of ${quantity}, in ${material.toLowerCase()}`;

/** For a terminal. */
export const priceText = (price: PriceChange): string[] => [
  `${basisInWords(price)}: ${differenceInWords(price)}`,
  `  Old ${price.old.unit.toFixed(2)} ${price.currency}. ${price.old.coverage}`,
  `  New ${price.new.unit.toFixed(2)} ${price.currency}. ${price.new.coverage}`,
];
