import { defineConfig } from "@playwright/test";
import { chromiumPath } from "./tests/browser";

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  workers: 2,
  reporter: "list",
  // These only stop a hang: speed is measured by the benchmark.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { viewport: { width: 1280, height: 800 }, launchOptions: { executablePath: chromiumPath() } },
});
