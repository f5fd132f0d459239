// Playwright drives only its own build of Firefox. Puppeteer drives the one that people have.

import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { launch, type Page } from "puppeteer-core";
import { findFirefox, noFirefox } from "./firefox.js";
import { test as base, expect } from "./index.ts";

/** Firefox calls home in many ways. All of them end at the proxy on this port, and no name is looked up. */
const confinedTo = (server: string, proxyPort: number) => ({
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
  "network.proxy.no_proxies_on": new URL(server).host,
  "network.proxy.allow_hijacking_localhost": true,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  // These would be sent by another process, which knows of no proxy.
  "datareporting.usage.uploadEnabled": false,
  "toolkit.telemetry.shutdownPingSender.enabled": false,
});

/** Nor does it talk to the desktop's services, or report a crash. */
const withoutServices = {
  DBUS_SESSION_BUS_ADDRESS: "disabled:",
  DBUS_SYSTEM_BUS_ADDRESS: "disabled:",
  MOZ_CRASHREPORTER_DISABLE: "1",
};

export const test = base.extend<{ firefox: Page }>({
  firefox: async ({ server }, use, info) => {
    const executablePath = findFirefox();
    info.skip(!executablePath && !process.env.CI, noFirefox);
    if (!executablePath) throw new Error(noFirefox);

    const proxy = createServer((socket) => socket.destroy()).unref();
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const browser = await launch({
      browser: "firefox",
      executablePath,
      env: { ...process.env, ...withoutServices },
      extraPrefsFirefox: confinedTo(server.url, (proxy.address() as AddressInfo).port),
      defaultViewport: { width: 1280, height: 720 },
      timeout: 60_000,
    });
    const faults: string[] = [];
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(15_000);
      page.on("pageerror", (error) => faults.push(String(error)));
      await use(page);
    } finally {
      await browser.close();
      proxy.close();
    }
    expect(faults, "faults in Firefox").toEqual([]);
  },
});
