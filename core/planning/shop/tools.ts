import { type Datum, errorAt, type ListDatum } from "../../lisp/reader";
import { argumentsOf, itemsOf, symbolOf } from "../../lisp/syntax";
import { LispRecord, record, symbol } from "../../lisp/values";
import { nameOf } from "../../recognition/label";
import type { Tool } from "../plan";
import { rounded } from "../wording";

export const TOOL_COLUMNS = ["diameter", "width", "radius", "angle", "pitch", "neck", "reach", "flutes"] as const;
export type ToolColumn = (typeof TOOL_COLUMNS)[number];

const MAX_TOOLS_OF_A_TYPE = 2000;

/** All the tools of one type, as a shop file lists them. */
export interface ToolTable {
  type: string;
  cutting: Tool["cutting"];
  columns: ToolColumn[];
  rows: number[][];
}

/** What is wrong with a number in a tool table, if anything. */
export function cellFault(column: ToolColumn, value: number): string | undefined {
  if (column === "flutes") return Number.isInteger(value) && value > 0 ? undefined : "a whole number from 1";
  if (column === "angle") return value > 0 && value < 180 ? undefined : "above 0 and below 180";
  return value >= 0.01 && value <= 10_000 ? undefined : "from 0.01 to 10000";
}

function readColumns(header: Datum, needed: readonly ToolColumn[]): ToolColumn[] {
  const columns = itemsOf(header, "the names of the columns, such as (diameter reach)").map((item) => {
    const { name, text } = symbolOf(item, "the name of a column", header);
    const column = TOOL_COLUMNS.find((known) => known === name.toLowerCase());
    if (!column) throw errorAt("shop", item, `unknown column ${text}; expected one of ${TOOL_COLUMNS.join(" ")}`);
    return column;
  });
  const missing = ["reach" as const, ...needed].find((column) => !columns.includes(column));
  if (missing) throw errorAt("shop", header, `these tools need a column ${missing}`);
  if (new Set(columns).size < columns.length) throw errorAt("shop", header, "a column is given twice");
  if (!columns.some((column) => ["diameter", "width", "radius"].includes(column)))
    throw errorAt("shop", header, "tools need a diameter, a width or a radius");
  return columns;
}

/** Reads `(tools …)`, which replaces the table of its type, or `(add-tools …)`, which lengthens it. */
export function readToolTable(form: ListDatum, known: ReadonlyMap<string, ToolTable>, adding: boolean): ToolTable {
  const [name, edge, header, ...lines] = argumentsOf(
    form,
    3,
    Infinity,
    "(tools type hss|carbide (column…) (number…)…)",
  );
  const type = symbolOf(name, "the type of the tools", form).name.toLowerCase();
  const cutting = symbolOf(edge, "hss or carbide", form).name.toLowerCase();
  if (cutting !== "hss" && cutting !== "carbide") throw errorAt("shop", edge, "expected hss or carbide");
  const earlier = known.get(type);
  const columns = readColumns(header, earlier?.columns ?? []);
  const rows = lines.map((line) => {
    const cells = itemsOf(line, "a tool, as a list of numbers");
    if (cells.length !== columns.length)
      throw errorAt("shop", line, `expected ${columns.length} numbers: ${columns.join(", ")}`);
    return cells.map((cell, index) => {
      const fault = cell.kind === "number" ? cellFault(columns[index], cell.value) : "a number";
      if (fault || cell.kind !== "number") throw errorAt("shop", cell, `the ${columns[index]} must be ${fault}`);
      return cell.value;
    });
  });
  if (adding) {
    if (!earlier) throw errorAt("shop", name, `there are no tools of the type ${type} to add to`);
    if (earlier.cutting !== cutting || earlier.columns.length !== columns.length)
      throw errorAt("shop", edge, `added tools are like the others: ${earlier.cutting} (${earlier.columns.join(" ")})`);
    rows.unshift(...earlier.rows.map((row) => columns.map((column) => row[earlier.columns.indexOf(column)])));
  }
  if (rows.length > MAX_TOOLS_OF_A_TYPE)
    throw errorAt("too-large", form, `a shop may have at most ${MAX_TOOLS_OF_A_TYPE} tools of one type`);
  return { type, cutting, columns, rows };
}

/** A tool as Lisp sees it. */
export class ToolRecord extends LispRecord {
  constructor(readonly tool: Tool) {
    const { names, values } = record({ ...tool, type: symbol(tool.type), cutting: symbol(tool.cutting) });
    super(names, values);
  }
}

function sizeInWords({ diameter, width, radius, angle, pitch }: Partial<Record<ToolColumn, number>>): string {
  const size = (prefix: string, value: number | undefined, suffix = "") =>
    value === undefined ? [] : [prefix + rounded(value) + suffix];
  const across = [...size("⌀", diameter), ...size("", pitch), ...size("", width, diameter ? "" : " wide")];
  return [across.join(" × "), ...size("R", radius), ...size("", angle, "°")].join(" ").trim();
}

/** The largest first, and of one size the shortest. */
export function toolsOf({ type, cutting, columns, rows }: ToolTable): ToolRecord[] {
  const tools = rows.map((row): Tool => {
    const sizes: Partial<Record<ToolColumn, number>> = Object.fromEntries(columns.map((name, i) => [name, row[i]]));
    const { width, radius, angle, pitch, neck, flutes, reach = 0, diameter = width ?? 2 * (radius ?? 0) } = sizes;
    const name = `${nameOf(type)} ${sizeInWords(sizes)}`;
    return { type, name, cutting, diameter, reach, flutes, radius, angle, width, pitch, neck };
  });
  return tools.sort((a, b) => b.diameter - a.diameter || a.reach - b.reach).map((tool) => new ToolRecord(tool));
}
