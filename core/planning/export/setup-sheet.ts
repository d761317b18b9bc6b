import type { DisplayUnits } from "../../expression/units";
import type { Report } from "../../recognition/report";
import type { Blank, Plan, Setup } from "../plan";
import {
  blankInWords,
  costInWords,
  coverageInWords,
  durationInWords,
  feedIn,
  lengthInWords,
  sizeInWords,
  threadsInWords,
  weightInWords,
} from "../wording";
import { featureNamer, gatheredFindings, runsOf, type TitledSetup, titledSetups } from "./grouping";

/** PNG images as data URLs. */
export interface Pictures {
  part?: string;
  setups?: ReadonlyMap<Setup, string>;
}

class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | undefined | Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join("");
  // Not every printer's fonts have the diameter sign.
  return String(content ?? "")
    .replaceAll("⌀", "Ø")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** All that is put in stays text, unless it came from here itself. */
const html = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.reduce((text, part, i) => text + textOf(contents[i - 1]) + part));

const STYLE = new Markup(`
@page { margin: 14mm }
* { box-sizing: border-box }
body { max-width: 190mm; margin: 10mm auto; background: #fff; color: #14181e; font: 9pt/1.35 system-ui, sans-serif }
h1 { margin: 0; font-size: 17pt; overflow-wrap: anywhere }
h2 { display: flex; justify-content: space-between; gap: 1em; margin: 7mm 0 2mm; padding-bottom: 1mm;
  border-bottom: 1.5pt solid; font-size: 11.5pt; break-after: avoid }
h2 span + span { font-weight: 400; white-space: nowrap }
p { margin: 0 0 2mm }
table { width: 100%; margin-bottom: 3mm; border-collapse: collapse }
th, td { padding: 1mm 1.5mm; border-bottom: 0.5pt solid #c5cad2; text-align: left; vertical-align: top }
th, .faint { color: #525b68; font-weight: 400 }
th, .beside td:first-child { white-space: nowrap }
.operations { table-layout: fixed }
.operations th:first-child { width: 5.5% }
.operations th:nth-child(4) { width: 20% }
.operations th:nth-child(n + 5) { width: 8% }
.operations th:nth-child(3) { width: 28% }
thead th { border-bottom-color: #525b68; font-size: 8pt }
tr, .beside { break-inside: avoid }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.beside { display: flex; gap: 6mm; align-items: flex-start; margin-bottom: 2mm }
.beside > div { flex: 1 }
img { width: 78mm }
.error { color: #b3202c }
@media print { body { margin: 0; max-width: none } }
`);

/** A head that starts with # stands over numbers. */
function table(heads: string[], rows: Content[][], style = "list"): Markup {
  const kind = (column: number) => (heads[column][0] === "#" ? "number" : "text");
  const head = heads.map((text, i) => html`<th class="${kind(i)}">${text.replace(/^#/, "")}</th>`);
  const body = rows.map((row) => html`<tr>${row.map((cell, i) => html`<td class="${kind(i)}">${cell}</td>`)}</tr>\n`);
  return html`<table class="${style}"><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>\n`;
}

function beside(content: Content, picture: string | undefined, alt: string): Markup {
  const image = picture?.startsWith("data:image/png;") ? html`<img src="${picture}" alt="${alt}">` : "";
  return html`<div class="beside"><div>${content}</div>${image}</div>\n`;
}

const heading = (title: string, aside = ""): Markup => html`<h2><span>${title}</span><span>${aside}</span></h2>\n`;

type Namer = ReturnType<typeof featureNamer>;

