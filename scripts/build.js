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
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
await Promise.all(wanted.map((name) => targets[name]()));
