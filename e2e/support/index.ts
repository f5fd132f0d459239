// All that a spec imports. A test that asks for `account` or `library` starts signed in.

import { test as base, expect } from "@playwright/test";
import { Account, email } from "./account.ts";
import { watchForFaults } from "./faults.ts";
import { Library } from "./library.ts";
import { Line } from "./line.ts";
import { Server } from "./server.ts";
import { Site } from "./site.ts";
import { User } from "./user.ts";

export { email, password } from "./account.ts";
export * from "./checks.ts";
export { back, forward } from "./history.ts";
export { walks } from "./library.ts";
export { article, feed, opening } from "./site.ts";
export { expect, type User };

type Fixtures = {
  /** More flags for `dogear serve`: `test.use({ flags: "--registration open" })`. */
  flags: string;
  /** One more origin that the browser may visit. */
  otherOrigin: string;
  server: Server;
  site: Site;
  account: Account;
  library: Library;
  line: Line;
  user: User;
};

export const test = base.extend<Fixtures>({
  flags: ["", { option: true }],
  otherOrigin: ["", { option: true }],

  server: async ({ flags }, use, info) => {
    const server = new Server();
    try {
      await server.start(flags.split(" ").filter(Boolean));
      await use(server);
    } finally {
      await server.stop();
    }
    if (info.status !== info.expectedStatus) await info.attach("server log", { body: server.log });
  },

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = new Site();
    await site.start();
    await use(site);
    site.stop();
  },

  baseURL: ({ server }, use) => use(server.url),

  // Every other origin is sent to a proxy that does not exist. Unlike routing, that leaves the cache on.
  // Chromium reads the rules from last to first; the first is for context.request, which ignores ports.
  proxy: ({ server, site, otherOrigin }, use) =>
    use({
      server: "http://blocked.invalid",
      bypass: ["127.0.0.1", "<-loopback>", server.url, site.url, otherOrigin].filter(Boolean).join(),
    }),

  context: async ({ context, server, site, otherOrigin }, use) => {
    const faults = watchForFaults(context, [server.url, site.url, otherOrigin]);
    await use(context);
    expect(faults, "faults in the browser").toEqual([]);
  },

  account: async ({ context, site }, use) => {
    const account = new Account(context.request, site);
    await account.register();
    await use(account);
  },

  library: ({ account: _, request, server, site }, use) =>
    use(new Library(request, site, server.cli(["token", "create", email]).trim())),

  line: ({ page }, use) => use(new Line(page)),

  user: ({ page }, use, info) => use(new User(page, info.project.name === "keyboard")),
});
