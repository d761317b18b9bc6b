import { Printer, Table } from "lucide-react";
import { quotePage } from "../../core/planning/export/quote-page";
import { quoteTable } from "../../core/planning/export/quote-table";
import { stemOf } from "../../core/planning/quoting/items";
import { headingOf, type Quote, quoteFor } from "../../core/planning/quoting/order";
import { host } from "../host";
import { attempt } from "../state/problem";
import type { Command } from "../ui/command";
import type { PlannedPart } from "./planning";

export const NOT_SAVED = "The file could not be saved";

export const saveText = (name: string, text: string) => host.saveFile({ name, bytes: new TextEncoder().encode(text) });

export const quoteOfPart = ({ quoted, estimate }: Pick<PlannedPart, "quoted" | "estimate">): Quote =>
  quoteFor([quoted], headingOf(stemOf(quoted.file), estimate));

const FORMS = [
  { kind: "HTML", icon: Printer, write: quotePage },
  { kind: "CSV", icon: Table, write: quoteTable },
] as const;

const READERS = [
  { reader: "customer", name: "quote", hint: "For the customer: prices, assumptions and what is not covered" },
  { reader: "shop", name: "calculation", hint: "For the shop: the quote with its costs, margin and changes" },
] as const;

/** The four ways to save a quote. Only a page has pictures. */
export const quoteExports = (
  id: string,
  enabled: () => boolean,
  quoteOf: (withPictures: boolean) => Promise<Quote>,
): Command[] =>
  READERS.flatMap(({ reader, name, hint }) =>
    FORMS.map(({ kind, icon, write }) => ({
      id: `${id}-${name}-${kind.toLowerCase()}`,
      label: `Export the ${name} as ${kind}…`,
      ...{ hint, icon, enabled },
      run: () =>
        attempt(NOT_SAVED, async () => {
          const quote = await quoteOf(kind === "HTML");
          await saveText(`${quote.title}-${name}.${kind.toLowerCase()}`, write(quote, reader));
        }),
    })),
  );
