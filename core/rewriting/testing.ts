import type { Parameter } from "../expression/parameters";
import { readGxl } from "../sketch/exchange/gxl";
import { ref } from "../sketch/testing";
import type { Host } from "./detailing/apply";
import type { Detailed, Level } from "./detailing/details";
import { addLevel } from "./detailing/level-edits";
import { derive } from "./detailing/levels";
import { initialArguments, offersAt } from "./detailing/offers";
import { loaderOf, type RuleSet, readRuleSet } from "./language/rule-set";
import { readScript } from "./language/script";
import { runScript, type ScriptOptions } from "./run-script";

// Rules and sketches written out briefly, for tests.

const texts = import.meta.glob<string>("../../assets/rules/*", { query: "?raw", import: "default", eager: true });
const shipped = Object.entries(texts).map(([file, text]) => ({ file, text }));
const loaderWith = (files: Record<string, string>) =>
  loaderOf([...Object.entries(files).map(([file, text]) => ({ file, text })), ...shipped]);

export const SHIPPED = shipped
  .filter(({ file }) => file.endsWith(".grg"))
  .map((source) => readRuleSet(source, loaderWith({})));

export const rulesOf = (text: string, files: Record<string, string> = {}): RuleSet =>
  readRuleSet({ file: "own.grg", text }, loaderWith(files));

/** What the script did, and the graph of its last export. */
export function run(script: string, files: Record<string, string> = {}, options: Partial<ScriptOptions> = {}) {
  const graphIn = (text: string) => readGxl("graph.gxl", new TextEncoder().encode(text));
  const commands = readScript({ file: "s.grs", text: script }, loaderWith(files));
  const events = [...runScript(commands, { readGraph: (file) => graphIn(files[file]), ...options })];
  const gxl = events.flatMap((event) => (event.kind === "export" ? event.gxl : [])).at(-1);
  return { executions: events.filter((event) => event.kind === "exec"), gxl, graph: gxl ? graphIn(gxl) : undefined };
}

export const NO_PARAMETERS: Parameter[] = [];

/** Applies a rule at the finest level, where the selection (as in "a b.end") offers it first. */
export function detail(
  detailed: Detailed,
  name: string,
  selection: string,
  values: Level["values"] = {},
  { sets = SHIPPED, parameters = NO_PARAMETERS, after = detailed.details?.levels.length ?? 0 } = {},
): Detailed {
  const host = derive(detailed, parameters).solvedLevels[after].host as Host;
  const { offers } = offersAt(host, sets, selection.split(" ").filter(Boolean).map(ref));
  const offer = offers.find(({ rule }) => rule.name === name);
  if (!offer) throw new Error(`${name} is not offered at "${selection}"`);
  const initial = initialArguments(offer.rule);
  const given = { ...initial, values: { ...initial.values, ...values } };
  return addLevel(detailed, after, { ...offer, match: offer.places[0] }, given, parameters);
}
