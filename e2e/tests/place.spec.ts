// Whatever leads away from a list leads back to the same place in it, as it is now.

import type { Page } from "@playwright/test";
import {
  audit,
  back,
  button,
  expect,
  forward,
  heading,
  inPlace,
  loaded,
  notices,
  row,
  rowTitles,
  settled,
  test,
  walks,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

/** Back in a browser that no longer has the page in memory. It then takes it from its HTTP cache, however stale. */
const forgetful = test.extend({
  launchOptions: [({ launchOptions }, use) => use({ ...launchOptions, ignoreDefaultArgs: [] }), { scope: "worker" }],
});

const heightInWindow = async (page: Page, title: string) => (await row(page, title).boundingBox())?.y ?? Number.NaN;

for (const [arrival, it] of Object.entries({ restored: test, loaded: forgetful })) {
  it(`Back to a list that is ${arrival} shows what is true now, at the same place`, { tag: "@once" }, async ({
    page,
    user,
    library,
  }) => {
    const titles = walks(40);
    await library.add(titles);
    await page.goto("/links");
    await row(page, "Walk 25").evaluate((element) => element.scrollIntoView({ block: "center" }));
    const height = await heightInWindow(page, "Walk 24");
    await user.follow("Walk 25");
    await expect(heading(page)).toHaveText("Walk 25");
    await user.press("Mark as read");
    await expect(button(page, "Mark as unread")).toBeVisible();
    await settled(page);

    expect(await back(page)).toBe(arrival);
    await expect(row(page, "Walk 25")).toHaveCount(0);
    await expect(rowTitles(page)).toHaveText(titles.toSpliced(24, 1));
    await expect.poll(() => heightInWindow(page, "Walk 24")).toBeCloseTo(height, -1);
    await user.within(row(page, "Walk 26")).press("Star");
    await expect(notices(page)).toContainText("Starred.");
  });
}

test("Back and Forward step through pages of a list, and redraw a reader", { tag: "@once" }, async ({
  page,
  user,
  library,
}) => {
  const titles = walks(51);
  await library.add(titles);
  await page.goto("/links");

  await test.step("paging in place", () =>
    inPlace(page, async () => {
      await user.follow("Older");
      await expect(rowTitles(page)).toHaveText(["Walk 51"]);
      await expect(row(page, "Walk 51")).toBeInViewport();
      await back(page);
      await expect(page).toHaveURL("/links");
      await expect(rowTitles(page)).toHaveText(titles.slice(0, 50));
      await forward(page);
      await expect(rowTitles(page)).toHaveText(["Walk 51"]);
    }));

  await test.step("a reader whose link was starred since", async () => {
    await user.follow("Walk 51");
    await expect(heading(page)).toHaveText("Walk 51");
    await loaded(page);
    await back(page);
    await user.within(row(page, "Walk 51")).press("Star");
    await expect(notices(page)).toContainText("Starred.");
    expect(await forward(page)).toBe("restored");
    await expect(heading(page)).toHaveText("Walk 51");
    await expect(button(page, "Unstar")).toBeVisible();
  });
});

test("Trash in the reader returns to the page of the search that it was opened from", async ({
  page,
  user,
  library,
}) => {
  await library.add(walks(103));
  await page.goto("/links?q=walk");
  for (const count of [50, 3]) {
    const first = await rowTitles(page).first().innerText();
    await user.follow("Next page");
    await expect(rowTitles(page).first()).not.toHaveText(first);
    await expect(rowTitles(page)).toHaveCount(count);
  }
  const address = page.url();
  const [opened, ...others] = await rowTitles(page).allInnerTexts();
  await user.follow(opened);
  await expect(heading(page)).toHaveText(opened);
  // Without JavaScript this loads the reader again, which must still know where it came from.
  await user.press("Star");
  await expect(notices(page)).toContainText("Starred.");
  await user.press("Move to trash");
  await expect(notices(page)).toContainText("Moved to the trash.");
  expect(page.url().split("#")[0]).toBe(address);
  await expect(rowTitles(page)).toHaveText(others);
  await expect(page.getByRole("searchbox")).toHaveValue("walk");
});

test("a search keeps the tab that it was started in, except Unread", async ({ page, user, library }) => {
  await library.add(["Harbour seals", "Mountain huts"], { read: true });
  await library.add(["Harbour walks"]);
  const tab = page.getByRole("navigation", { name: "Lists" }).locator("[aria-current]");
  await page.goto("/links?view=archive");
  await user.search("harbour");
  await user.search("");
  await expect(tab).toHaveText("Archive");
  await expect(page).toHaveTitle("Archive · Dogear");
  await expect(rowTitles(page)).toHaveText(["Harbour seals", "Mountain huts"]);
  await user.search("harbour");
  await expect(rowTitles(page)).toHaveText(["Harbour seals"]);

  await page.goto("/links");
  await user.search("harbour");
  await expect(rowTitles(page)).toHaveCount(2);
  await user.search("");
  await expect(tab).toHaveText("Unread");
  await expect(rowTitles(page)).toHaveText(["Harbour walks"]);
});

test("a newer search overtakes one that is slow", { tag: "@once" }, async ({ page, user, library, line }) => {
  await library.add(["Harbour walks", "Mountain huts"]);
  await page.goto("/links");
  await line.hold(/q=harbour/);
  await user.within(page.getByRole("search")).fill("Search", "harbour");
  await line.next();
  await user.search("mountain");
  await expect(rowTitles(page)).toHaveText(["Mountain huts"]);
  await settled(page);
  await expect(notices(page)).toBeEmpty();
  await audit(page);
});

test("without JavaScript a row's button returns to its place, with the notice in view", { tag: "@noscript" }, async ({
  page,
  user,
  account,
  library,
}) => {
  await library.add(walks(50));
  const expectInView = async (title: string, notice: string) => {
    await expect(page.locator(notice)).toBeVisible();
    await expect(row(page, title)).toBeInViewport({ ratio: 0.9 });
    await expect(page.locator(notice)).toBeInViewport({ ratio: 0.9 });
  };
  await page.goto("/links");

  await test.step("the row stays", async () => {
    await user.within(row(page, "Walk 25")).press("Star");
    await expectInView("Walk 25", ".notice:has-text('Starred.')");
    await user.within(row(page, "Walk 25")).press("Unstar");
    await expectInView("Walk 25", ".notice:has-text('Star removed.')");
  });

  await test.step("the row leaves, and comes back", async () => {
    await user.within(row(page, "Walk 35")).press("Move to trash");
    await expectInView("Walk 36", ".notice:has-text('Moved to the trash.')");
    await expect(row(page, "Walk 35")).toHaveCount(0);
    await user.press("Undo");
    await expectInView("Walk 35", ".notice");
  });

  await test.step("the last row leaves", async () => {
    await user.within(row(page, "Walk 50")).press("Mark as read");
    await expectInView("Walk 49", ".notice:has-text('Marked as read.')");
  });

  await test.step("the press is refused", async () => {
    await account.signInAfresh();
    await user.within(row(page, "Walk 15")).press("Move to trash");
    await expectInView("Walk 15", "[data-code=INVALID_CSRF_TOKEN]");
  });

  await test.step("the press is refused because the row is gone: the error is in view, at the top", async () => {
    await library.trash("Walk 30");
    await user.within(row(page, "Walk 30")).press("Star");
    await expectInView("Walk 1", "[data-code=LINK_TRASHED]");
  });
});

test("Back keeps the rows that had followed", { tag: "@once" }, async ({ page, user, library }) => {
  const titles = walks(110);
  await library.add(titles);
  await page.goto("/links");
  await loaded(page);
  for (const key of ["j", ...Array(36).fill("m")]) await page.keyboard.press(key);
  await user.follow("Walk 97");
  await user.press("Mark as read");
  await expect(button(page, "Mark as unread")).toBeVisible();
  await settled(page);
  await back(page);
  await expect(rowTitles(page)).toHaveText(titles.slice(36).filter((title) => title !== "Walk 97"));
  await expect(row(page, "Walk 98")).toBeInViewport();
});

forgetful(
  "a page that Back loads again is not refilled by the browser",
  { tag: "@once" },
  async ({ page, user, library }) => {
    await library.add(walks(5));
    await page.goto("/links");
    await page.getByText("Change several", { exact: true }).click();
    await user.tick("Walk 3");
    await user.follow("Walk 1");
    await user.press("Mark as read");
    await expect(notices(page)).toContainText("Marked as read.");
    expect(await back(page)).toBe("loaded");
    await expect(rowTitles(page)).toHaveCount(4);
    await expect(page.locator("[name=ids]:checked")).toHaveCount(0);

    await page.goto(`${library.path("Walk 2")}/edit`);
    await user.fill("Notes", "Older");
    await user.press("Save");
    await expect(notices(page)).toContainText("Changes saved.");
    await library.change("Walk 2", { notes: "Newer" });
    await back(page);
    await expect(user.field("Notes")).toHaveValue("Newer");
  },
);
