// An Undo stays within reach after its notice has gone.

import type { Page } from "@playwright/test";
import {
  audit,
  button,
  expect,
  failure,
  feed,
  heading,
  inPlace,
  loaded,
  notices,
  row,
  rowTitles,
  settled,
  test,
} from "../support/index.ts";

const undoable = (page: Page) => page.locator("li.row").filter({ has: button(page, "Undo") });

test("“Mark all read” can be undone after a reload", async ({ page, user, account, site }) => {
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides"])));
  await page.goto("/news");
  await user.press("Mark all read");
  await expect(notices(page)).toContainText("2 entries marked as read");
  await page.reload();
  await expect(rowTitles(page)).toHaveCount(0);

  await user.follow("Changes");
  await expect(undoable(page)).toHaveCount(1);
  await user.within(undoable(page)).press("Undo");
  await expect(undoable(page)).toHaveCount(0);
  await settled(page);
  await audit(page);
  await user.follow("News");
  await expect(rowTitles(page)).toHaveText(["Harbour", "Tides"]);
});

test("undoing Read later makes the entry unread, and trashes only a link that it saved", async ({
  page,
  user,
  account,
  library,
  site,
}) => {
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides"])));
  await page.goto("/news");
  await library.add(["Tides"]); // in another tab, so this one still offers to save it
  await inPlace(page, async () => {
    for (const title of ["Tides", "Harbour"]) {
      await user.within(row(page, title)).press("Read later");
      await expect(notices(page)).toContainText("Saved to your links.");
      await expect(rowTitles(page)).toHaveCount(1);
      await user.within(notices(page)).press("Undo");
      await expect(rowTitles(page)).toHaveText(["Harbour", "Tides"]);
    }
  });
  await expect(button(row(page, "Harbour"), "Read later")).toBeVisible();
  expect(await library.titles("all")).toEqual(["Tides"]);
  expect(await library.titles("trash")).toEqual(["Harbour"]);
});

test("a bulk change and unsubscribing can be undone from Changes", { tag: "@once" }, async ({
  page,
  user,
  account,
  library,
  site,
}) => {
  const coast = await account.follow(site.set("/coast", feed("Coast", ["Harbour"])));
  await library.add(["Alder", "Birch"]);
  await page.goto("/links");
  await page.getByText("Change several", { exact: true }).click();
  await user.tick("Tick all on this page");
  await user.field("What to do").selectOption({ label: "Move to trash" });
  await user.press("Apply");
  await expect(notices(page)).toContainText("2 links moved to the trash.");
  await account.post(`${coast}/unsubscribe`);

  await user.follow("Changes");
  await expect(undoable(page)).toHaveText([/Coast/, /2 links/]);
  for (const left of [1, 0]) {
    await user.within(undoable(page).first()).press("Undo");
    await expect(undoable(page)).toHaveCount(left);
  }
  await settled(page);
  expect(await library.titles("unread")).toEqual(["Alder", "Birch"]);
  await user.follow("News");
  await expect(rowTitles(page)).toHaveText(["Harbour"]);
});

test("u on a page that only counts mends the count, and keeps the focus", { tag: "@once" }, async ({
  page,
  account,
  site,
}) => {
  await account.follow(site.set("/coast", feed("Coast", ["Harbour"])));
  await account.post("/news/1/read");
  await page.goto("/feeds");
  await loaded(page);
  await inPlace(page, async () => {
    const coast = page.getByRole("link", { name: "Coast" });
    await coast.focus();
    await page.keyboard.press("u");
    await expect(page.locator("#feeds")).toContainText("1 unread");
    await expect(coast).toBeFocused();
  });
});

test("“Mark all read” pressed again while it waits acts again only after an Undo", { tag: "@once" }, async ({
  page,
  user,
  account,
  site,
  line,
}) => {
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides"])));
  await page.goto("/news");
  await user.within(row(page, "Harbour")).press("Mark as read");
  await expect(button(notices(page), "Undo")).toBeVisible();

  await line.hold();
  await user.press("Mark all read");
  await user.press("Mark all read");
  await user.within(notices(page)).press("Undo");
  await user.press("Mark all read");
  for (const change of ["/news/read", "/undo", "/news/read"]) await line.answer(change);
  await line.release();
  await settled(page);
  await expect(rowTitles(page)).toHaveCount(0);
});

