import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { drilledBlock, stepOf } from "../core/kernel/test-parts";
import { getKernel, withKernel } from "../node/kernel";
import { readGraph } from "../node/read-part";
import { builtCommand } from "./test-support";

const { folder, script, facetree } = builtCommand();
const lines = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

beforeAll(async () => {
  const step = await stepOf(drilledBlock());
  mkdirSync(join(folder, "parts/more"), { recursive: true });
  writeFileSync(join(folder, "block.step"), step);
  writeFileSync(join(folder, "parts/part 10.STP"), step);
  writeFileSync(join(folder, "parts/part 9.step"), step.slice(0, 2000));
  writeFileSync(join(folder, "parts/more/Gehäuse.stpZ"), gzipSync(Buffer.from(step)));
  writeFileSync(join(folder, "parts/notes.txt"), "not a part");
  writeFileSync(join(folder, "milling.gg"), "(not the shipped grammar");
  writeFileSync(join(folder, "block.tec"), facetree("graph", "block.step").stdout);
});

describe("recognize", () => {
  test("prints a tree for a person", () => {
    const { status, stdout, stderr } = facetree("recognize", "block.step");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /^block\.step: 1 feature, 8 faces, milling, from a block 40 × 30 × 20\n└─ F1 +Blind hole ⌀8 × 12/,
    );
    expect(stdout).toContain("\nBody: milled; 23.4 cm³; 63.2 g in aluminium, 184 g in mild steel");
    expect(stdout).toMatch(/\n100% of the waste explained\n$/);
  });

  test("finds the same features in a written graph", () => {
    const [step, graph] = lines(facetree("recognize", "--json", "--jobs", "1", "block.step", "block.tec"));
    expect(step.features).toMatchObject([{ sort: "BLIND-HOLE", attributes: { diameter: 8, depth: 12 } }]);
    expect(graph.features).toEqual(step.features);
    expect(step.stats.ms.read).toBeGreaterThan(0);
  });

  test.each(["1", "3"])("keeps the order and the other files when one is refused, with %s jobs", (jobs) => {
    const run = facetree("recognize", "--json", "--jobs", jobs, "parts", "missing.step", "block.tec");
    expect(lines(run).map(({ file, error, features }) => [basename(file), error?.code ?? features.length])).toEqual([
      ["Gehäuse.stpZ", 1],
      ["part 9.step", "cut-short"],
      ["part 10.STP", 1],
      ["missing.step", "unreadable"],
      ["block.tec", 1],
    ]);
    expect(run.status).toBe(1);
    expect(run.stderr).toContain("missing.step: there is no such file");
  });

  test("screens a large packed file, and reads it if it is sound", () => {
    const padded = (data) => readFileSync(join(folder, "block.step"), "utf8").replace("DATA;", `DATA;${blanks}${data}`);
    const blanks = `${" ".repeat(1023)}\n`.repeat(2 ** 14);
    const sound = gzipSync(Buffer.from(padded("")));
    writeFileSync(join(folder, "sound.stpZ"), sound);
    writeFileSync(join(folder, "broken.stpZ"), Buffer.concat([sound.subarray(0, 9000), sound.subarray(-8)]));
    writeFileSync(join(folder, "deep.zip"), zipSync({ "a.stp": Buffer.from(padded("(".repeat(201))) }));
    const run = facetree("recognize", "--json", "--jobs", "1", "broken.stpZ", "deep.zip", "sound.stpZ");
    expect(lines(run).map(({ error, features }) => error?.code ?? features.length)).toEqual(["damaged", "too-deep", 1]);
  });

  test("refuses a broken grammar once", () => {
    const run = facetree("recognize", "--json", "--grammar", "milling.gg", "block.tec", "block.step");
    expect(lines(run)).toMatchObject([{ file: "milling.gg", error: { code: "syntax" } }]);
    expect(run.status).toBe(1);
  });

  test("writes all of a long output, and ends quietly when its reader leaves", async () => {
    const args = ["recognize", "--json", "--jobs", "1", ...Array(150).fill("block.tec")];
    expect(lines(facetree(...args))).toHaveLength(150);
    const child = spawn(process.execPath, [script, ...args], { cwd: folder });
    child.stdout.once("data", () => child.stdout.destroy());
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([status, errors]).toEqual([0, []]);
  });
});

test("graph prints only TEC-REP", () => {
  expect(readFileSync(join(folder, "block.tec"), "utf8")).toMatch(/^;.*\n\(FACETREE 0 \(version 1\)\)\n\(RA 1\n/);
  expect(facetree("graph", "parts")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: "parts: this is a folder, not a file\n",
  });
});

test.each(
  [[], ["recognise"], ["recognize"], ["recognize", "a", "--jobs", "0"], ["graph", "a", "--fast"]].map((args) => ({
    args,
  })),
)("$args is wrong usage", ({ args }) => expect(facetree(...args)).toMatchObject({ status: 2, stdout: "" }));

test("a kernel that crashes is replaced", async () => {
  const doomed = await getKernel();
  doomed.FS.writeFile = () => {
    throw new WebAssembly.RuntimeError("memory access out of bounds");
  };
  // A face that is inside out is for the kernel to heal.
  const step = (await stepOf(drilledBlock())).replace(/(ADVANCED_FACE\([^;]*)\.F\.\);/, "$1.T.);");
  await expect(readGraph("a.step", Buffer.from(step))).rejects.toMatchObject({ code: "kernel-crash" });
  expect(await readGraph("a.step", Buffer.from(step))).toMatchObject({
    reader: "kernel",
    graph: { faces: { length: 8 } },
  });
  expect((await withKernel((get) => get())) === doomed).toBe(false);
});

/** Loaded into every thread, it makes the files of these names do what a kernel can. */
const SABOTAGE = `import fs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  import { isMainThread } from "node:worker_threads";
  const endlessLoop = "0061736d01000000010401600000030201000801000a0901070003400c000b0b";
  const faults = {
    "stuck.step": () => new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(endlessLoop, "hex"))),
    "killed.step": () => process.exit(9),
  };
  const { statSync } = fs;
  fs.statSync = (file, options) => (!isMainThread && faults[file]?.()) || statSync(file, options);
  syncBuiltinESMExports();`;

test.each([
  ["1", ["block.tec", "killed.step", "block.tec", "stuck.step", "block.tec"], [1, "crash", 1, "timeout", 1]],
  ["2", ["stuck.step", "killed.step", "block.tec", "stuck.step", "block.tec"], ["timeout", "crash", 1, "timeout", 1]],
  ["1", ["stuck.step"], ["timeout"]],
])("with %s jobs, a thread that is killed or stuck loses only its own file of %j", (jobs, files, outcomes) => {
  const preload = ["--import", `data:text/javascript,${encodeURIComponent(SABOTAGE)}`];
  const args = [...preload, script, "recognize", "--json", "--jobs", jobs, "--timeout", "6", ...files];
  const run = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect(lines(run).map(({ error, features }) => error?.code ?? features.length)).toEqual(outcomes);
  expect(run.stderr).toContain("stuck.step: not done after 6 s; --timeout allows more");
  expect(run.status).toBe(1);
});

test("there is a time limit even when none is asked for", () => {
  expect(facetree("recognize", "--help").stdout).toMatch(/--timeout[^-]*default:\s+600/);
});
