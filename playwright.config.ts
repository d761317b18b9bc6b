import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  testIgnore: "e2e/release/**",
  globalSetup: "./e2e/build.ts",
  // Drawing in software takes every core that there is.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 90_000 },
  forbidOnly: true,
  reporter: "list",
});
