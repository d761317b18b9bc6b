import { defineConfig } from "@playwright/test";
import common from "../../playwright.config";

// These tests build for themselves, and wait for npm.
export default defineConfig({
  ...common,
  testDir: ".",
  testIgnore: [],
  globalSetup: [],
  outputDir: "../../test-results",
  timeout: 600_000,
});