function setupSection(
  { title, setup, number }: TitledSetup,
  nameOf: Namer,
  pictures: Pictures,
  units: DisplayUnits,
): Markup {
  const { operations, minutes, toolChanges } = setup;
  const tools = [...new Map(operations.map(({ tool }) => [tool.number, tool])).values()];
  const toolList = table(
    ["Tool", "", "Cutting edge", "#Reach"],
    tools.map((tool) => [
      `T${tool.number}`,
      tool.name,
      tool.cutting === "hss" ? "HSS" : "Carbide",
      lengthInWords(tool.reach, units),
    ]),
  );
  const times = html`<p class="faint">Cutting ${durationInWords(minutes.cutting)}, ${toolChanges} tool
    ${toolChanges === 1 ? "change" : "changes"}, setting up and loading ${durationInWords(minutes.handling)}.</p>`;
  const rows = runsOf(setup).map(({ name, note, features, tool, rpm, feed, minutes }, index) => [
    10 * (index + 1),
    html`<b>${name}</b> <span class="faint">${note}</span>`,
    nameOf(features),
    `T${tool.number} ${tool.name}`,
    rpm || "",
    feedIn(units, feed) || "",
    durationInWords(minutes),
  ]);
  return html`<section>${heading(title, durationInWords(minutes.total))}
    ${number ? beside([toolList, times], pictures.setups?.get(setup), `What ${title} cuts`) : ""}
    ${table(["#No.", "Operation", "Feature", "Tool", "#rpm", `#${units}/min`, "#Time"], rows, "operations")}</section>\n`;
}

function summary(plan: Plan, units: DisplayUnits): Markup {
  const { material, quantity, blanks, setups, minutes, cost, currency, unplanned } = plan;
  const blankText = (blank: Blank) =>
    html`<div>${blanks.length > 1 ? `Body ${blank.body}: ` : ""}${blankInWords(blank, units)}, ${weightInWords(blank.kilograms, units)}
      <div class="faint">finished ${sizeInWords(blank.finished, units)}</div></div>`;
  const rows: [string, Content][] = [
    ["Material", material.name],
    ["Blank", blanks.map(blankText)],
    ["Batch", quantity],
    ["Setups", setups.length],
    ["Time a part", `about ${durationInWords(minutes.total)}, of which ${durationInWords(minutes.cutting)} cutting`],
    [
      "Cost a part",
      `about ${costInWords(cost.total, currency)}, of which ${costInWords(cost.material, currency)} material. ${coverageInWords(plan, units)}`,
    ],
  ];
  if (plan.threads.length > 0) rows.push(["Threads", threadsInWords(plan).join(" ")]);
  if (unplanned.length > 0)
    rows.push(["Left out", html`<b class="error">${unplanned.length} not planned: see below</b>`]);
  return html`<table>${rows.map(([name, value]) => html`<tr><th>${name}</th><td>${value}</td></tr>\n`)}</table>`;
}

/** A page to print that needs no other file. */
export function setupSheet(plan: Plan, report: Report, pictures: Pictures = {}, units: DisplayUnits = "mm"): string {
  const nameOf = featureNamer(report, units);
  const name = plan.file.replace(/^.*[\\/]/, "");
  const unplanned = plan.unplanned.map(({ feature, reason }) => [nameOf([feature]), reason]);
  const findings = gatheredFindings(plan).map(({ severity, title, message, features, body }) => [
    html`<b class="${severity}">${title}</b> <span class="faint">${severity}</span>`,
    features.length > 0 ? nameOf(features) : `Body ${body}`,
    message,
  ]);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: setup sheet</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${name}</h1>
<p class="faint">Setup sheet · ${plan.shop} · ${units === "in" ? "inches, with the tools' names in millimetres" : "millimetres"}. Speeds, feeds, times and costs are estimates: check them before cutting.</p>
${beside(summary(plan, units), pictures.part, "The part")}
${unplanned.length > 0 ? [heading("Not planned"), table(["Feature", "Reason"], unplanned)] : ""}
${findings.length > 0 ? [heading("Findings"), table(["Finding", "Where", ""], findings)] : ""}
${titledSetups(plan).map((titled) => setupSection(titled, nameOf, pictures, units))}
</body>
</html>
`.text;
}
