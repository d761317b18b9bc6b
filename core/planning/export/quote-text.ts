import { assumptionsOf, gapsInWords, gapsOf, isOfSets, notesOf, priceInWords, quantityInWords } from "../quoting/notes";
import type { Quote } from "../quoting/order";
import { forTerminal, table } from "./text";

/** The quote, for a person at a terminal. */
export function quoteText(quote: Quote): string {
  const { lines, quantities, totals } = quote;
  const listed = (title: string, texts: string[]) =>
    texts.length > 0 ? ["", title, ...texts.map((t) => `  ${t}`)] : [];
  const rows = [
    ["Item", "Part", "Material", isOfSets(quote) ? "In a set" : "", "Covered"].concat(
      quantities.map((quantity) => quantityInWords(quote, quantity)),
      "",
    ),
    ...lines.map((line) =>
      [`${line.number}`, line.name, line.material, isOfSets(quote) ? `${line.count}` : "", line.covered].concat(
        line.prices.map(({ unit }) => priceInWords(unit, line)),
        gapsInWords(line),
      ),
    ),
    ["", "The whole order", "", "", "", ...totals.map((total) => priceInWords(total, ...lines)), ""],
  ];
  return forTerminal([
    `${quote.title}: prices for a piece in ${quote.currency}, ${quote.shop}`,
    "",
    ...table(rows, 3),
    ...listed("Assumptions", assumptionsOf(quote)),
    ...listed("Not covered", gapsOf(quote)),
    ...listed(
      "Changed by the estimator",
      notesOf(quote, ({ decisions }) => decisions),
    ),
    ...listed("Changes that no longer apply", quote.lost),
  ]);
}
