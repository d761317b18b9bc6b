import { isList, LispFunction, LispRecord, LispSymbol, Pair, type Value } from "./values";

/** A value as Lisp text, cut off with "…" after about `limit` characters. */
export function printValue(value: Value, limit = 80, quoteStrings = true): string {
  let text = "";
  const writeAll = (opening: string, items: readonly Value[], before: (index: number) => string): void => {
    text += opening;
    for (let index = 0; index < items.length && text.length <= limit; index++) {
      text += before(index);
      write(items[index]);
    }
    text += ")";
  };
  const write = (item: Value): void => {
    if (typeof item === "string") text += quoteStrings ? `"${item.replace(/["\\]/g, "\\$&")}"` : item;
    else if (typeof item === "number") text += item;
    else if (item === true) text += "T";
    else if (item instanceof LispSymbol) text += item.name;
    else if (item instanceof LispFunction) text += `#<function ${item.name}>`;
    else if (isList(item)) {
      if (item.length === 0) text += "NIL";
      else writeAll("(", item, (index) => (index > 0 ? " " : ""));
    } else if (!(item instanceof LispRecord)) text += item.describe();
    else if (item instanceof Pair) writeAll("(", item.values, (index) => (index > 0 ? " . " : ""));
    else writeAll("(record", item.values, (index) => ` :${item.names[index].name.toLowerCase()} `);
  };
  write(value);
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}
