import { asNumber, expected } from "../../lisp/builtins/define";
import { LispError } from "../../lisp/machine";
import { isNil, type List, symbol, type Value } from "../../lisp/values";
import { nameOf } from "../../recognition/label";
import type { Tool } from "../plan";
import type { ToolRecord } from "../shop/tools";
import { rounded } from "../wording";

const SLACK = 0.002;
const near = (value: number | undefined, wanted: number, slack: number) => Math.abs((value ?? NaN) - wanted) <= slack;

type Test =
  { met(tool: Tool, wanted: number): boolean } | { keep(tools: readonly ToolRecord[], wanted: number): ToolRecord[] };

const DEMANDS = {
  "at-least": { keep: (tools, n) => tools.slice(0, countAbove(tools, n - SLACK)), words: (n) => `size ${n} or more` },
  "at-most": { keep: (tools, n) => tools.slice(countAbove(tools, n + SLACK)), words: (n) => `size ${n} or less` },
  diameter: { met: (tool, n) => near(tool.diameter, n, 0.01), words: (n) => `⌀${n}` },
  radius: { met: (tool, n) => near(tool.radius, n, 0.02), words: (n) => `R${n}` },
  angle: { met: (tool, n) => near(tool.angle, n, 0.6), words: (n) => `${n}°` },
  pitch: { met: (tool, n) => near(tool.pitch, n, 0.005), words: (n) => `pitch ${n}` },
  width: { met: (tool, n) => (tool.width ?? 0) <= n + SLACK, words: (n) => `at most ${n} wide` },
  neck: { met: (tool, n) => (tool.neck ?? 0) <= n + SLACK, words: (n) => `a neck of at most ⌀${n}` },
  reach: { met: (tool, n) => tool.reach >= n - SLACK, words: (n) => `a reach of ${n}` },
} satisfies Record<string, Test & { words(wanted: number): string }>;

type Demand = keyof typeof DEMANDS;
const BY_KEYWORD = new Map<Value, Demand>((Object.keys(DEMANDS) as Demand[]).map((name) => [symbol(`:${name}`), name]));

/** From the keyword arguments after the type. One that is nil demands nothing. */
function demandsIn(args: List): [Demand, number][] {
  const demands: [Demand, number][] = [];
  for (let index = 1; index < args.length; index += 2) {
    const name = BY_KEYWORD.get(args[index]);
    if (!name) throw expected([...BY_KEYWORD.values()].map((known) => `:${known}`).join(" or "), args[index]);
    if (index + 1 === args.length) throw new LispError(`:${name} has no value`);
    if (!isNil(args[index + 1])) demands.push([name, asNumber(args[index + 1])]);
  }
  return demands;
}

/** Of the tools, which stand largest first, the number that are larger than `diameter`. */
function countAbove(tools: readonly ToolRecord[], diameter: number): number {
  let [low, high] = [0, tools.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tools[middle].tool.diameter > diameter) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function fitting(tools: readonly ToolRecord[], args: List): readonly ToolRecord[] {
  let left = tools;
  for (const [name, wanted] of demandsIn(args)) {
    const demand = DEMANDS[name];
    left = "keep" in demand ? demand.keep(left, wanted) : left.filter(({ tool }) => demand.met(tool, wanted));
  }
  return left;
}

/** Those up to the usual size as they stand, and then the larger ones from the smallest up. */
export function nearestTo(usual: number, tools: readonly ToolRecord[]): ToolRecord[] {
  const larger = tools.filter(({ tool }) => tool.diameter > usual).sort((a, b) => a.tool.diameter - b.tool.diameter);
  return tools.filter(({ tool }) => tool.diameter <= usual).concat(larger);
}

export function lackInWords(type: string, args: List): string {
  const demands = demandsIn(args).map(([name, wanted]) => DEMANDS[name].words(rounded(wanted, 2)));
  const name = nameOf(type).replace(/^.(?!-)/, (letter) => letter.toLowerCase());
  return `The library has no ${name}${demands.length > 0 ? " with " : ""}${demands.join(", ")}.`;
}
