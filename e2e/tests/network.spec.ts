// When no answer of ours arrives, the script swaps nothing and says so.

import type { Route } from "@playwright/test";
import { article, audit, expect, heading, inPlace, notices, rowTitles, test } from "../support/index.ts";

const proxyPage = { status: 502, contentType: "text/html", body: "<title>502</title><h1>Bad Gateway</h1>" };

test("offline, a time-out and a proxy's page", { tag: "@script" }, async ({
  page,
  context,
  user,
  site,
  account: _,
}) => {
  const url = site.set("/persistent", article("Persistent"));
  const expectFailure = async (code: string, words: string) => {
    await expect(notices(page).locator(`[data-code=${code}]`)).toContainText(words);
    await expect(notices(page).getByRole("alert")).toHaveCount(1);
    await expect(user.field("Web address")).toHaveValue(url);
    await expect(page.getByRole("button", { name: "Save", exact: true })).toBeFocused();
  };
  await page.clock.install();
  await page.goto("/links");
  await user.fill("Web address", url);

  await inPlace(page, async () => {
    await context.setOffline(true);
    await user.press("Save");
    await expectFailure("CONNECTION_LOST", "could not be reached");
    await context.setOffline(false);
    await audit(page);

    await page.route("/links/quick-add", () => {}, { times: 1 }); // never answered
    await Promise.all([page.waitForRequest("/links/quick-add"), user.press("Save")]);
    await page.clock.fastForward("00:31");
    await expectFailure("NO_ANSWER", "took too long");

    await page.route("/links/quick-add", (route) => route.fulfill(proxyPage), { times: 1 });
    await user.press("Save");
    await expectFailure("PROXY_ERROR", "answered in its place");
    await expect(page.getByText("Bad Gateway")).toHaveCount(0);
    await expect(page).toHaveTitle("Unread · Dogear");

    await user.press("Dismiss");
    await expect(notices(page)).toBeEmpty();
    await expect(page.getByRole("main")).toBeFocused();

    await user.press("Save");
    await expect(notices(page)).toContainText("Link saved.");
    await expect(rowTitles(page)).toHaveCount(1);
  });
});

test("a poll that fails stays quiet and carries on", { tag: "@once" }, async ({ page, site, account }) => {
  const slow = site.hold("/slow");
  const link = await account.save("Slow", { url: slow.url });
  await page.goto(`${link}/fetch`);
  await page.getByRole("link", { name: "Check again" }).focus();
  await page.route(`${link}/fetch`, (route) => route.fulfill(proxyPage), { times: 1 });
  await page.waitForResponse((response) => response.status() === 502);
  await page.waitForResponse((response) => response.ok());
  await expect(notices(page)).toBeEmpty();
  await expect(page.getByRole("link", { name: "Check again" })).toBeFocused();

  slow.release(article("Slow"));
  await expect(page).toHaveURL(link);
  await expect(heading(page)).toHaveText("Slow");
});

test("pressing again while an answer is slow saves once", { tag: "@once" }, async ({
  page,
  user,
  site,
  account: _,
}) => {
  const held: Route[] = [];
  await page.route("/links/quick-add", (route) => held.push(route), { times: 1 });
  await page.goto("/links");
  await user.fill("Web address", site.set("/impatient", article("Impatient")));
  await inPlace(page, async () => {
    await user.press("Save");
    await expect.poll(() => held.length).toBe(1);
    await user.press("Save");
    await held[0].continue();
    await expect(rowTitles(page)).toHaveText(["Impatient"]);
  });
  await expect(notices(page)).toContainText("Link saved.");
  await expect(page.getByRole("alert")).toHaveCount(0);
});
