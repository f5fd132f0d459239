// Changes that are made while the server is stopped, and how they arrive or are refused.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BrowserContext, Page } from "@playwright/test";
import { watchForFaults } from "../support/faults.ts";
import {
  audit,
  button,
  expect,
  expectRefusal,
  failure,
  heading,
  loaded,
  notices,
  row,
  rowTitles,
  test,
  walks,
} from "../support/index.ts";
import { copyLine, count, listed, turnOn } from "../support/offline.ts";
import { select } from "../support/selection.ts";
import type { Server } from "../support/server.ts";
import { User } from "../support/user.ts";

test.use({ flags: "--fetch-from none" });

const filler = `<p>${"Further along the coast the path climbs, and the wind has its say. ".repeat(8)}</p>`.repeat(20);
const html = `<p>A heron waits on the last post of the quay.</p>${filler}`;

/** The routes of the changes that have reached the server since its log had this length. */
const arrivals = (server: Server, since: number) =>
  [...server.log.slice(since).matchAll(/method=POST route=(\/(?:links|highlights)\S+)/g)].map(([, route]) => route);

async function writeNotes(page: Page, user: User, title: string, notes: string) {
  await user.within(row(page, title)).follow("Edit");
  await user.fill("Notes", notes);
  await user.press("Save");
  await expect(heading(page)).toHaveText("Links");
}

async function quickAdd(page: Page, user: User, address: string) {
  await user.within(page.locator(".quick-add")).fill("Web address", address);
  await page.keyboard.press("Enter");
}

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

test("refused changes hold up no other, and are listed to be mended or discarded", { tag: "@script" }, async ({
  page,
  user,
  server,
  library,
  account,
}) => {
  await library.add(walks(4));
  await turnOn(page, 4);
  await library.change("Walk 1", { notes: "From the desk" });
  await library.trash("Walk 2");
  await account.emptyTrash();
  await library.trash("Walk 3");
  await server.halt();
  await page.goto("/links");
  await writeNotes(page, user, "Walk 1", "From the train");
  await writeNotes(page, user, "Walk 2", "For a link that is gone");
  await user.within(row(page, "Walk 3")).press("Star");
  await quickAdd(page, user, "no address at all");
  await quickAdd(page, user, "nor is this one");
  await user.within(row(page, "Walk 4")).press("Star");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 6");

  await server.resume();
  await page.goto("/links");
  await expect(count(page)).toHaveText("Refused: 5");
  expect(await library.titles("starred")).toEqual(["Walk 4"]);
  await page.reload();
  await user.press("Refused: 5");
  await expect(listed(page)).toHaveText([
    /Edit a link.*Walk 1.*From the train.*changed somewhere else/s,
    /Edit a link.*Walk 2.*For a link that is gone.*may have been deleted/s,
    /Star a link.*Walk 3.*in the trash/s,
    /Save a link.*no address at all.*Enter a web address/s,
    /Save a link.*nor is this one/s,
  ]);
  await audit(page);
  await button(listed(page).nth(3), "Discard it").dblclick(); // the next entry's button slides under the pointer
  await expect(listed(page)).toHaveCount(4);
  await user.press("Restore the link and send again");
  await expect(count(page)).toHaveText("Refused: 3");
  expect(await library.titles("starred")).toEqual(["Walk 3", "Walk 4"]);

  const mendFirst = async (left: number) => {
    await user.press(`Refused: ${left}`);
    await user.within(listed(page).first()).follow("Open it in its form");
    await expect(page.getByText("This is the text that was refused.")).toBeVisible();
  };
  await page.keyboard.press("Escape");
  await mendFirst(3);
  await expectRefusal(page, "EDIT_CONFLICT");
  await expect(page.locator(".saved-version")).toContainText("From the desk");
  await expect(count(page)).toHaveText("Refused: 3");
  await user.press("Save mine instead");
  await expect(page.locator(".notes")).toContainText("From the train");

  await mendFirst(2);
  await expect(user.field("Notes")).toHaveValue("For a link that is gone");
  await user.press("Save");
  await expect(row(page, "Walk 2")).toBeVisible();

  await mendFirst(1);
  await expectRefusal(page, "INVALID_URL");
  await expect(user.field("Web address")).toHaveValue("nor is this one");
  await user.fill("Web address", "example.com/mended");
  await user.press("Save");
  await expect(row(page, "example.com/mended")).toBeVisible();
  await expect(count(page)).toHaveCount(0);
});

