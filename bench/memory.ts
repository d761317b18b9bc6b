// Peak memory of `recognize --jobs 1` over 800 files, against 200: tsx bench/memory.ts [FOLDER], after a build.
// The parts of the folder, by default the samples, are repeated as often as needed.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const LIMIT_MB = 1024;
const GROWTH_LIMIT = 1.25;
const REPORT_PEAK = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

const folder = process.argv[2] ?? "samples";
const parts = readdirSync(folder).filter((name) => /\.ste?p$/i.test(name));

function peakMegabytes(count: number): number {
  const files = Array.from({ length: count }, (_, i) => join(folder, parts[i % parts.length]));
  const command = ["dist/cli/facetree.js", "recognize", "--json", "--jobs", "1", ...files];
  const run = spawnSync(
    process.execPath,
    ["--import", `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`, ...command],
    {
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    },
  );
  if (run.status !== 0) throw new Error(run.stderr);
  return Number(run.stderr.trim().split("\n").at(-1)) / 1024;
}

const [few, many] = [200, 800].map(peakMegabytes);
console.log(`200 files ${few.toFixed(0)} MB, 800 files ${many.toFixed(0)} MB: ${(many / few).toFixed(2)}×`);
if (!(many < LIMIT_MB && many / few < GROWTH_LIMIT)) process.exitCode = 1;
