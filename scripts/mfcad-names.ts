// Copies a set of MFCAD parts and gives its labels the right class names: tsx scripts/mfcad-names.ts FROM TO
// docs/accuracy.md explains why. A set whose names are right already is copied as it is.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Each class's name in the misnamed sets, and what its faces are. STOCK and RECTANGULAR-PASSAGE are not affected. */
const MEANT: Record<string, string> = {
  "RECTANGULAR-THROUGH-SLOT": "CHAMFER",
  "TRIANGULAR-THROUGH-SLOT": "TRIANGULAR-PASSAGE",
  "TRIANGULAR-PASSAGE": "HEXAGONAL-PASSAGE",
  "HEXAGONAL-PASSAGE": "TRIANGULAR-THROUGH-SLOT",
  "RECTANGULAR-THROUGH-STEP": "RECTANGULAR-THROUGH-SLOT",
  "TWO-SIDED-THROUGH-STEP": "RECTANGULAR-THROUGH-STEP",
  "SLANTED-THROUGH-STEP": "TWO-SIDED-THROUGH-STEP",
  "RECTANGULAR-BLIND-STEP": "SLANTED-THROUGH-STEP",
  "TRIANGULAR-BLIND-STEP": "TRIANGULAR-POCKET",
  "RECTANGULAR-BLIND-SLOT": "RECTANGULAR-POCKET",
  "RECTANGULAR-POCKET": "HEXAGONAL-POCKET",
  "TRIANGULAR-POCKET": "RECTANGULAR-BLIND-SLOT",
  "HEXAGONAL-POCKET": "TRIANGULAR-BLIND-STEP",
  CHAMFER: "RECTANGULAR-BLIND-STEP",
};

const [from, to] = process.argv.slice(2);
const { labels }: { labels: Record<string, string[]> } = JSON.parse(readFileSync(join(from, "truth.json"), "utf8"));

// The labels alone tell: a hexagonal pocket has seven faces, and under the wrong names mostly two.
const counts = Object.values(labels).map((part) => part.filter((label) => label === "HEXAGONAL-POCKET").length);
const having = counts.filter((count) => count > 0).sort((a, b) => a - b);
const misnamed = having[having.length >> 1] < 6;
console.error(misnamed ? `${from}: the class names are permuted, and are put right` : `${from}: the names are right`);

const renamed = Object.entries(labels).map(([file, part]) => [
  file,
  part.map((label) => (misnamed && MEANT[label]) || label),
]);
mkdirSync(to, { recursive: true });
for (const file of Object.keys(labels)) copyFileSync(join(from, file), join(to, file));
writeFileSync(join(to, "truth.json"), JSON.stringify({ labels: Object.fromEntries(renamed) }));
