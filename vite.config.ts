import { defineConfig, type Plugin } from "vite";

/** The kernel's script names its `.wasm`, which would be copied. The hosts serve the installed one instead. */
const withoutKernel: Plugin = {
  name: "without-kernel",
  enforce: "post",
  generateBundle(_, bundle) {
    for (const name of Object.keys(bundle)) if (/replicad_single.*\.wasm$/.test(name)) delete bundle[name];
  },
};

export default defineConfig({
  root: "renderer",
  plugins: [withoutKernel],
  base: "./",
  logLevel: "warn",
  build: {
    outDir: "../dist/renderer",
    emptyOutDir: true,
    target: "chrome114",
    // The page's policy allows no data URLs.
    assetsInlineLimit: 0,
    // It is loaded from the user's own disk.
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    license: { fileName: "licenses.md" },
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
  worker: {
    format: "es",
    rolldownOptions: {
      checks: { bundlerTimings: false },
      // The kernel imports this only when it runs on Node.
      external: ["node:module"],
      // The folder tells the hosts which scripts get the worker's policy.
      output: { entryFileNames: "worker/[name]-[hash].js", chunkFileNames: "worker/[name]-[hash].js" },
    },
  },
});
