import { defineConfig } from "@playwright/test";
import { findChromium } from "./support/chromium.js";

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    browserName: "chromium",
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(),
      // The browser talks to the servers that the tests start, and to nothing else.
      args: [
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
  projects: [{ name: "js" }, { name: "no-js", use: { javaScriptEnabled: false } }, { name: "keyboard" }],
});
