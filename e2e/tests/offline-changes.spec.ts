// Changes that are made while the server is stopped, and how they arrive.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BrowserContext } from "@playwright/test";
import { watchForFaults } from "../support/faults.ts";
import { button, expect, failure, heading, loaded, notices, row, rowTitles, test, walks } from "../support/index.ts";
import { copyLine, count, quickAdd, turnOn, writeNotes } from "../support/offline.ts";
import { select } from "../support/selection.ts";
import type { Server } from "../support/server.ts";
import { User } from "../support/user.ts";

test.use({ flags: "--fetch-from none" });

const filler = `<p>${"Further along the coast the path climbs, and the wind has its say. ".repeat(8)}</p>`.repeat(20);
const html = `<p>A heron waits on the last post of the quay.</p>${filler}`;

/** The routes of the changes that have reached the server since its log had this length. */
const arrivals = (server: Server, since: number) =>
  [...server.log.slice(since).matchAll(/method=POST route=(\/(?:links|highlights)\S+)/g)].map(([, route]) => route);

/** Opens a browser on one profile, again and again. */
const restarting = test.extend<{ openBrowser: () => Promise<BrowserContext> }>({
  openBrowser: async ({ playwright, launchOptions, proxy, baseURL, server }, use) => {
    const profile = mkdtempSync(join(tmpdir(), "dogear-profile-"));
    const opened: { context: BrowserContext; faults: string[] }[] = [];
    await use(async () => {
      await opened.at(-1)?.context.close();
      const context = await playwright.chromium.launchPersistentContext(profile, { ...launchOptions, proxy, baseURL });
      opened.push({ context, faults: watchForFaults(context, [server.url]) });
      return context;
    });
    await opened.at(-1)?.context.close();
    rmSync(profile, { recursive: true });
    expect(opened.flatMap(({ faults }) => faults)).toEqual([]);
  },
});

restarting(
  "changes show at once, outlast the browser, and arrive once and in order",
  { tag: "@once" },
  async ({ openBrowser, server, library }) => {
    await library.add(walks(4), { html });
    let page = await (await openBrowser()).newPage();
    const user = new User(page, false);
    await page.goto("/login");
    await user.signIn();
    await turnOn(page, 4);
    await server.halt();
    const since = server.log.length;

    await page.goto("/links");
    await user.within(row(page, "Walk 1")).press("Star");
    await user.within(row(page, "Walk 2")).press("Mark as read");
    await user.within(row(page, "Walk 3")).press("Move to trash");
    await quickAdd(page, user, "example.com/ferry");
    await page.goto("/share-target?title=Timetable&text=For+Sunday+https://example.com/times");
    await expect(user.field("Web address")).toHaveValue("https://example.com/times");
    await expect(user.field("Notes")).toHaveValue("For Sunday");
    await user.press("Save");
    await writeNotes(page, user, "Walk 4", "Bring <b>boots</b>");
    await user.follow("Walk 4");
    await loaded(page);
    await select(page, "A heron waits");
    await user.press("Highlight");
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight / 2));
    await expect(count(page)).toHaveText("Offline copy · Waiting: 8");

    page = await (await openBrowser()).newPage();
    await page.goto("/links?view=starred");
    await expect(rowTitles(page)).toHaveText(["Walk 1"]);
    await page.goto(library.path("Walk 4"));
    await expect(page.locator(".notes")).toContainText("Bring <b>boots</b>");
    await expect(page.locator("#highlights")).toContainText("A heron waits");
    expect(await page.evaluate(() => [...(CSS.highlights.get("kept") ?? [])].map(String))).toEqual(["A heron waits"]);
    expect(await page.evaluate(() => scrollY / document.body.scrollHeight)).toBeCloseTo(0.5, 1);
    await page.goto("/links");
    await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 4"]);
    await expect(button(row(page, "Walk 1"), "Unstar")).toBeVisible();
    await expect(page.locator(".waiting-link h2")).toHaveText(["Timetable", "example.com/ferry"]);
    const otherTab = await page.context().newPage();
    await otherTab.goto("/links");
    await expect(count(otherTab)).toHaveText("Offline copy · Waiting: 8");

    await server.resume();
    for (const tab of [page, otherTab]) await tab.evaluate(() => dispatchEvent(new Event("online")));
    for (const tab of [page, otherTab]) await expect(count(tab)).toHaveText("Offline copy");
    const routes = [
      ":id/star",
      ":id/read",
      ":id/trash",
      "quick-add",
      "new",
      ":id/edit",
      ":id/highlights",
      ":id/progress",
    ];
    await expect.poll(() => arrivals(server, since)).toEqual(routes.map((route) => `/links/${route}`));
    expect(await library.titles("unread")).toEqual(["Timetable", "", "Walk 1", "Walk 4"]);
    expect(await library.titles("starred")).toEqual(["Walk 1"]);
    expect(await library.titles("trash")).toEqual(["Walk 3"]);
    expect(await library.link("Walk 4")).toMatchObject({
      notes: "Bring <b>boots</b>",
      progress: expect.closeTo(0.5, 0.7),
    });
    expect(await library.passages("Walk 4")).toEqual(["A heron waits"]);
    await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 4"]);
  },
);

