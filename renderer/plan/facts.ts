import { type DisplayUnits, formatLength } from "../../core/expression/units";
import type { Run } from "../../core/planning/grouping";
import type { Setup } from "../../core/planning/plan";
import { costInWords, durationInWords, feedIn } from "../../core/planning/wording";

type Fact = [string, string];

export function operationFacts(run: Run, setup: Setup, units: DisplayUnits): Fact[] {
  const { name, note, tool, rpm, feed, minutes, count, plan } = run;
  const facts: Fact[] = [
    ["Operation", count > 1 ? `${name}, ${count} times` : name],
    ["Cut", note],
    ["Setup", setup.name],
    [units === "in" ? "Tool (mm)" : "Tool", tool.name],
    ["Reach", `${formatLength(tool.reach, units)} ${units}`],
    ["Spindle", rpm > 0 ? `${rpm} rpm` : ""],
    ["Feed", feed > 0 ? `${feedIn(units, feed)} ${units}/min` : ""],
    ["Time", `about ${durationInWords(minutes)}`],
    ["Skeletal plan", plan.name],
    ["Defined at", `${plan.file.replace(/^.*[\\/]/, "")}:${plan.line}`],
  ];
  return facts.filter(([, value]) => value !== "");
}

export const setupFacts = ({ operations, minutes, toolChanges, cost, holding }: Setup, currency: string): Fact[] => [
  ...(holding ? [["Holding", holding.text] satisfies Fact] : []),
  ["Cutting", durationInWords(minutes.cutting)],
  ["Setting up and loading", durationInWords(minutes.handling)],
  ["Tool changes", String(toolChanges)],
  ["Cost", `about ${costInWords(cost, currency)}`],
  ...new Map(operations.map(({ tool }) => [`T${tool.number}`, tool.name])),
];
