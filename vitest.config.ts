import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{core,cli,electron,node,renderer,scripts}/**/*.test.{ts,tsx}"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
