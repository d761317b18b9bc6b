import type { DisplayUnits } from "../../expression/units";
import type { Report } from "../../recognition/report";
import { featureNamer, gatheredFindings, runsOf, type TitledSetup, titledSetups } from "../grouping";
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
import { beside, type Content, heading, html, type Markup, page, table } from "./markup";

/** PNG images as data URLs. */
export interface Pictures {
  part?: string;
  setups?: ReadonlyMap<Setup, string>;
}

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
  const holding = setup.holding && html`<p><b>Holding.</b> ${setup.holding.text}</p>`;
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
    ${number ? beside([holding, toolList, times], pictures.setups?.get(setup), `What ${title} cuts`) : ""}
    ${table(["#No.", "Operation", "Feature", "Tool", "#rpm", `#${units}/min`, "#Time"], rows, "operations")}</section>\n`;
}

function summary(plan: Plan, units: DisplayUnits): Markup {
  const { material, quantity, blanks, setups, minutes, cost, currency, unplanned } = plan;
  const blankText = (blank: Blank) =>
    html`<div>${blanks.length > 1 ? `Body ${blank.body}: ` : ""}${blankInWords(blank, units)}, ${weightInWords(blank.kilograms, units)}
      <div class="faint">finished ${sizeInWords(blank.finished, units)}</div></div>`;
  const rows: [string, Content][] = [
    [
      "Material",
      [material.name, plan.revision?.materials.map(({ body, name }) => html`<div>Body ${body}: ${name}</div>`)],
    ],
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
  const added = plan.revision?.added ?? [];
  if (added.length > 0) rows.push(["Further work", added.map(({ name }) => name).join(", ")]);
  if (unplanned.length > 0)
    rows.push(["Left out", html`<b class="error">${unplanned.length} not planned: see below</b>`]);
  return html`<table>${rows.map(([name, value]) => html`<tr><th>${name}</th><td>${value}</td></tr>\n`)}</table>`;
}

/** A page to print that needs no other file. */
export function setupSheet(plan: Plan, report: Report, pictures: Pictures = {}, units: DisplayUnits = "mm"): string {
  const nameOf = featureNamer(report, units);
  const unplanned = plan.unplanned.map(({ feature, reason }) => [nameOf([feature]), reason]);
  const findings = gatheredFindings(plan).map(({ severity, title, message, features, body }) => [
    html`<b class="${severity}">${title}</b> <span class="faint">${severity}</span>`,
    features.length > 0 ? nameOf(features) : `Body ${body}`,
    message,
  ]);
  return page(
    plan.file,
    "setup sheet",
    html`<p class="faint">Setup sheet · ${plan.shop} · ${units === "in" ? "inches, with the tools' names in millimetres" : "millimetres"}. Speeds, feeds, times and costs are estimates: check them before cutting.</p>
${beside(summary(plan, units), pictures.part, "The part")}
${unplanned.length > 0 ? [heading("Not planned"), table(["Feature", "Reason"], unplanned)] : ""}
${findings.length > 0 ? [heading("Findings"), table(["Finding", "Where", ""], findings)] : ""}
${titledSetups(plan).map((titled) => setupSection(titled, nameOf, pictures, units))}`,
  );
}
