import { COST_KINDS, KINDS } from "../quote";
import {
  assumptionsOf,
  countInWords,
  figuresOf,
  gapsInWords,
  gapsOf,
  isOfSets,
  priceInWords,
  quantityInWords,
  sourcesInWords,
} from "../quoting/notes";
import type { Line, Quote } from "../quoting/order";
import { durationInWords, moneyInWords } from "../wording";
import { type Content, heading, html, image, Markup, sheetOfPaper, table } from "./markup";

const STYLE = new Markup(`
header { display: flex; justify-content: space-between; gap: 10mm; padding-bottom: 3mm; border-bottom: 2.5pt solid #17457c }
header h1 { color: #17457c; font-size: 22pt; line-height: 1.1 }
header b { font-size: 13pt; text-align: right; overflow-wrap: anywhere; align-self: end }
dl { display: grid; grid-template-columns: auto 1fr auto 1fr; gap: 1.5mm 4mm; margin: 4mm 0 0 }
dt { color: #525b68 }
dd { margin: 0; font-weight: 600; overflow-wrap: anywhere }
dd:empty { border-bottom: 0.5pt dotted #525b68 }
h2 { border-bottom: 0.75pt solid #17457c; color: #17457c }
td { overflow-wrap: anywhere }
td:first-child.number { width: 9mm; text-align: left }
.item { display: flex; gap: 3mm; align-items: center; min-width: 40mm }
.item img { width: 26mm; flex: none }
.prices td { vertical-align: middle }
.total td { border-top: 1pt solid; border-bottom: 0; background: #eef3f9; font-weight: 700; print-color-adjust: exact }
.beside img { width: 70mm }
ul { margin: 0 0 2mm; padding-left: 4.5mm }
li { margin-bottom: 0.8mm; overflow-wrap: anywhere }
.terms { white-space: pre-wrap; overflow-wrap: anywhere }
.signatures { display: flex; gap: 12mm; margin-top: 18mm; break-inside: avoid }
.signatures > div { flex: 1; padding-top: 1mm; border-top: 0.75pt solid; overflow-wrap: anywhere }
.calculation { margin-top: 20mm; break-before: page }
.calculation section { break-inside: avoid }
@media print { .calculation { margin-top: 0 } }
`);

const WASTE = "The waste is the material that has to be cut away.";

const listed = (title: string, texts: readonly string[]): Content =>
  texts.length > 0 ? [heading(title), html`<ul>${texts.map((text) => html`<li>${text}</li>\n`)}</ul>\n`] : "";

const faint = (text: string | undefined): Content => (text ? html`<div class="faint">${text}</div>` : "");

function head(quote: Quote, title: string): Markup {
  const facts = [
    ["For", quote.customer],
    ["Reference", quote.reference],
    ["Parts", quote.title],
    ["Date", quote.date],
  ];
  return html`<header><h1>${title}</h1><b>${quote.shop}</b></header>
<dl>${facts.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>\n`;
}

const described = ({ material, size }: Line): string => `${material}, ${size}`;

/** One part has a row for each quantity. */
function pricesOfPart(quote: Quote, line: Line): Content {
  const rows = line.prices.map(({ quantity, unit }, i) => [
    quantityInWords(quote, quantity),
    html`<b>${priceInWords(unit, line)}</b>`,
    priceInWords(quote.totals[i], line),
  ]);
  return html`<div class="beside"><div><p><b>${line.name}</b><br>${described(line)}</p>
${table(["Quantity", "#Unit price", "#Total"], rows)}
<p class="faint">${line.coverage} ${line.isSheet ? "" : WASTE}</p>
${line.gaps.length > 0 ? html`<p class="error">${gapsInWords(line)}: see below.</p>` : ""}
</div>${image(line.picture, line.name)}</div>\n`;
}

