import type { Report } from "../../recognition/report";
import { featureNamer, gatheredFindings, runsOf, titledSetups } from "../grouping";
import type { Blank, Plan } from "../plan";
import { unitPriceInWords } from "../quote";
import { blankInWords, costInWords, coverageInWords, durationInWords, threadsInWords } from "../wording";

/** The columns from `numbersFrom` on are set to the right. */
export function table(rows: string[][], numbersFrom = Infinity): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const padded = (cell: string, column: number) => cell[column < numbersFrom ? "padEnd" : "padStart"](widths[column]);
  return rows.map((row) => `  ${row.map(padded).join("  ")}`.trimEnd());
}

/** Names from a file must not steer the terminal. */
export const forTerminal = (lines: string[]): string =>
  `${lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n")}\n`;

function bodyInWords({ body, count = 1 }: Blank, { bodies }: Report): string {
  const name = bodies.length > 1 && bodies[body - 1]?.name;
  return `Body ${body}${name ? ` (${name})` : ""}${count > 1 ? ` × ${count}` : ""}`;
}

/** The plan, for a person at a terminal. */
export function planText(plan: Plan, report: Report): string {
  const nameOf = featureNamer(report);
  const cost = (value: number) => costInWords(value, plan.currency);
  const decisions = plan.revision?.decisions ?? [];
  const lines = [
    `${plan.file}: ${plan.material.name}, batch of ${plan.quantity}, ${plan.shop}`,
    ...plan.blanks.flatMap((blank) =>
      blank.repeats ? [] : `${bodyInWords(blank, report)}: ${blankInWords(blank)}, ${blank.kilograms} kg`,
    ),
    ...titledSetups(plan).flatMap(({ title, setup }) => [
      "",
      `${title} (${durationInWords(setup.minutes.total)})`,
      ...(setup.holding ? [`  ${setup.holding.text}`] : []),
      ...table(
        runsOf(setup).map(({ name, tool, rpm, feed, minutes, features, note }) => [
          name,
          `T${tool.number} ${tool.name}`,
          rpm > 0 ? `${rpm} rpm` : "",
          feed > 0 ? `${feed} mm/min` : "",
          durationInWords(minutes),
          [nameOf(features), note].filter(Boolean).join(": "),
        ]),
      ),
    ]),
    ...(decisions.length > 0 ? ["", "The estimator's changes"] : []),
    ...decisions.map(({ text, lost }) => `  ${lost ? `Not applied: ${text}. ${lost}` : text}`),
    ...(plan.unplanned.length > 0 ? ["", "Not planned"] : []),
    ...plan.unplanned.map(({ feature, reason }) => `  ${nameOf([feature])}: ${reason}`),
    ...(plan.findings.length > 0 ? ["", "Findings"] : []),
    ...gatheredFindings(plan).map(
      ({ severity, title, message, features, body }) =>
        `  ${severity}: ${title}, ${features.length > 0 ? nameOf(features) : `body ${body}`}. ${message}`,
    ),
    "",
    `Estimate for one part: ${durationInWords(plan.minutes.total)}, of which ${durationInWords(plan.minutes.cutting)} cutting; ` +
      `${cost(plan.cost.total)}, of which ${cost(plan.cost.material)} material`,
    coverageInWords(plan),
    ...threadsInWords(plan),
    `Unit price, with programming, tools and margin: ${unitPriceInWords(plan)}`,
  ];
  return forTerminal(lines);
}
