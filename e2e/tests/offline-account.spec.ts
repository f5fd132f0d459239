// What a device keeps belongs to one account, and outlasts a new release.

import { buildNextRelease } from "../support/build.ts";
import { audit, button, expect, heading, notices, password, row, rowTitles, test, walks } from "../support/index.ts";
import { copyLine, count, expectKept, listed, onDevice, turnOn } from "../support/offline.ts";

test.use({ flags: "--fetch-from none" });

const nothing = { copies: [], stored: expect.not.stringMatching(/outbox|offline|no address/), workers: 0 };

test("signing out warns of the changes that it would lose, and then removes everything", { tag: "@script" }, async ({
  page,
  user,
  server,
  library,
}) => {
  await library.add(walks(1));
  const otherTab = await page.context().newPage();
  await otherTab.goto("/links");
  await turnOn(page, 1);
  await expect(otherTab.locator("#waiting"), "a tab from before it was on can warn too").toBeAttached();
  await server.halt();
  await otherTab.goto(library.path("Walk 1"));
  await page.goto("/links/new?url=no+address");
  await user.press("Save");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 1");

  await user.press("Sign out");
  await expect(page.getByRole("dialog")).toContainText("Signing out removes them");
  await expect(listed(page)).toContainText(["no address"]);
  await audit(page);
  await user.press("Discard them and sign out");
  await expect(notices(page)).toContainText("You are still signed in");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 1");

  await server.resume();
  await page.goto("/links");
  await expect(count(page)).toHaveText("Refused: 1");
  await user.press("Sign out");
  await user.press("Keep them");
  await expect(count(page)).toHaveText("Refused: 1");
  await user.press("Sign out");
  await user.press("Discard them and sign out");
  await expect(heading(page)).toHaveText("Sign in");
  await expect(heading(otherTab)).toHaveText("Sign in");
  await expect.poll(() => onDevice(page)).toEqual(nothing);
});

test("with nothing waiting, signing out or turning off asks nothing", { tag: "@once" }, async ({
  page,
  user,
  library,
}) => {
  await library.add(walks(1));
  for (const [leave, then] of [
    ["Turn off and remove the copies", "Turn on for this device"],
    ["Sign out", "Sign in"],
  ]) {
    await turnOn(page, 1);
    await user.press(leave);
    await expect(button(page, then)).toBeVisible();
    await expect.poll(() => onDevice(page)).toEqual(nothing);
  }
});

test("another account neither sees nor sends what is kept", { tag: "@once" }, async ({
  page,
  user,
  context,
  server,
  library,
  account,
}) => {
  const other = "second@example.com";
  server.cli(["user", "add", other], `${password}\n`);
  await library.add(walks(1));
  await turnOn(page, 1);
  await server.halt();
  await page.goto("/links/new?url=example.com/private");
  await user.press("Save");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 1");

  // The copy stays open, and tries to send, while the browser signs in to the other account.
  await context.clearCookies();
  await page.route("/links/new", (route) => route.abort());
  await server.resume();
  await account.post("/login", { email: other, password }, "/login");
  await page.unrouteAll();
  await page.waitForResponse("/links/new", { timeout: 20_000 });
  await expect(count(page)).toHaveText("Offline copy · Waiting: 1");

  await page.goto("/links");
  await expect(page.locator(".empty")).toBeVisible();
  await expect(page.getByText(/private|Walk 1|Waiting:/)).toHaveCount(0);
  expect((await onDevice(page)).copies).toEqual([]);
  await turnOn(page, 0);
  await user.press("Sign out");

  await user.signIn();
  await expect(rowTitles(page)).toHaveText(["example.com/private", "Walk 1"]);
  await page.goto("/settings/offline");
  await expectKept(page, 2);
});

test("a new release replaces the worker and its files, and the waiting changes arrive", { tag: "@once" }, async ({
  page,
  user,
  context,
  server,
  library,
}) => {
  test.slow();
  const next = buildNextRelease({
    "static/scripts/offline/parts.js": `document.body.dataset.release = "next";`,
    "static/scripts/worker/worker.js": `worker.release = "next";`,
  });
  await library.add(walks(2));
  await turnOn(page, 2);
  const oldScripts = (await onDevice(page)).copies.filter((address) => address.startsWith("/static/scripts."));
  expect(oldScripts).not.toEqual([]);
  await server.halt();
  await page.goto("/links");
  await user.within(row(page, "Walk 1")).press("Star");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 1");

  // The change is held back until the new release has taken over.
  await page.route("/links/*/star", (route) => route.abort());
  const replaced = context.waitForEvent("serviceworker", { timeout: 30_000 });
  await server.resume(next);
  await page.goto("/links");
  expect(await (await replaced).evaluate("self.release")).toBe("next");
  await expect
    .poll(async () => (await onDevice(page)).copies.filter((address) => oldScripts.includes(address)))
    .toEqual([]);
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();

  await server.halt();
  await page.unrouteAll();
  await page.goto("/links");
  await expect(copyLine(page)).toBeVisible();
  await expect(page.locator("body")).toHaveAttribute("data-release", "next");
  await expect(button(row(page, "Walk 1"), "Unstar")).toBeVisible();
  await expect(count(page)).toHaveText("Offline copy · Waiting: 1");
  await server.resume(next);
  await expect.poll(() => library.titles("starred")).toEqual(["Walk 1"]);
});
