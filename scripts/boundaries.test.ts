// A check that never fires looks just like one that passes. So the project's own settings are tried on offenders.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const LINTED = [
  ["noNodejsModules", 'export { readFile } from "node:fs";'],
  ["noNodejsModules", 'export const load = () => import("fs/promises");'],
  ["noRestrictedImports", 'export { app } from "electron";'],
  ["noRestrictedImports", 'export { app } from "electron/main";'],
  ["noRestrictedImports", 'export { useState } from "react";'],
  ["noRestrictedImports", 'export { Scene } from "@babylonjs/core/scene";'],
  ["noRestrictedImports", 'export { print } from "../../cli/output";'],
  ["noRestrictedImports", 'export type { Host } from "../../renderer/host/host";'],
  ["noRestrictedImports", 'export const load = () => import("../../electron/files");'],
  ["noRestrictedImports", 'export { recognize } from "../../library";'],
  ["noRestrictedGlobals", 'export const load = () => fetch("a");'],
  ["noRestrictedGlobals", "export const store = indexedDB;"],
].map(([rule, code], index) => ({ rule, code, file: `core/a/linted${index}.ts` }));

const TYPED = ["document.title", "window.name", "localStorage", "process.env", "Buffer.from([])"].map((use, index) => ({
  code: `export const host = ${use};`,
  file: `core/a/typed${index}.ts`,
}));

const OTHERS = {
  "core/a/fine.ts": "export const text = new TextDecoder().decode(new Uint8Array(performance.now()));",
  "renderer/one.ts": 'import { two } from "../cli/two";\nexport const one = () => two;',
  "cli/two.ts": 'import { three } from "./three";\nexport const two = () => three;',
  "cli/three.ts": 'import { one } from "../renderer/one";\nexport const three = () => one;',
  ".gitignore": "node_modules",
};

const project = mkdtempSync(join(tmpdir(), "facetree-boundaries-"));
let lint: string[];
let types: string[];

function linesOf(tool: string, ...args: string[]): string[] {
  const { stdout } = spawnSync(process.execPath, [resolve("node_modules", tool), ...args], { cwd: project });
  return String(stdout).replaceAll("\\", "/").split("\n");
}

beforeAll(() => {
  for (const [file, code] of [
    ...[...LINTED, ...TYPED].map(({ file, code }) => [file, code]),
    ...Object.entries(OTHERS),
  ]) {
    mkdirSync(dirname(join(project, file)), { recursive: true });
    writeFileSync(join(project, file), code);
  }
  for (const file of ["biome.json", "package.json", "tsconfig.json", "tsconfig.core.json"])
    copyFileSync(file, join(project, file));
  lint = linesOf("@biomejs/biome/bin/biome", "lint", "--reporter=github", "--max-diagnostics=none", ".");
  // An import of Electron would bring Node's types in.
  for (const { file } of LINTED) rmSync(join(project, file));
  symlinkSync(resolve("node_modules"), join(project, "node_modules"), "junction");
  types = linesOf("typescript/bin/tsc", "--project", "tsconfig.core.json", "--pretty", "false");
});
afterAll(() => rmSync(project, { recursive: true }));

const about = (lines: string[], file: string) => lines.filter((line) => line.includes(file)).join("\n");

test.each(LINTED)("core/ may not say: $code", ({ rule, file }) =>
  expect(about(lint, file)).toMatch(RegExp(`^::error.*${rule}`, "m")),
);

test.each(TYPED)("core/ has no types for: $code", ({ file }) =>
  expect(about(types, file)).toContain("Cannot find name"),
);

test("core/ may use what every host has", () => expect(about([...lint, ...types], "fine.ts")).toBe(""));

test("an import cycle is refused, also across folders", () => {
  expect(about(lint, "cli/three.ts")).toMatch(/^::error.*noImportCycles/m);
});
