// A browser has several tabs, and they share its login and its storage.

import type { Page } from "@playwright/test";
import { button, expect, failure, loaded, notices, password, row, rowTitles, settled, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

const notesField = (page: Page) => page.locator("[name=notes]");

test("a page does nothing for an account that signed in after it", { tag: "@once" }, async ({
  page,
  user,
  account,
  library,
  server,
}) => {
  const other = "other@example.com";
  server.cli(["user", "add", other], password);
  await page.goto("/links");
  await account.post("/logout");
  await account.post("/login", { email: other, password }, "/login");

  await user.fill("Web address", library.address("Mine"));
  for (const _ of ["first", "second"]) {
    await user.press("Save");
    await expect(user.field("Web address")).toHaveValue(library.address("Mine"));
    await expect(failure(page, "OTHER_ACCOUNT")).toBeVisible();
    await settled(page);
  }
  await page.reload();
  await expect(page.getByRole("heading", { name: "Nothing saved yet" })).toBeVisible();
  await expect(user.field("Web address")).toHaveValue("");
});

test("a press of a closed tab is not made again after it was undone", { tag: "@once" }, async ({
  page,
  context,
  user,
  library,
  line,
}) => {
  await library.add(["Alder", "Birch"]);
  const tab = await context.newPage();
  await tab.goto("/links");
  await page.goto("/links");
  await line.hold();
  await user.within(row(page, "Alder")).press("Move to trash");
  await (await line.next("/trash")).arrive();
  await page.goto("about:blank");

  await tab.keyboard.press("u");
  await expect(notices(tab)).toContainText("Restored.");
  await Promise.all([tab.waitForRequest("**/trash"), tab.reload()]);
  await settled(tab);
  await expect(rowTitles(tab)).toHaveText(["Alder", "Birch"]);
  expect(await library.titles("trash")).toEqual([]);
});

test("one tab does not take another's unsent text away", { tag: "@once" }, async ({ page, context, user, library }) => {
  await page.goto("/links/new");
  await user.fill("Notes", "From the first tab");
  await page.reload();

  const tab = await context.newPage();
  await tab.goto("/links/new");
  await expect(notesField(tab)).toHaveValue("From the first tab");
  await notesField(tab).fill("From the second");
  await tab.getByLabel("Web address").fill(library.address("Alder"));
  await button(tab, "Save").click();
  await expect(notices(tab)).toContainText("Link saved.");

  await page.reload();
  await loaded(page);
  await expect(notesField(page)).toHaveValue("From the first tab");
});

test("a row that has gone elsewhere leaves with the next press", { tag: "@once" }, async ({ page, user, library }) => {
  await library.add(["Alder", "Birch"]);
  await page.goto("/links");
  await library.trash("Alder");
  await user.within(row(page, "Alder")).press("Mark as read");
  await expect(failure(page, "LINK_TRASHED")).toBeVisible();
  await user.within(row(page, "Birch")).press("Star");
  await expect(rowTitles(page)).toHaveText(["Birch"]);
});
