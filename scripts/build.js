// node scripts/build.js [--clean] [TARGET...]
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { build } from "esbuild";

/** The library's entry, and the files that its types name. */
const DECLARED = [
  "library/index.ts",
  "core/input/errors.ts",
  "core/recognition/report.ts",
  "core/tecrep/product.ts",
  "core/geometry/solid.ts",
  "core/geometry/vector.ts",
];

const forNode = (entryPoints, options) =>
  build({
    entryPoints,
    outdir: "dist/cli",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node18",
    // Names are kept, for the stack traces of scripts that use the library.
    minifyWhitespace: true,
    minifySyntax: true,
    ...options,
  });

const targets = {
  cli: () =>
    Promise.all([
      forNode(
        {
          facetree: "cli/facetree.ts",
          "generate-worker": "cli/generate-worker.ts",
          "quote-worker": "cli/quote-worker.ts",
          library: "library/index.ts",
        },
        { packages: "external" },
      ),
      // What recognizes is packed with its libraries: loading them as some forty modules takes as long as a small part.
      forNode(
        { worker: "cli/worker.ts", "convert-worker": "cli/convert-worker.ts", "library-child": "library/child.ts" },
        { external: ["replicad-opencascadejs"], chunkNames: "packed-[hash]" },
      ),
    ]),
  electron: () =>
    build({
      entryPoints: ["electron/main.ts", "electron/preload.ts", "electron/background.ts"],
      outdir: "dist/electron",
      outExtension: { ".js": ".cjs" },
      bundle: true,
      format: "cjs",
      platform: "node",
      target: "node18",
      external: ["electron", "replicad-opencascadejs"],
      minify: true,
    }),
  types() {
    const only = ["--ignoreConfig", "--noResolve", "--noCheck", "--declaration", "--emitDeclarationOnly"];
    const folders = ["--rootDir", ".", "--outDir", "dist/types"];
    execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...only, ...folders, ...DECLARED], {
      stdio: "inherit",
    });
  },
  renderer: async () => (await import("vite")).build(),
};

const { values, positionals } = parseArgs({ options: { clean: { type: "boolean" } }, allowPositionals: true });
// Chunks are named by their content, so those of earlier builds would stay, and be packed.
if (values.clean) rmSync("dist", { recursive: true, force: true });
const wanted = positionals.length > 0 ? positionals : Object.keys(targets);
await Promise.all(wanted.map((name) => targets[name]()));
