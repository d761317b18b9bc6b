// What a quote says in words. The app, the page, the table and the terminal all say the same.
import { groupBy } from "../maps";
import { NO_PRICE } from "../quote";
import { moneyInWords } from "../wording";
import type { Line, Quote } from "./order";

/** Whether a quantity counts sets of several pieces. */
export const isOfSets = ({ lines }: Quote): boolean => lines.length > 1 || lines.some(({ count }) => count > 1);

export const countInWords = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const quantityInWords = (quote: Quote, quantity: number): string =>
  countInWords(quantity, isOfSets(quote) ? "set" : "piece");

/** A sum of one line, or of several together. */
export const priceInWords = (sum: number, ...lines: Line[]): string =>
  lines.some(({ hasPrice }) => hasPrice) ? moneyInWords(sum) : NO_PRICE;

/** Stands beside a price. */
export const gapsInWords = ({ gaps }: Line): string =>
  gaps.length > 0 ? `${countInWords(gaps.length, "point")} not covered` : "";

/** Empty where the quote is of one file. */
export const sourcesInWords = ({ files }: Quote, { sources }: Line): string =>
  files.length > 1 ? sources.map(({ file, count }) => (count > 1 ? `${file} (${count})` : file)).join(", ") : "";

/** The lines' notes, each once, and with the lines that it is about unless those are all. */
export function notesOf({ lines }: Quote, pick: (line: Line) => string[]): string[] {
  const notes = lines.flatMap((line) => [...new Set(pick(line))].map((text) => ({ line, text })));
  return [...groupBy(notes, ({ text }) => text)].map(([text, about]) => {
    if (about.length === lines.length) return text;
    if (about.length > 1) return `Items ${about.map(({ line }) => line.number).join(", ")}: ${text}`;
    return `Item ${about[0].line.number}, ${about[0].line.name}: ${text}`;
  });
}

/** The quote, for the notes on one of its lines. */
export const aboutLine = (quote: Quote, line: Line): Quote => ({ ...quote, lines: [line] });

export const assumptionsOf = (quote: Quote): string[] => [
  "Times are estimates by formula, and have not been tried on a machine.",
  "Each quantity is made as one batch, which shares the programming and the setting up.",
  "The parts are made to the 3D model. Only the threads, tolerances and finishes in it or named here are priced.",
  ...notesOf(quote, ({ assumptions }) => assumptions),
];

export const gapsOf = (quote: Quote): string[] => [
  ...quote.gaps,
  ...notesOf(quote, ({ gaps }) => gaps),
  "Fixtures, deburring, inspection, packing, freight and tax, unless they are named as included.",
];

/** For the shop alone. */
export const figuresOf = (quote: Quote): string[] => notesOf(quote, ({ figures }) => figures);
