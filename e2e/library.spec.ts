import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { test } from "./app";
import { CLI } from "./hosts";
import { BLOCK, BLOCK_HOLE, PLATE } from "./parts";

// Playwright sets this, and Node warns of it where NO_COLOR is set too.
const env = { ...process.env, FORCE_COLOR: undefined };
const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { env });

/** Runs a user's script against the built package. It must end by itself, and print nothing but its `result`. */
async function resultOf(body: string) {
  const script = `
    import * as fs from "node:fs";
    import * as library from "facetree";
    const { InputError, recognize } = library;
    const labels = async (...args) => (await recognize(...args)).features.map(({ label }) => label);
    const refusal = (...args) => recognize(...args).catch((error) => ({ ours: error instanceof InputError, ...error }));
    ${body}
    console.log(JSON.stringify(result));`;
  const { stdout, stderr } = await node("--input-type=module", "--eval", script);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const grammarFor = (sort: string) => `(make-gg :include "automatic"
  :sorts '(((nonterminal ${sort} (supersorts HOLE)) (BLIND-HOLE . hole)))
  :rules '((${sort} ((BLIND-HOLE hole)))))`;

test("the library has two exports, and reports as the command line does, from a path, a URL or bytes", {
  tag: "@no-window",
}, async () => {
  const { stdout } = await node(CLI, "recognize", "--json", PLATE);
  const { features } = JSON.parse(stdout);
  const [names, reports] = await resultOf(`
    const bytes = fs.readFileSync("${PLATE}");
    const parts = ["${PLATE}", new URL("${pathToFileURL(PLATE)}"), bytes, new Uint8Array(bytes).buffer];
    const result = [Object.keys(library), await Promise.all(parts.map((part) => recognize(part)))];`);
  expect(names).toEqual(["InputError", "recognize"]);
  expect(features.length).toBeGreaterThan(3);
  expect(reports).toMatchObject([{ file: PLATE, features }, { features }, { file: "part", features }, { features }]);
});

test("the library reads a document's bytes by their name, and lets another reading win", {
  tag: "@no-window",
}, async () => {
  const [key, keys] = await resultOf(`
    const bytes = fs.readFileSync("samples/multi-clamp-block.facetree");
    const name = "block.facetree";
    const [{ key }] = (await recognize(bytes, { name })).features.flatMap(({ alternatives }) => alternatives);
    const result = [key, (await recognize(bytes, { name, prefer: [key] })).features.map(({ key }) => key)];`);
  expect(keys).toContain(key);
});

test("the library follows the working folder, and a grammar that is edited between calls", {
  tag: "@no-window",
}, async ({ write }) => {
  write("block.tec", readFileSync(BLOCK));
  const result = await resultOf(`
    const result = await labels("${BLOCK}");
    process.chdir(${JSON.stringify(dirname(write("own.gg", "")))});
    for (const text of ${JSON.stringify(["PIN-HOLE", "VENT-HOLE"].map(grammarFor))}) {
      fs.writeFileSync("own.gg", text);
      result.push(...(await labels("block.tec", { grammar: "own.gg" })));
    }`);
  expect(result).toEqual([BLOCK_HOLE, "Pin hole ⌀8 × 12", "Vent hole ⌀8 × 12"]);
});

test("the library refuses with an InputError, and goes on", { tag: "@no-window" }, async ({ write }) => {
  const result = await resultOf(`const result = [
    await refusal("missing.step"),
    await refusal(Buffer.from("(RA 1\\n"), { name: "open.tec" }),
    await refusal("${BLOCK}", { grammar: ${JSON.stringify(write("bad.gg", "\n(make-gg"))} }),
    await recognize(7).catch(({ name }) => name),
    await labels("${BLOCK}"),
  ];`);
  expect(result).toMatchObject([
    { ours: true, code: "unreadable", place: { file: "missing.step" }, reason: "there is no such file" },
    { ours: true, code: "syntax", place: { file: "open.tec", line: 1 } },
    { ours: true, place: { file: expect.stringContaining("bad.gg"), line: 2 } },
    "TypeError",
    [BLOCK_HOLE],
  ]);
});

test("a process of the library that is killed costs only its own call", { tag: "@no-window" }, async () => {
  const result = await resultOf(`
    const { subscribe } = await import("node:diagnostics_channel");
    const children = [];
    subscribe("child_process", ({ process: child }) => children.push(child));
    const doomed = refusal("${PLATE}");
    await new Promise(setImmediate);
    children[0].kill("SIGKILL");
    const result = [await doomed, await labels("${BLOCK}")];`);
  expect(result).toMatchObject([{ ours: true, code: "crash" }, [BLOCK_HOLE]]);
});
