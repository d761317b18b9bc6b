// The parts of the pages to print.
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | undefined | Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join("");
  // Not every printer's fonts have the diameter sign.
  return String(content ?? "")
    .replaceAll("⌀", "Ø")
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** All that is put in stays text, unless it came from here itself. */
export const html = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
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
export function table(heads: string[], rows: Content[][], style = "list", sums: Content[][] = []): Markup {
  const kind = (column: number) => (heads[column][0] === "#" ? "number" : "text");
  const head = heads.map((text, i) => html`<th class="${kind(i)}">${text.replace(/^#/, "")}</th>`);
  const cells = (row: Content[]) => row.map((cell, i) => html`<td class="${kind(i)}">${cell}</td>`);
  const body = [
    rows.map((row) => html`<tr>${cells(row)}</tr>\n`),
    sums.map((row) => html`<tr class="total">${cells(row)}</tr>\n`),
  ];
  return html`<table class="${style}"><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>\n`;
}

export const image = (picture: string | undefined, alt: string): Content =>
  picture?.startsWith("data:image/png;") ? html`<img src="${picture}" alt="${alt}">` : "";

export const beside = (content: Content, picture: string | undefined, alt: string): Markup =>
  html`<div class="beside"><div>${content}</div>${image(picture, alt)}</div>\n`;

export const heading = (title: string, aside = ""): Markup =>
  html`<h2><span>${title}</span><span>${aside}</span></h2>\n`;

/** A page that is headed by the name of the file that it is about. */
export function page(file: string, title: string, content: Content): string {
  const name = file.replace(/^.*[\\/]/, "");
  return sheetOfPaper(`${name}: ${title}`, html`<h1>${name}</h1>\n${content}`);
}

/** A whole page, which needs no other file. */
export function sheetOfPaper(title: string, content: Content, style?: Markup): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}${style}</style>
</head>
<body>
${content}
</body>
</html>
`.text;
}
