import { defineConfig } from "vite";

export default defineConfig({
  root: "renderer",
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
