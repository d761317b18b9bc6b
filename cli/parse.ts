import { InputError } from "../core/input/errors";
import { budgetNote } from "../core/parser/budget";
import type { Grammar } from "../core/parser/model";
import type { ParseResult } from "../core/parser/options";
import { parse } from "../core/parser/parse";
import type { Patch } from "../core/parser/patch";
import { decodeStep } from "../core/parser/trace";
import { type PatchTree, type PlainValue, patchTrees } from "../core/parser/tree";
import { counted, print } from "./output";
import { defaultGraphFile, loadGrammar, readInput } from "./parse-input";
import { printRefusal } from "./refusal";

export interface ParseFlags {
  grammar: string;
  strategy: string;
  all?: boolean;
  seed?: number;
  maxPatches?: number;
  maxSeconds?: number;
  trace?: boolean;
  json?: boolean;
}

const MAX_TREES_IN_TEXT = 20;
const TRACE_LINES_AT_ONCE = 10_000;

export async function parseFile(
  given: string | undefined,
  flags: ParseFlags,
  misuse: (message: string) => never,
): Promise<void> {
  let file = given;
  try {
    const loaded = loadGrammar(flags.grammar);
    file ??= defaultGraphFile(loaded.grammar) ?? misuse("name a graph: the grammar has no :default-graph");
    const { grammar, input } = await readInput(file, loaded);
    const { graph, context } = input();
    const { all, strategy, seed, maxPatches, maxSeconds, trace } = flags;
    const maxMilliseconds = maxSeconds && maxSeconds * 1000;
    const result = parse(grammar, graph, { all, strategy, seed, maxPatches, maxMilliseconds, trace, context });
    warnOfBudget(result);
    await (flags.json ? print(jsonLine(file, grammar, result)) : printText(result));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.code === "unknown-strategy") misuse(error.reason);
    if (flags.json) await printRefusal(file ?? error.place.file, error);
    throw error;
  }
}

function warnOfBudget(result: ParseResult): void {
  const note = budgetNote(result);
  const flag = result.stop === "max-time" ? "--max-seconds" : "--max-patches";
  if (note) console.error(`The parser stopped at its budget (${flag}), so parses may be missing. ${note}`);
}

function jsonLine(file: string, grammar: Grammar, { parses, patches, stop, counts, trace }: ParseResult): string {
  const trees = patchTrees(parses);
  if (trees.length < parses.length) console.error(`Only the first ${trees.length} trees are printed.`);
  const report = {
    format: "facetree-parse/1",
    file,
    grammar: grammar.name,
    parses: parses.length,
    patches: patches.length,
    stop,
    trees,
    rules: counts.map(({ rule: { sort, place }, milliseconds, ...numbers }) => ({
      sort: sort.name,
      file: place.file,
      line: place.line,
      ...numbers,
      ms: Math.round(milliseconds * 100) / 100,
    })),
    trace: trace && Array.from(trace, decodeStep),
  };
  return `${JSON.stringify(report)}\n`;
}

async function printText({ parses, patches, stop, trace = new Uint32Array() }: ParseResult): Promise<void> {
  for (let start = 0; start < trace.length; start += TRACE_LINES_AT_ONCE) {
    await print(
      Array.from(trace.subarray(start, start + TRACE_LINES_AT_ONCE), (word) => traceLine(word, patches)).join(""),
    );
  }
  if (trace.length > 0) await print("\n");
  const trees = patchTrees(parses.slice(0, MAX_TREES_IN_TEXT));
  for (const tree of trees) await print(`${treeText(tree, "")}\n`);
  const found = parses.length === 0 ? "No parse" : counted(parses.length, "parse", "parses");
  const stopped = stop === "first-parse" ? " Stopped at the first; --all looks for more." : "";
  const hidden = trees.length < parses.length ? ` The first ${trees.length} are shown; --json gives more.` : "";
  await print(`${found}, ${counted(patches.length, "patch", "patches")}.${stopped}${hidden}\n`);
}

function traceLine(word: number, patches: readonly Patch[]): string {
  const { action, patch } = decodeStep(word);
  if (action !== "TO_AGENDA" && action !== "TO_PARSES") return `${action} ${patch}\n`;
  const { sort, node, cast, nextRole } = patches[patch - 1];
  const origin = node ? `node ${node.id}` : `of ${cast.map(({ id }) => id).join(" ")}`;
  return `${`${action} ${patch}`.padEnd(18)} ${sort.name} ${origin}${nextRole ? `, seeks ${nextRole.slot.label}` : ""}\n`;
}

/** An input node is named by its id; its attributes are in the graph. */
function treeText({ role, sort, patch, node, attributes, children, cut }: PatchTree, indent: string): string {
  const values = Object.entries(attributes).map(([label, value]) => `  ${label}=${valueText(value)}`);
  const name = node === undefined ? `${sort} (patch ${patch})${values.join("")}` : `${sort} ${node}`;
  const below = children.map((child) => treeText(child, `${indent}  `));
  return `${indent}${role ? `${role}: ` : ""}${name}${cut ? " …" : ""}\n${below.join("")}`;
}

function valueText(value: PlainValue): string {
  if (typeof value === "number") return String(Number(value.toFixed(6)));
  if (typeof value !== "object") return value === true ? "t" : value;
  if (Array.isArray(value)) return value.length === 0 ? "nil" : `(${value.map(valueText).join(" ")})`;
  return `(${Object.entries(value)
    .map(([name, field]) => `:${name} ${valueText(field)}`)
    .join(" ")})`;
}
