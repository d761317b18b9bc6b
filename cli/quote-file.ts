import { quotePage } from "../core/planning/export/quote-page";
import { quoteTable } from "../core/planning/export/quote-table";
import type { Quote } from "../core/planning/quoting/order";
import { writeFileAtomically } from "../node/write-file";

/** A table for a name that ends in .csv, and otherwise a page. */
export function writeQuote(file: string, quote: Quote, isForCustomer = false): Promise<void> {
  const write = /\.csv$/i.test(file) ? quoteTable : quotePage;
  return writeFileAtomically(file, write(quote, isForCustomer ? "customer" : "shop"));
}
