import { type Cell, csv } from "../../input/csv";
import { COST_KINDS, KINDS, NO_PRICE, type Price } from "../quote";
import { aboutLine, assumptionsOf, figuresOf, gapsOf, sourcesInWords } from "../quoting/notes";
import type { Line, Quote } from "../quoting/order";
import { rounded } from "../wording";

type Column = [head: string, cellOf: (line: Line, price: Price, own: Quote) => Cell];

const COSTS = KINDS.map((kind): Column => [COST_KINDS[kind], (_, price) => price[kind]]);

const FOR_THE_SHOP: Column[] = [
  ["Changed by the estimator", ({ decisions }) => decisions.join(" ")],
  ["The shop's figures", (_, __, own) => [...figuresOf(own), ...own.lost.map((text) => `Not applied: ${text}`)]],
];

/**
 * A row for each part and quantity, so that a spreadsheet can sort and sum them. Each has its assumptions and gaps, so
 * that no price travels without them. The customer's table has no costs.
 */
export function quoteTable(quote: Quote, reader: "customer" | "shop"): string {
  const isShops = reader === "shop";
  const columns: Column[] = [
    ["Part", ({ name }) => name],
    isShops ? ["Blank", ({ blank }) => blank] : ["Size", ({ size }) => size],
    ["Quantity", (_, { quantity }) => quantity],
    ["Pieces", (_, { pieces }) => pieces],
    ...(isShops ? COSTS : []),
    ["Unit price", ({ hasPrice }, { unit }) => (hasPrice ? unit : NO_PRICE)],
    ["Currency", () => quote.currency],
    ["Total", ({ hasPrice }, { unit, pieces }) => (hasPrice ? rounded(unit * pieces, 2) : NO_PRICE)],
    ["Covered", ({ coverage }) => coverage],
    ["Item", ({ number }) => number],
    ["Made of", ({ material }) => material],
    ["From", (line) => sourcesInWords(quote, line) || line.sources[0].file],
    ["Customer", () => quote.customer],
    ["Reference", () => quote.reference],
    ["Date", () => quote.date],
    ["Assumptions", (_, __, own) => assumptionsOf(own)],
    ["Not covered", (_, __, own) => gapsOf(own)],
    ["Terms", () => quote.terms],
    ...(isShops ? FOR_THE_SHOP : []),
  ];
  const rows = quote.lines.flatMap((line) =>
    line.prices.map((price) => columns.map(([, cellOf]) => cellOf(line, price, aboutLine(quote, line)))),
  );
  return csv([columns.map(([head]) => head), ...rows]);
}
