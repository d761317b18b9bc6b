import { build } from "esbuild";

const targets = {
  cli: () =>
    build({
      entryPoints: ["cli/facetree.ts", "cli/worker.ts"],
      outdir: "dist/cli",
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node18",
      packages: "external",
    }),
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
    }),
  renderer: async () => (await import("vite")).build(),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
await Promise.all(wanted.map((name) => targets[name]()));
