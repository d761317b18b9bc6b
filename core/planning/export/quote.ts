import type { DisplayUnits } from "../../expression/units";
import { csv } from "../../input/csv";
import type { Report } from "../../recognition/report";
import { featureNamer, gatheredFindings } from "../grouping";
import type { Plan } from "../plan";
import { COST_KINDS, type CostKind, type QuoteLine, quoteOf } from "../quote";
import { blankInWords, coverageInWords, threadsInWords } from "../wording";
import { heading, html, page, table } from "./markup";

interface QuoteOptions {
  quantities?: readonly number[];
  units?: DisplayUnits;
}

export const KINDS = Object.keys(COST_KINDS) as CostKind[];

export const partName = ({ blank }: QuoteLine, { bodies }: Report): string =>
  (bodies.find(({ id }) => id === blank.body)?.name || `Body ${blank.body}`) +
  ((blank.count ?? 1) > 1 ? ` (${blank.count} each)` : "");

export function assumptionsOf(plan: Plan, units: DisplayUnits): string[] {
  const { pricing, currency } = plan;
  return [
    `Times are estimates by the formulas of ${plan.shop}, for ${plan.material.name}, and have not been tried on a machine.`,
    coverageInWords(plan, units),
    ...threadsInWords(plan),
    `Programming takes ${pricing.setup} min a setup and ${pricing.operation} min an operation, at ${pricing.rate} ${currency} an hour. It and the setting up are shared by the order.`,
    `Tools wear by ${pricing.wear} ${currency} an hour of cutting. The margin is ${pricing.margin}% on all costs.`,
  ];
}

export function gapsOf(plan: Plan, report: Report, units: DisplayUnits): string[] {
  const nameOf = featureNamer(report, units);
  const errors = gatheredFindings(plan).filter(({ severity }) => severity === "error");
  return [
    ...plan.unplanned.map(({ feature, reason }) => `${nameOf([feature])}: ${reason}`),
    ...errors.map(({ title, message }) => `${title}: ${message}`),
    "Fixtures, deburring, inspection, packing, freight and tax.",
  ];
}

/** A page to print that needs no other file. */
export function quotePage(plan: Plan, report: Report, { quantities, units = "mm" }: QuoteOptions = {}): string {
  const lines = quoteOf(plan, quantities);
  const money = (value: number): string => value.toFixed(2);
  const heads = (lines[0]?.prices ?? []).map(({ quantity }) => `#${quantity} off`);
  const sections = lines.map((line) => [
    heading(partName(line, report), blankInWords(line.blank, units)),
    table(
      [`${plan.currency} a piece`, ...heads],
      [
        ...KINDS.map((kind) => [COST_KINDS[kind], ...line.prices.map((price) => money(price[kind]))]),
        [html`<b>Unit price</b>`, ...line.prices.map(({ unit }) => html`<b>${money(unit)}</b>`)],
      ],
    ),
  ]);
  const totals = heads.map((_, i) =>
    money(lines.reduce((sum, { prices }) => sum + prices[i].unit * prices[i].pieces, 0)),
  );
  const listed = (title: string, texts: string[]) => [heading(title), texts.map((text) => html`<p>${text}</p>\n`)];
  return page(plan.file, "quote", [
    html`<p class="faint">Quote · ${plan.shop} · ${plan.material.name}</p>\n`,
    sections,
    heading("The whole order"),
    table([`${plan.currency} in all`, ...heads], [["Total", ...totals]]),
    listed("Assumptions", assumptionsOf(plan, units)),
    listed("Not covered", gapsOf(plan, report, units)),
  ]);
}

/** A row for each part and quantity. Each has the assumptions and the gaps, so that no price travels without them. */
export function quoteTable(plan: Plan, report: Report, { quantities }: QuoteOptions = {}): string {
  const notes = [assumptionsOf(plan, "mm").join(" "), gapsOf(plan, report, "mm").join(" ")];
  const rows = quoteOf(plan, quantities).flatMap((line) =>
    line.prices.map((price) => [
      partName(line, report),
      blankInWords(line.blank),
      price.quantity,
      price.pieces,
      ...KINDS.map((kind) => price[kind]),
      price.unit,
      plan.currency,
      ...notes,
    ]),
  );
  const heads = ["Part", "Blank", "Quantity", "Pieces", ...Object.values(COST_KINDS), "Unit price", "Currency"];
  return csv([[...heads, "Assumptions", "Not covered"], ...rows]);
}
