import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./support/chromium.js";

// Each run has a folder of its own, so that several can share a checkout. Workers inherit the name.
process.env.E2E_RUN_DIR ??= join(tmpdir(), `dogear-e2e-${crypto.randomUUID()}`);

export default defineConfig({
  testDir: "tests",
  globalSetup: "./support/setup.ts",
  outputDir: join(process.env.E2E_RUN_DIR, "results"),
  timeout: 90_000,
  expect: { timeout: 10_000 },
  fullyParallel: true,
  // One more than a small machine has cores: a test also waits.
  workers: 3,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    browserName: "chromium",
    actionTimeout: 10_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      // Back restores a page from memory, as it does for a user. The headless shell has to be asked as well.
      ignoreDefaultArgs: ["--disable-back-forward-cache"],
      args: [
        "--enable-bfcache",
        // The browser talks to the servers that the tests start, and to nothing else.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
        "--no-proxy-server",
        "--no-pings",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-domain-reliability",
        "--disable-sync",
      ],
    },
  },
  // A test runs in all three projects, unless it is tagged @script (needs JavaScript), @noscript or @once.
  projects: [
    { name: "js", grepInvert: /@noscript/ },
    { name: "no-js", use: { javaScriptEnabled: false }, grepInvert: /@script|@once/ },
    { name: "keyboard", grepInvert: /@noscript|@once/ },
  ],
});