test.describe("with links", () => {
  test.use({ flags: "--fetch-from none" });

  test("Changes lists what can be undone, the newest first", async ({ page, user, account, library }) => {
    await library.add(["Alder", "Birch", "Cedar", "Dogwood"]);
    await page.goto("/changes");
    await expect(heading(page)).toHaveText("Changes");
    await expect(page.locator(".empty")).toBeVisible();
    await audit(page);

    await account.post(`${library.path("Alder")}/trash`);
    await account.post(`${library.path("Birch")}/read`);
    await account.post(`${library.path("Dogwood")}/star`);
    await account.post(`${library.path("Cedar")}/trash`);
    await page.reload();
    await expect(undoable(page)).toHaveText([/Cedar/, /Birch/, /Alder/]);
    await audit(page);

    await inPlace(page, async () => {
      await user.within(undoable(page).filter({ hasText: "Birch" })).press("Undo");
      await expect(undoable(page)).toHaveText([/Cedar/, /Alder/]);
      await user.within(undoable(page).filter({ hasText: "Alder" })).press("Undo");
      await expect(undoable(page)).toHaveText([/Cedar/]);
      await expect(notices(page)).not.toBeEmpty();
    });
    await settled(page);
    expect(await library.titles("unread")).toEqual(["Alder", "Birch", "Dogwood"]);
  });

  test("after a lost answer the counts are read again, and u tried again undoes no more", { tag: "@once" }, async ({
    page,
    account,
    library,
    line,
  }) => {
    await library.add(["Alder", "Birch"], { tags: ["trees"] });
    for (const tree of ["Alder", "Birch"]) await account.post(`${library.path(tree)}/trash`);
    await page.goto("/tags");
    await loaded(page);

    await line.hold();
    await page.keyboard.press("u");
    const undo = await line.next("/changes/undo");
    await undo.arrive();
    await undo.drop();
    await line.release();
    await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
    await expect(row(page, "trees")).toContainText("1 link");

    await page.keyboard.press("u");
    await expect(notices(page)).toContainText("Restored.");
    expect(await library.titles("trash")).toEqual(["Alder"]);
    await page.keyboard.press("u");
    await expect(row(page, "trees")).toContainText("2 links");
  });

  test("u undoes one change after another, after a reload too", { tag: "@once" }, async ({
    page,
    user,
    library,
    line,
  }) => {
    const trees = ["Alder", "Birch", "Cedar"];
    await library.add(trees);
    await page.goto("/links");
    await user.within(row(page, "Alder")).press("Move to trash");
    await user.within(row(page, "Birch")).press("Mark as read");
    await user.within(row(page, "Cedar")).press("Star");
    await expect(notices(page)).toContainText("Starred.");
    await page.reload();
    await loaded(page);

    await test.step("the newest first", async () => {
      await page.keyboard.press("u");
      await expect(rowTitles(page)).toHaveText(["Birch", "Cedar"]);
      await expect(button(row(page, "Cedar"), "Unstar")).toBeVisible();
    });

    await test.step("straight after a press, it undoes that press", async () => {
      await line.hold();
      await user.within(row(page, "Cedar")).press("Move to trash");
      await page.keyboard.press("u");
      await line.answer("/trash");
      await line.answer("/changes/undo");
      await expect(rowTitles(page)).toHaveText(["Birch", "Cedar"]);
    });

    await test.step("and if that press fails, it undoes no other", async () => {
      await user.within(row(page, "Cedar")).press("Move to trash");
      await page.keyboard.press("u");
      await (await line.next("/trash")).drop();
      await line.release();
      await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
      await settled(page);
      expect(await library.titles("trash")).toEqual(["Alder"]);
    });

    await test.step("then the one before, and then nothing", async () => {
      await page.keyboard.press("u");
      await expect(rowTitles(page)).toHaveText(trees);
      await page.keyboard.press("u");
      await expect(notices(page)).toContainText(/nothing/i);
      expect(await library.titles("unread")).toEqual(trees);
    });
  });
});
