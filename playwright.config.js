import { defineConfig } from "@playwright/test";

// `npm test` finds the browsers and sets CHROMIUM and FIREFOX. So does `npm test -- browser [FILTER]`.
export default defineConfig({
  testDir: "tests/browser",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  reporter: "dot",
  use: { viewport: { width: 1280, height: 800 }, launchOptions: { executablePath: process.env.CHROMIUM } },
});
