import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { ELECTRON } from "../app";
import { CHROMIUM_FLAGS, launchChromium } from "../chromium";
import { PLATE } from "../parts";
import { appIn, downloadSite, expectHolesOf, launch, run, scratchFolder, windowOf } from "./support";

const MOST_BYTES = 5_000_000;
const STALE = "dist/cli/chunk-STALE.js";
const scratch = scratchFolder();
const part = join(scratch, "Träger 1.STEP");
const local = join(scratch, "local");
let packed: { filename: string; size: number; files: { path: string }[] };

async function install(folder: string, ...what: string[]) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await run(["npm", "install", "--prefer-offline", ...what], folder);
}

const commandIn = (project: string) => join(project, "node_modules/.bin/facetree");

test.beforeAll(async () => {
  test.setTimeout(600_000);
  copyFileSync(PLATE, part);
  mkdirSync("dist/cli", { recursive: true });
  writeFileSync(STALE, "");
  const { stdout } = await run(["npm", "pack", "--json", "--pack-destination", scratch]);
  [packed] = JSON.parse(stdout.slice(stdout.search(/^\[$/m)));
  await install(local, join(scratch, packed.filename));
});

async function expectBrowserFallback(command: string) {
  const site = await downloadSite(join(scratch, "empty cache"));
  const facetree = launch([command, part], scratch, { ...site.env, DISPLAY: process.env.DISPLAY ?? "unused" });
  const browser = await launchChromium();
  try {
    await facetree.says(/Electron is not available: its binary could not be downloaded \(.*404/);
    const page = await browser.newPage();
    await page.goto(await facetree.says(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/m));
    await expectHolesOf(part, appIn(page));
  } finally {
    await browser.close();
    await facetree.stop();
  }
}

test("the tarball is small, and holds no stale file, test, source or kernel", () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(["LICENSE", "THIRD-PARTY-NOTICES.md", "dist/renderer/licenses.md"]));
  expect(paths.filter((path) => path === STALE || /(?<!\.d)\.tsx?$|\.wasm$|test-/.test(path))).toEqual([]);
  expect(packed.size).toBeLessThan(MOST_BYTES);
});

test("from the tarball, where Electron cannot be downloaded, the part opens in a browser", () =>
  expectBrowserFallback(commandIn(local)));

test("from the tarball, the commands find the files that ship", async () => {
  const { stdout } = await run([commandIn(local), "plan", part, "--json"], scratch);
  expect(JSON.parse(stdout).setups[0].operations.length).toBeGreaterThan(0);
});

test("from the tarball, a strict TypeScript project uses the library", async () => {
  writeFileSync(
    join(local, "holes.ts"),
    `import { type FeatureReport, InputError, recognize } from "facetree";
    const { features } = await recognize(${JSON.stringify(part)});
    const holes: FeatureReport[] = features.filter(({ is }) => is.includes("HOLE"));
    // @ts-expect-error: a part is no number
    const wrong = () => recognize(1);
    const code = await recognize(new Uint8Array()).catch((error) => error instanceof InputError && error.code);
    export const found = [holes.length > 0, code];`,
  );
  const strict = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false, lib: ["ES2022"], types: [] };
  for (const [module, moduleResolution] of [
    ["esnext", "bundler"],
    ["nodenext", "nodenext"],
  ]) {
    const compilerOptions = { ...strict, target: "ES2022", module, moduleResolution };
    writeFileSync(join(local, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["holes.ts"] }));
    await run([resolve("node_modules/.bin/tsc")], local);
  }
  const script = 'import("./holes.js").then(({ found }) => console.log(JSON.stringify(found)))';
  expect(await run(["node", "--eval", script], local)).toMatchObject({ stdout: '[true,"empty"]\n', stderr: "" });
});

test("installed globally, plain `facetree` downloads Electron once, and opens the desktop window", async () => {
  test.skip(!ELECTRON, "it needs an Electron");
  const prefix = join(scratch, "global");
  await install(prefix, "--global", "--prefix", prefix, join(scratch, packed.filename));
  // Electron's own installer runs. What it gets starts the Electron at hand, in such a way that it can be driven.
  const flags = [...CHROMIUM_FLAGS, "--remote-debugging-port=0", `--user-data-dir=${scratch}/profile`];
  const starter = `#!/bin/sh\nexec ${[ELECTRON, ...flags].map((word) => `'${word}'`).join(" ")} "$@"\n`;
  const archive = zipSync({ electron: [strToU8(starter), { os: 3, attrs: 0o100755 * 2 ** 16 }] });
  const site = await downloadSite(join(scratch, "cache"), archive);
  const env = { ...site.env, PATH: `${prefix}/bin:${process.env.PATH}` };
  const atTerminal = ["script", "--quiet", "--command", "facetree", join(scratch, "terminal.log")];
  const facetree = launch(atTerminal, scratch, env);
  try {
    await facetree.says(/Downloading Electron/);
    const app = appIn(await windowOf(facetree));
    await expect(app.button("New block")).toBeVisible();
    const downloads = site.asked.length;
    const { stderr } = await run(["facetree", "Träger 1.STEP"], scratch, env);
    await expectHolesOf(part, app);
    expect([site.asked.length, stderr]).toEqual([downloads, expect.not.stringContaining("Downloading")]);
  } finally {
    await facetree.stop();
  }
});

test("from a git URL, the last commit builds itself, and the part opens", async () => {
  const project = join(scratch, "git");
  await install(project, `git+${pathToFileURL(".")}`);
  await expectBrowserFallback(commandIn(project));
});