/** Several have a row each, and a column for each quantity. */
function pricesOfSet(quote: Quote): Content {
  const { lines, quantities, totals } = quote;
  const rows = lines.map((line) => [
    line.number,
    html`<div class="item">${image(line.picture, line.name)}<div><b>${line.name}</b>
      ${faint(described(line))}${faint(sourcesInWords(quote, line))}</div></div>`,
    line.count,
    html`${line.covered}<div class="error">${line.gaps.length > 0 ? "see below" : ""}</div>`,
    ...line.prices.map(({ unit }) => priceInWords(unit, line)),
  ]);
  const sums = [
    ["", "One set", "", "", ...totals.map((total, i) => priceInWords(total / quantities[i], ...lines))],
    ["", "The whole order", "", "", ...totals.map((total) => priceInWords(total, ...lines))],
  ];
  const heads = ["#Item", "Part", "#In a set", "#Covered", ...quantities.map((n) => `#${quantityInWords(quote, n)}`)];
  return [
    table(heads, rows, "prices", sums),
    html`<p class="faint">An item's prices are for one piece. Covered says how much of the material that has to be cut away is in the price.</p>\n`,
  ];
}

function offer(quote: Quote): Content {
  const [first] = quote.lines;
  const isOfOne = first && !isOfSets(quote);
  return [
    head(quote, "Quote"),
    heading("Prices", `in ${quote.currency}`),
    isOfOne ? pricesOfPart(quote, first) : pricesOfSet(quote),
    listed("Assumptions", assumptionsOf(quote)),
    listed("Not covered", gapsOf(quote)),
    quote.terms ? [heading("Terms"), html`<p class="terms">${quote.terms}</p>\n`] : "",
    html`<div class="signatures"><div>For ${quote.shop}${faint("Name, date and signature")}</div>
<div>Accepted${quote.customer ? ` for ${quote.customer}` : ""}${faint("Quantity, name, date and signature")}</div></div>\n`,
  ];
}

function calculationOf(line: Line, quote: Quote): Markup {
  const { prices, decisions } = line;
  const pieces = prices.map(({ pieces }) => `#${countInWords(pieces, "piece")}`);
  const rows = KINDS.map((kind) => [COST_KINDS[kind], ...prices.map((price) => moneyInWords(price[kind]))]);
  const setups = line.setups.map(({ title, holding, minutes, costs }) => [
    [title, faint(holding)],
    durationInWords(minutes),
    moneyInWords(costs.batch),
    moneyInWords(costs.piece),
  ]);
  const unit = ["Unit price", ...prices.map(({ unit }) => priceInWords(unit, line))];
  return html`<section>${heading(quote.lines.length > 1 ? `${line.number}. ${line.name}` : line.name, line.material)}
<p class="faint">${line.blank}. ${line.coverage}</p>
${table([`${quote.currency} a piece`, ...pieces], rows, "list", [unit])}
${table(["Setup", "#Cutting and tool changes", "#Setting up", "#Running a piece"], setups)}
${decisions.length > 0 ? html`<p><b>Changed by the estimator</b></p><ul>${decisions.map((text) => html`<li>${text}</li>`)}</ul>` : ""}
</section>\n`;
}

/** A page to print that needs no other file. The shop's copy has the calculation behind the customer's page. */
export function quotePage(quote: Quote, reader: "customer" | "shop"): string {
  const calculation = html`<div class="calculation">${head(quote, "Calculation")}
<p class="error" style="margin-top: 3mm">For the shop alone: it shows costs and the margin.</p>
${listed("Changes that no longer apply", quote.lost)}
${quote.lines.map((line) => calculationOf(line, quote))}
${listed("The shop's figures", figuresOf(quote))}
<div class="signatures"><div>Estimated by${faint("Name and date")}</div><div>Checked by${faint("Name and date")}</div></div></div>\n`;
  return sheetOfPaper(`${quote.title}: quote`, [offer(quote), reader === "shop" ? calculation : ""], STYLE);
}
