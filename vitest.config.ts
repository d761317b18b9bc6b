import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{core,cli,electron,node,renderer,scripts}/**/*.test.{ts,tsx}"],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
