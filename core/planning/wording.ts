import { MM_PER_INCH } from "../expression/expression";
import type { DisplayUnits } from "../expression/units";
import type { Vec3 } from "../geometry/vector";
import type { Blank, Plan } from "./plan";

export const rounded = (value: number, decimals = 3): number => Math.round(value * 10 ** decimals) / 10 ** decimals + 0;

/** "+Z", or the three components of a direction that lies along no axis of the file. */
export function directionInWords(direction: Vec3): string {
  const axis = direction.findIndex((component) => Math.abs(component) > 1 - 1e-6);
  if (axis >= 0) return (direction[axis] > 0 ? "+" : "−") + "XYZ"[axis];
  return `(${direction.map((component) => rounded(component, 2)).join(", ")})`.replaceAll("-", "−");
}

/** No finer than an estimate deserves. */
export function durationInWords(minutes: number): string {
  if (minutes < 0.99) return `${Math.max(1, Math.round(minutes * 60))} s`;
  if (minutes < 9.95) return `${minutes.toFixed(1)} min`;
  const whole = Math.round(minutes);
  return whole < 90 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

export const costInWords = (cost: number, currency: string): string =>
  `${cost < 10 ? cost.toFixed(2) : Math.round(cost).toLocaleString("en")} ${currency}`;

/** A price to the hundredth, without its currency. */
export const moneyInWords = (sum: number): string =>
  sum.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** A roughness is kept in micrometres. Among inches it is given in microinches. */
export const finishIn = (units: DisplayUnits, finish: number): number =>
  units === "in" ? rounded((1000 * finish) / MM_PER_INCH, 1) : rounded(finish);

export const finishInWords = (finish: number, units: DisplayUnits): string =>
  `Ra ${finishIn(units, finish)} ${units === "in" ? "µin" : "µm"}`;

/** The least share of a body's waste that the plan takes, as "98%". Undefined if no body is a solid. */
export function removedInWords({ blanks }: Plan): string | undefined {
  const shares = blanks.flatMap(({ removed }) => removed ?? []);
  return shares.length > 0 ? `${Math.floor(100 * Math.min(...shares) + 1e-6)}%` : undefined;
}

function sheetCoverageInWords({ blanks, revision }: Plan, it: string): string {
  if (blanks.some(({ removed }) => removed === 0)) return `${it} leaves out a part that cannot be cut from a sheet.`;
  const [made, all] = (["made", "all"] as const).map((count) =>
    blanks.reduce((sum, { bends }) => sum + (bends?.[count] ?? 0), 0),
  );
  const bends = made < all ? `${made} of ${all} bends` : all > 1 ? `all ${all} bends` : "the bend";
  const hasDropped = revision?.decisions.some(
    ({ kind, lost, body }) => kind === "dropped" && !lost && blanks.some((blank) => blank.body === body),
  );
  return `${it} covers the cutting${all > 0 ? ` and ${bends}` : ""}${hasDropped ? ", but for the operations that were dropped" : ""}.`;
}

/** How much of the part stands behind the price. */
export function coverageInWords(plan: Plan, units: DisplayUnits = "mm", it = "It"): string {
  if (plan.blanks.length > 0 && plan.blanks.every(({ shape }) => shape === "sheet"))
    return sheetCoverageInWords(plan, it);
  const share = removedInWords(plan);
  if (!share) return `${it} was not checked against the part, which is no solid.`;
  const left = plan.blanks.reduce((sum, blank) => sum + blank.left, 0);
  const volume = units === "in" ? `${rounded(left / MM_PER_INCH ** 3)} in³` : `${rounded(left / 1000, 2)} cm³`;
  return `${it} covers ${plan.blanks.length > 1 ? "at least " : ""}${share} of the waste${left > 0 ? `, and leaves out ${volume}` : ""}.`;
}

/** Which guessed threads the price has, and which it has not. */
export function threadsInWords({ threads }: Plan): string[] {
  const listed = (lead: string, isPriced: boolean): string[] => {
    const names = threads.flatMap(({ thread, features, priced }) =>
      priced === isPriced ? `${features.length} × ${thread}` : [],
    );
    return names.length > 0 ? [`${lead}: ${names.join(", ")}.`] : [];
  };
  return [...listed("Priced as threads, by their diameter", true), ...listed("Perhaps threads, and not priced", false)];
}

/** Inches carry their sign, as the tools keep the millimetres of the library. */
export const lengthInWords = (length: number, units: DisplayUnits = "mm", decimals = 3): string =>
  units === "in" ? `${rounded(length / MM_PER_INCH, decimals + 1)}″` : String(rounded(length, decimals));

/** Converts a feed in millimetres a minute to the shown units a minute. */
export const feedIn = (units: DisplayUnits, feed: number): number =>
  units === "in" ? rounded(feed / MM_PER_INCH, feed < 254 ? 2 : 1) : feed;

const KILOGRAMS_PER_POUND = 0.45359237;

export const weightInWords = (kilograms: number, units: DisplayUnits): string =>
  units === "in" ? `${rounded(kilograms / KILOGRAMS_PER_POUND, 2)} lb` : `${rounded(kilograms, 2)} kg`;

export const sizeInWords = (size: number[], units: DisplayUnits): string =>
  size.map((length) => lengthInWords(length, units, 2)).join(" × ");

const FORM_WORDS = { plate: "Block ", flat: "Flat bar ", round: "Bar ⌀", hexagon: "Hexagon bar ", tube: "Tube ⌀" };

export function blankInWords(
  blank: Pick<Blank, "shape" | "size" | "form" | "bore" | "sheet">,
  units: DisplayUnits = "mm",
): string {
  const { shape, size, form = shape === "bar" ? "round" : "plate", bore, sheet } = blank;
  if (shape === "sheet") {
    const nest =
      sheet &&
      `, ${sheet.parts} on a sheet of ${sizeInWords(sheet.size, units)} (${Math.round(100 * sheet.yield)}% used)`;
    return `Flat ${sizeInWords(size, units)}${nest ?? ""}`;
  }
  if (form === "supplied") return `Supplied blank ${shape === "bar" ? "⌀" : ""}${sizeInWords(size, units)}`;
  return FORM_WORDS[form] + sizeInWords(size, units) + (bore ? `, bore ⌀${lengthInWords(bore, units, 2)}` : "");
}
