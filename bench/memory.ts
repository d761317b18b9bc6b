// Peak memory of `recognize --jobs 1` over 800 files, against 200: tsx bench/memory.ts [FOLDER], after a build.
// The parts of the folder, by default the samples, are repeated as often as needed.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { measureCommand } from "./command";

const LIMIT_MB = 1024;
const GROWTH_LIMIT = 1.25;

const folder = process.argv[2] ?? "samples";
const parts = readdirSync(folder).filter((name) => /\.ste?p$/i.test(name));

function peakMegabytes(count: number): number {
  const files = Array.from({ length: count }, (_, i) => join(folder, parts[i % parts.length]));
  const { status, stderr, megabytes } = measureCommand(["recognize", "--json", "--jobs", "1", ...files]);
  if (status !== 0) throw new Error(stderr);
  return megabytes;
}

const [few, many] = [200, 800].map(peakMegabytes);
console.log(`200 files ${few.toFixed(0)} MB, 800 files ${many.toFixed(0)} MB: ${(many / few).toFixed(2)}×`);
if (!(many < LIMIT_MB && many / few < GROWTH_LIMIT)) process.exitCode = 1;
