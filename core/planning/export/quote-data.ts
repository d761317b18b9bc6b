import { assumptionsOf, gapsOf } from "../quoting/notes";
import type { Quote } from "../quoting/order";

/** The quote for scripts. */
export function quoteData(quote: Quote) {
  const { title, date, shop, currency, customer, reference, terms, quantities, totals, lost } = quote;
  const lines = quote.lines.map((line) => {
    const { number, name, count, sources, material, size, blank, removed, prices, gaps, decisions } = line;
    return {
      number,
      name,
      count,
      sources,
      material,
      size,
      blank,
      removed,
      prices: line.hasPrice ? prices : [],
      notCovered: gaps,
      changes: decisions,
    };
  });
  return {
    format: "facetree-quote/1",
    ...{ title, date, shop, currency, customer, reference, terms, quantities, lines, totals },
    assumptions: assumptionsOf(quote),
    notCovered: gapsOf(quote),
    notApplied: lost,
  };
}
