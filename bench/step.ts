// Reading and recognizing 1,000 instances of a part against one, and ten times the faces: tsx bench/step.ts
// Each file gets a process of its own, as on the command line, but no report is written.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { perforatedPlate, stepOf } from "../core/kernel/test-parts";
import { Assembler } from "../core/step/test-assembler";

/** The least of these runs counts. */
const RUNS = 2;
const folder = mkdtempSync(join(tmpdir(), "facetree-bench-"));

/** Only the time that the thread ran counts, so that other work on the machine does not. That needs Linux. */
const CHILD = `import { readFileSync } from "node:fs";
  import { reportOn, shippedGrammars } from "./node/report";
  const ran = () => Number(readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[0]) / 1e6;
  const peak = () => Number(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]) / 1024;
  const [started, memory] = [ran(), peak()];
  await reportOn({ file: process.argv[2] }, shippedGrammars);
  console.log(JSON.stringify({ whole: ran(), work: ran() - started, memory: peak() - memory }));`;
const script = resolve("dist/cli/bench-step.js");
const stdin = { contents: CHILD, resolveDir: ".", loader: "ts" } as const;
buildSync({
  stdin,
  outfile: script,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["replicad-opencascadejs", "*/model/build"],
});

type Cost = Record<"whole" | "work" | "memory", number>;

function costOf(step: string): Cost {
  const file = join(folder, "part.step");
  writeFileSync(file, step);
  const runs = Array.from(
    { length: RUNS },
    (): Cost => JSON.parse(String(execFileSync(process.execPath, [script, file]))),
  );
  const least = (key: keyof Cost) => Math.min(...runs.map((run) => run[key]));
  return { whole: least("whole"), work: least("work"), memory: least("memory") };
}

function compare(title: string, steps: string[], limits: Partial<Cost>): void {
  const [small, large] = steps.map(costOf);
  for (const [key, name] of [
    ["whole", "ms with start-up"],
    ["work", "ms without"],
    ["memory", "MB more memory"],
  ] as const) {
    const ratio = large[key] / small[key];
    console.log(`${title}: ${large[key].toFixed(0)} against ${small[key].toFixed(0)} ${name}, ${ratio.toFixed(1)}×`);
    if (ratio > (limits[key] ?? Infinity)) process.exitCode = 1;
  }
}

function assembly(count: number): string {
  const file = new Assembler(readFileSync("samples/drive-shaft.step", "utf8"));
  const top = file.product("top");
  for (let i = 0; i < count; i++) file.use(top, file.part, file.frame([200 * i, 0, 0], [0, Math.sin(i), Math.cos(i)]));
  return String(file);
}

compare("1,000 instances", [1, 1000].map(assembly), { whole: 3 });
const plates = await Promise.all([100, 1000].map((holes) => stepOf(perforatedPlate(holes))));
compare("1,000 holes against 100", plates, { work: 12, memory: 12 });
for (const path of [folder, script]) rmSync(path, { recursive: true });
