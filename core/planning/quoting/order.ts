// One quote for any number of files, with a line for each distinct part.

import type { Estimate } from "../estimate/schema";
import { remembered } from "../maps";
import { type Price, priceOf, quantitiesOf } from "../quote";
import { rounded } from "../wording";
import type { Item, QuotedFile } from "./items";

export interface Line extends Item {
  number: number;
  /** The files that have this part, and how many of it each has. */
  sources: { file: string; count: number }[];
  figures: string[];
  /** One for each of the quote's quantities. */
  prices: Price[];
}

export interface Heading extends Pick<Estimate, "customer" | "reference" | "terms"> {
  title: string;
  date: string;
  /** How many sets are ordered. A set has each line's `count` of pieces. */
  quantities: number[];
}

export interface Quote extends Heading, Pick<QuotedFile, "shop" | "currency" | "gaps" | "lost"> {
  files: string[];
  lines: Line[];
  /** Of the whole order, for each quantity. */
  totals: number[];
}

export interface Unquoted {
  file: string;
  reason: string;
}

/** It is dated today, as 2031-05-17. */
export function headingOf(title: string, choices: Omit<Estimate, "version">): Heading {
  const { customer, reference, terms, quantity = 1, quantities } = choices;
  const now = new Date();
  const date = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return { title, date, customer, reference, terms, quantities: quantitiesOf(quantity, quantities) };
}

const DOCUMENT_ENDING = /\.facetree$/i;

const plain = (path: string): string => path.replaceAll("\\", "/").toLowerCase();
const withoutEnding = (path: string): string => plain(path).replace(/(\.[^./]+)?(\.gz)?$/, "");

/** A document stands for the file of its name beside it, as it holds that part with its estimate. */
export function withoutSuperseded<File>(files: readonly File[], pathOf: (file: File) => string): File[] {
  const paths = files.map(pathOf);
  const documents = new Set(paths.filter((path) => DOCUMENT_ENDING.test(path)).map(withoutEnding));
  return files.filter((_, i) => DOCUMENT_ENDING.test(paths[i]) || !documents.has(withoutEnding(paths[i])));
}

/** An assembly has counted the parts of the files that it refers to. */
function withoutReferred(files: readonly QuotedFile[]): QuotedFile[] {
  const referred = new Set(
    files.flatMap(({ file, referred }) =>
      referred.map((name) => withoutEnding(plain(file).replace(/[^/]*$/, "") + name)),
    ),
  );
  return files.filter(({ file }) => !referred.has(withoutEnding(file)));
}

/** A part and its mirror image measure the same, so two are one only if they also lie alike or have one name. */
function linesOf(files: readonly QuotedFile[]): Omit<Line, "prices">[] {
  const lines: Omit<Line, "prices">[] = [];
  const alike = new Map<string, typeof lines>();
  for (const { file, items, figures } of files) {
    for (const item of items) {
      const { signature, name, count, material, blank, decisions, assumptions } = item;
      const kin = remembered(
        alike,
        JSON.stringify([signature.shape, material, blank, decisions, assumptions]),
        () => [],
      );
      const same = kin.find((line) => line.signature.pose === signature.pose || line.name === name);
      if (same) {
        same.count += count;
        const source = same.sources.find((each) => each.file === file);
        if (source) source.count += count;
        else same.sources.push({ file, count });
        if (same.sources.length === 1) same.bodies = [...same.bodies, ...item.bodies];
      } else {
        lines.push({ ...item, number: lines.length + 1, sources: [{ file, count }], figures });
        kin.push(lines[lines.length - 1]);
      }
    }
  }
  return lines;
}

/** There must be a file, and all must have been planned in one shop. */
export function quoteFor(given: readonly QuotedFile[], heading: Heading, unquoted: readonly Unquoted[] = []): Quote {
  const files = withoutReferred(given);
  const lines = linesOf(files).map((line) => ({
    ...line,
    prices: heading.quantities.map((quantity) => priceOf(line.costs, quantity, line.count)),
  }));
  const ofFiles = (pick: (file: QuotedFile) => string[]) =>
    files.flatMap((each) => pick(each).map((text) => (files.length > 1 ? `${each.file}: ${text}` : text)));
  const totalAt = (i: number) => lines.reduce((sum, { prices }) => sum + prices[i].unit * prices[i].pieces, 0);
  return {
    ...heading,
    shop: given[0].shop,
    currency: given[0].currency,
    files: files.map(({ file }) => file),
    lines,
    totals: heading.quantities.map((_, i) => rounded(totalAt(i), 2)),
    gaps: [
      ...unquoted.map(({ file, reason }) => `${file} is not quoted: ${reason.replace(/\.?$/, ".")}`),
      ...ofFiles(({ gaps }) => gaps),
    ],
    lost: [
      ...ofFiles(({ lost }) => lost),
      ...given
        .filter((each) => !files.includes(each) && DOCUMENT_ENDING.test(each.file))
        .map(({ file }) => `${file}: Its part is priced as its assembly has it, without this document's changes.`),
    ],
  };
}