test("changes that meet an expired login are listed, and go out after signing in", { tag: "@script" }, async ({
  page,
  user,
  context,
  server,
  library,
}) => {
  await library.add(walks(2));
  await turnOn(page, 2);
  await server.halt();
  await page.goto("/links");
  await writeNotes(page, user, "Walk 1", "From the train");
  await user.within(row(page, "Walk 2")).press("Star");
  await context.clearCookies();
  await server.resume();
  await expect(failure(page, "UNAUTHORIZED")).toBeVisible();
  await expect(count(page)).toHaveText("Offline copy · Refused: 2");
  await user.press("See why");
  await expect(listed(page).first()).toHaveText(/From the train.*Your sign-in has expired/s);
  await user.within(listed(page).first()).follow("Sign in");
  await user.signIn();
  await expect(button(row(page, "Walk 2"), "Unstar")).toBeVisible();
  await expect(count(page)).toHaveCount(0);
  expect(await library.link("Walk 1")).toMatchObject({ notes: "From the train", version: 2 });
  expect(await library.titles("starred")).toEqual(["Walk 2"]);
});

test("a copy from an earlier login sends its changes with a fresh token", { tag: "@once" }, async ({
  page,
  user,
  server,
  library,
  account,
}) => {
  await library.add(walks(1));
  await turnOn(page, 1);
  await account.signInAfresh();
  await server.halt();
  await page.goto("/links");
  await user.press("Star");
  await server.resume();
  await expect.poll(() => library.titles("starred")).toEqual(["Walk 1"]);
  await expect(count(page)).toHaveText("Offline copy");
});

test("a change that the browser cannot keep fails as it would without offline reading", { tag: "@once" }, async ({
  page,
  user,
  server,
  library,
}) => {
  await library.add(walks(1));
  await turnOn(page, 1);
  await server.halt();
  await page.goto("/links");
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await quickAdd(page, user, "example.com/ferry");
  await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
  await expect(page.locator(".quick-add [name=url]")).toHaveValue("example.com/ferry");
  await expect(count(page)).toHaveText("Offline copy");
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

test("a change that a proxy bars holds up no other, and no draft takes its place in its form", {
  tag: "@once",
}, async ({ page, user, library }) => {
  await library.add(walks(1));
  await turnOn(page, 1);
  await page.route("/links/new", (route) =>
    route.request().method() === "POST" ? route.fulfill({ status: 413, body: "Too large" }) : route.fallback(),
  );
  await page.goto("/links/new?url=example.com/long&notes=Very+long");
  await user.press("Save");
  await user.within(row(page, "Walk 1")).press("Star");
  await expect(count(page)).toHaveText("Refused: 1");
  expect(await library.titles("starred")).toEqual(["Walk 1"]);

  await user.press("Refused: 1");
  await expect(listed(page)).toContainText("A proxy in front of Dogear has refused this");
  await user.press("Discard it");
  await user.press("Close");
  await user.within(notices(page).locator(".notice", { hasText: "discarded" })).press("Undo");

  await user.follow("Save a link");
  await user.fill("Notes", "Something else");
  await user.press("Refused: 1");
  await user.follow("Open it in its form");
  await expect(user.field("Notes")).toHaveValue("Very long");
  await page.unrouteAll();
  await user.press("Save");
  await expect(row(page, "example.com/long")).toBeVisible();
  await expect(count(page)).toHaveCount(0);
  await user.follow("Save a link");
  await expect(user.field("Notes")).toHaveValue("Something else");
});
