import { asNumber, keywords } from "../../lisp/builtins/define";
import { isNil, type List } from "../../lisp/values";
import { nameOf } from "../../recognition/label";
import type { Tool } from "../plan";
import { rounded } from "../wording";
import type { ToolRecord } from "./tools";

const SLACK = 0.002;
const near = (value: number | undefined, wanted: number, slack: number) => Math.abs((value ?? NaN) - wanted) <= slack;

const DEMANDS = {
  "at-least": { met: (tool, n) => tool.diameter >= n - SLACK, words: (n) => `size ${n} or more` },
  "at-most": { met: (tool, n) => tool.diameter <= n + SLACK, words: (n) => `size ${n} or less` },
  diameter: { met: (tool, n) => near(tool.diameter, n, 0.01), words: (n) => `⌀${n}` },
  radius: { met: (tool, n) => near(tool.radius, n, 0.02), words: (n) => `R${n}` },
  angle: { met: (tool, n) => near(tool.angle, n, 0.6), words: (n) => `${n}°` },
  pitch: { met: (tool, n) => near(tool.pitch, n, 0.005), words: (n) => `pitch ${n}` },
  width: { met: (tool, n) => (tool.width ?? 0) <= n + SLACK, words: (n) => `at most ${n} wide` },
  neck: { met: (tool, n) => (tool.neck ?? 0) <= n + SLACK, words: (n) => `a neck of at most ⌀${n}` },
  reach: { met: (tool, n) => tool.reach >= n - SLACK, words: (n) => `a reach of ${n}` },
} satisfies Record<string, { met(tool: Tool, wanted: number): boolean; words(wanted: number): string }>;

type Demand = keyof typeof DEMANDS;
const NAMES = Object.keys(DEMANDS) as Demand[];

/** From the keyword arguments after the type. One that is nil demands nothing. */
function demandsIn(args: List): [Demand, number][] {
  const given = keywords(args, 1, NAMES);
  const demands: [Demand, number][] = [];
  for (const name of NAMES) {
    const value = given[name];
    if (value !== undefined && !isNil(value)) demands.push([name, asNumber(value)]);
  }
  return demands;
}

export function fitting(tools: readonly ToolRecord[], args: List): readonly ToolRecord[] {
  return demandsIn(args).reduce((left, [name, n]) => left.filter(({ tool }) => DEMANDS[name].met(tool, n)), tools);
}

export function lackInWords(type: string, args: List): string {
  const demands = demandsIn(args).map(([name, wanted]) => DEMANDS[name].words(rounded(wanted, 2)));
  const name = nameOf(type).replace(/^.(?!-)/, (letter) => letter.toLowerCase());
  return `The library has no ${name}${demands.length > 0 ? " with " : ""}${demands.join(", ")}.`;
}
