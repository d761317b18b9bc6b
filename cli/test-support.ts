import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";

/** The command line, built for one test file and run in an empty folder. */
export function builtCommand() {
  const folder = mkdtempSync(join(tmpdir(), "facetree-commands-"));
  // Threads need built scripts, and those find the packages and grammars from a folder in dist.
  mkdirSync("dist", { recursive: true });
  const built = resolve(mkdtempSync("dist/test-"));
  afterAll(() => {
    for (const path of [folder, built]) rmSync(path, { recursive: true });
  });
  buildSync({
    entryPoints: [
      "cli/facetree.ts",
      "cli/worker.ts",
      "cli/convert-worker.ts",
      "cli/generate-worker.ts",
      "cli/quote-worker.ts",
    ],
    outdir: built,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  const script = join(built, "facetree.js");
  const facetree = (...args: string[]) =>
    spawnSync(process.execPath, [script, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { folder, script, facetree };
}