test("a change whose answer was lost is not made again, though the server has restarted", { tag: "@once" }, async ({
  page,
  user,
  server,
  library,
  line,
}) => {
  await library.add(walks(2));
  await turnOn(page, 2);
  await page.goto("/links");
  await user.within(row(page, "Walk 1")).follow("Edit");
  await user.within(row(page, "Walk 1")).fill("Notes", "First");
  await line.hold();
  await user.within(row(page, "Walk 1")).press("Save");
  const edit = await line.next("/edit");
  await edit.arrive();
  await server.halt();
  await edit.drop();
  await line.release();
  await expect(count(page)).toHaveText("Waiting: 1");
  await expect(page.locator(".editor")).toHaveCount(0);
  await expect(failure(page, "CONNECTION_LOST")).toHaveCount(0);

  // The editor cannot open in its row now, so its copy does, with the text that waits.
  await user.within(row(page, "Walk 1")).follow("Edit");
  await expect(copyLine(page)).toBeVisible();
  await expect(user.field("Notes")).toHaveValue("First");
  await user.fill("Notes", "First, then second");
  await user.press("Save");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 2");
  await server.resume();
  await expect(count(page)).toHaveText("Offline copy");
  expect(await library.link("Walk 1")).toMatchObject({ notes: "First, then second", version: 3 });
});

test("on a page that was open when the line dropped, presses wait and can be undone", { tag: "@script" }, async ({
  page,
  user,
  server,
  library,
}) => {
  await library.add(walks(4));
  await turnOn(page, 4);
  await page.goto("/links");
  await user.within(row(page, "Walk 4")).press("Star");
  await expect(notices(page)).toContainText("Starred.");
  await server.halt();
  await user.within(row(page, "Walk 1")).press("Move to trash");
  await user.within(notices(page)).press("Undo");
  await user.within(row(page, "Walk 2")).press("Mark as read");
  await user.within(row(page, "Walk 3")).press("Mark as read");
  await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 4"]);
  await page.keyboard.press("u");
  await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 3", "Walk 4"]);
  await expect(count(page)).toHaveText("Waiting: 5");

  // The copy is older than the star, and shows it all the same.
  const copy = await page.context().newPage();
  await copy.goto("/links");
  await expect(button(row(copy, "Walk 4"), "Unstar")).toBeVisible();
  await copy.close();

  await server.resume();
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(notices(page)).toContainText("The changes that were waiting have been sent.");
  await expect(count(page)).toHaveCount(0);
  await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 3", "Walk 4"]);
  expect(await library.titles("unread")).toEqual(["Walk 1", "Walk 3", "Walk 4"]);
});

test("a reader's buttons say what they did, offer Undo, and lead past what has been trashed", {
  tag: "@script",
}, async ({ page, user, server, library }) => {
  await library.add(walks(3), { html });
  await turnOn(page, 3);
  await server.halt();
  await page.goto(library.path("Walk 2"));
  await loaded(page);
  await page.evaluate(async () => {
    scrollTo(0, 900);
    await new Promise((scrolled) => addEventListener("scroll", scrolled));
  });
  await page.keyboard.press("#");
  await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 3"]);
  await expect(count(page)).toHaveText("Offline copy · Waiting: 2"); // the place was noted on leaving

  await page.goto(library.path("Walk 1"));
  await expect(page.locator("#onward bdi")).toHaveText("Walk 3");
  await user.press("Archive and next");
  await expect(heading(page)).toHaveText("Walk 3");
  await user.within(notices(page)).press("Undo");
  await server.resume();
  await page.goto("/links");
  await expect(count(page)).toHaveCount(0);
  await expect(rowTitles(page)).toHaveText(["Walk 1", "Walk 3"]);
  expect(await library.titles("trash")).toEqual(["Walk 2"]);
});
