// What a device keeps, and what it shows when the server is stopped or does not answer.

import { readFileSync } from "node:fs";
import {
  article,
  audit,
  button,
  expect,
  heading,
  notices,
  opening,
  rowTitles,
  scripted,
  test,
  walks,
} from "../support/index.ts";
import { copyLine, expectKept, onDevice, turnOn } from "../support/offline.ts";

const photo = { type: "image/png", body: readFileSync(new URL("../../static/icon-512.png", import.meta.url)) };

const illustrated = test.extend<{ tides: string }>({
  tides: async ({ account, site, context }, use) => {
    site.set("/photo", photo);
    const link = await account.save("Tides", {
      url: site.set("/tides", article("Tides", `<p><img src="/photo" alt="A photo"></p>`)),
    });
    await expect.poll(async () => (await context.request.get(`${link}/images`)).text()).toContain("images are stored");
    await use(link);
  },
});

illustrated(
  "with the server stopped, the list and an article with its image are read",
  { tag: "@script" },
  async ({ page, user, server, tides }) => {
    await page.goto("/settings");
    await user.follow("Offline reading");
    await expect(page.getByRole("main")).toContainText(
      "100 newest unread links and up to 500 starred ones, with their stored images, in 200 MB at most",
    );
    await user.press("Turn on for this device");
    await expectKept(page, 1);
    await expect(page.locator("#offline-settings")).toContainText(/Updated: .*\d\d:\d\d/);
    await audit(page);

    await server.halt();
    await user.follow("Dogear");
    await expect(copyLine(page).getByText("Dogear cannot be reached")).toBeVisible();
    await expect(copyLine(page)).toContainText("Links kept: 1");
    await audit(page);
    await user.within(page.getByRole("search")).fill("Search", "tides");
    await page.keyboard.press("Enter");
    await expect(heading(page)).toHaveText("This page is not on this device");
    await user.follow("Read your unread links");
    await user.follow("Tides");
    await expect(page.getByText(opening).first()).toBeVisible();
    await expect(copyLine(page)).toBeVisible();
    const image = page.getByRole("img", { name: "A photo" });
    await image.scrollIntoViewIfNeeded();
    await expect(image).toHaveJSProperty("naturalWidth", 512);

    for (const address of ["/news", "/links?view=archive", "/links/99", "/nowhere"]) {
      expect((await page.goto(address))?.status(), address).toBe(503);
      await expect(page.locator("[data-code=PAGE_NOT_KEPT]")).toBeVisible();
    }
    await audit(page);
    await user.follow("Read your unread links");
    await expect(rowTitles(page)).toHaveText(["Tides"]);

    await page.goto(tides);
    await server.resume();
    await user.press("Show the current page");
    await expect(copyLine(page)).toHaveCount(0);
    await expect(heading(page)).toHaveText("Tides");
  },
);

illustrated(
  "images are left out before texts, and the page says so",
  { tag: "@once" },
  async ({ page, user, context, tides }) => {
    await turnOn(page, 1);
    const size = await page.evaluate(async () => (await (await caches.match("/offline/status"))?.json())?.size);
    expect((await onDevice(page)).copies.filter((address) => /^\/media\/[^?]+$/.test(address))).toHaveLength(1);

    await context.route("**/offline/contents", async (route) =>
      route.fulfill({
        response: await route.fetch(),
        json: { ...(await (await route.fetch()).json()), max_size: size - 1 },
      }),
    );
    await user.press("Update now");
    await expect(page.getByText("Not everything fits")).toBeVisible();
    const { copies } = await onDevice(page);
    expect(copies).toContain(tides);
    expect(copies.filter((address) => /^\/media\/[^?]+$/.test(address))).toEqual([]);
  },
);

test.describe(() => {
  test.use({ flags: "--fetch-from none" });

  test("the server answers while it can, and the copies follow quietly", { tag: "@once" }, async ({
    page,
    user,
    server,
    library,
  }) => {
    await library.add(["Old"], { read: true, starred: true });
    await library.add(walks(103));
    await turnOn(page, 101);
    await library.add(["Newest"]);
    await page.goto("/links");
    await expect(rowTitles(page).first()).toHaveText("Newest");
    await expect(copyLine(page)).toHaveCount(0);

    await user.within(page.locator(".row").nth(1)).press("Mark as read");
    await expect.poll(async () => (await onDevice(page)).copies).toContain(`${library.path("Newest")}/highlights/new`);
    expect((await onDevice(page)).copies).not.toContain(library.path("Walk 1"));
    await server.halt();
    await page.reload();
    await expect(rowTitles(page)).toHaveText(["Newest", ...walks(100).slice(1)]);
    await user.follow("Starred");
    await user.follow("Old");
    await expect(heading(page)).toHaveText("Old");
  });

  test("a server that does not answer in time, and a proxy's error page, get the copy too", { tag: "@once" }, async ({
    page,
    context,
    server,
    library,
  }) => {
    await library.add(walks(2));
    await turnOn(page, 2);
    await server.whileFrozen(async () => {
      await page.goto("/links");
      await expect(copyLine(page).getByText("Dogear cannot be reached")).toBeVisible();
    });
    await context.route(library.path("Walk 2"), (route) => route.fulfill({ status: 502, body: "Bad Gateway" }));
    await page.goto(library.path("Walk 2"));
    await expect(heading(page)).toHaveText("Walk 2");
    await expect(copyLine(page)).toBeVisible();

    // An error of Dogear's own is an answer.
    expect((await page.goto("/links/99"))?.status()).toBe(404);
    await expect(copyLine(page)).toHaveCount(0);
  });

  test("a refresh that fails says so, and leaves the copies", { tag: "@once" }, async ({
    page,
    user,
    server,
    library,
  }) => {
    await library.add(walks(2));
    await turnOn(page, 2);
    await server.halt();
    await user.press("Update now");
    await expect(page.locator("[data-code=COPIES_NOT_UPDATED]")).toBeVisible();
    await expectKept(page, 2);

    await server.resume();
    await library.add(["Long"], {
      html: `<p>${Array.from({ length: 20_000 }, () => crypto.randomUUID()).join(" ")}</p>`,
    });
    const browser = await page.context().newCDPSession(page);
    const { usage } = await browser.send("Storage.getUsageAndQuota", { origin: server.url });
    await browser.send("Storage.overrideQuotaForOrigin", { origin: server.url, quotaSize: usage + 200_000 });
    await user.press("Update now");
    await expect(page.locator("[data-code=DEVICE_FULL]")).toBeVisible();
  });

  test("where it is not offered, Settings says why and nothing else changes", async ({ page, user, library }) => {
    await library.add(walks(1));
    // What a browser gives a site on plain HTTP. Every address on loopback counts as secure.
    await page.addInitScript(() => {
      Reflect.deleteProperty(Navigator.prototype, "serviceWorker");
      Object.defineProperty(window, "isSecureContext", { value: false });
    });
    await page.goto("/settings/offline");
    const why = scripted() ? "browsers allow it only over HTTPS" : "it needs JavaScript";
    await expect(page.locator("#offline-settings p:visible")).toHaveText([new RegExp(why)]);
    await expect(button(page, "Turn on for this device")).toHaveCount(0);
    await page.goto("/links");
    await user.press("Star");
    await expect(notices(page)).toContainText("Starred.");
  });
});
