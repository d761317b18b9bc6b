export type Cell = number | string | boolean | Cell[] | undefined;

function cellText(cell: Cell): string {
  if (typeof cell === "number") return String(Math.round(cell * 1e4) / 1e4);
  const text = Array.isArray(cell) ? cell.join(" ") : String(cell ?? "");
  // A spreadsheet would run text that starts like a formula, even after blanks. The apostrophe keeps it text.
  const inert = /^[\s\p{Cc}]*[=+\-@＝＋－＠]|^[\t\r\n]/u.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** RFC 4180, with the mark by which spreadsheets know UTF-8. */
export const csv = (rows: Cell[][]): string =>
  `\ufeff${rows.map((row) => `${row.map(cellText).join(",")}\r\n`).join("")}`;
