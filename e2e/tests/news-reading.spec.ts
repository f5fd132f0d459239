import type { Page } from "@playwright/test";
import {
  audit,
  back,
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
  scripted,
  settled,
  test,
  walks,
} from "../support/index.ts";

const unread = (page: Page) => page.locator("#places [data-count=news]");

test("opening an entry marks it as read, unless that is switched off", async ({ page, user, account, site }) => {
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides"])));
  await page.goto("/news");
  await user.follow("Harbour");
  await expect(button(page, scripted() ? "Mark as unread" : "Mark as read")).toBeVisible();
  await expect(unread(page)).toHaveText(scripted() ? "1" : "2");
  if (!scripted()) return;
  await expect(notices(page)).toHaveText("");
  await user.press("Mark as unread");
  await expect(unread(page)).toHaveText("2");

  const expectLeftUnread = async () => {
    await loaded(page);
    await settled(page);
    await expect(button(page, "Mark as read")).toBeVisible();
    await expect(unread(page)).toHaveText("2");
  };
  await page.reload();
  await expectLeftUnread();
  await account.post("/settings/preferences", { read_on_open: "off" });
  await user.follow("Next entry");
  await expect(heading(page)).toHaveText("Tides");
  await expectLeftUnread();
});

test("a mark that fails on opening is taken back, with the reason @script", async ({ page, account, site, line }) => {
  await account.follow(site.set("/coast", feed("Coast", ["Harbour"])));
  await line.hold();
  await page.goto("/news/1");
  await expect(button(page, "Mark as unread")).toBeVisible();
  await (await line.next("/news/seen")).drop();
  await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
  await expect(button(page, "Mark as read")).toBeVisible();
});

test("scrolling past entries marks them, and moves nothing @script @once", async ({ page, account, site }) => {
  await account.follow(site.set("/coast", feed("Coast", walks(20))));
  await account.post("/settings/preferences", { read_on_scroll: "on" });
  await page.goto("/news");
  await loaded(page);
  await row(page, "Walk 6").evaluate((sixth) => scrollBy(0, sixth.getBoundingClientRect().top + 10));
  await expect(unread(page)).toHaveText("15");
  await expect(rowTitles(page)).toHaveCount(20);
  await expect(button(page, "Mark as unread")).toHaveCount(5);
  expect((await row(page, "Walk 6").boundingBox())?.y).toBeCloseTo(-10, -1);
});

test("turning the page passes its last rows, and Back marks nothing more @script @once", async ({
  page,
  user,
  account,
  site,
}) => {
  await account.follow(site.set("/coast", feed("Coast", walks(150))));
  await account.post("/settings/preferences", { read_on_scroll: "on" });
  await page.clock.install();
  await page.goto("/news");
  await user.follow("Older");
  await expect(unread(page)).toHaveText("100");
  await back(page);
  await expect(page).toHaveURL(/news$/);
  await settled(page);
  await expect(row(page, "Walk 51")).toBeInViewport();
  await page.clock.runFor(1000);
  await expect(button(page, "Mark as unread")).toHaveCount(0);
});

test("Back to a list that is loaded anew goes on at the row after the one that was read @script @once", async ({
  page,
  account,
  site,
}) => {
  await account.follow(site.set("/coast", feed("Coast", walks(40))));
  await page.goto("/news");
  await loaded(page);
  await page.evaluate(() => Object.assign(window, { listening: new BroadcastChannel("evict") }) && undefined);
  await page.getByRole("link", { name: "Walk 20", exact: true }).press("o");
  await expect(unread(page)).toHaveText("39");
  await page.keyboard.press("m");
  await expect(unread(page)).toHaveText("40");
  await page.keyboard.press("j");
  await expect(heading(page)).toHaveText("Walk 21");
  await loaded(page);
  await page.keyboard.press("k");
  await expect(heading(page)).toHaveText("Walk 20");
  await loaded(page);
  await expect(button(page, "Mark as read")).toBeVisible();
  await page.keyboard.press("m");
  await expect(unread(page)).toHaveText("38");

  // A message to a page in the back/forward cache drops it from there.
  await page.evaluate(() => {
    new BroadcastChannel("evict").postMessage("");
    history.go(-3);
  });
  const next = page.getByRole("link", { name: "Walk 22", exact: true });
  await expect(next).toBeFocused();
  await expect(next).toBeInViewport();
});

test("star an entry, and mark a search as read", async ({ page, user, account, site }) => {
  await account.follow(site.set("/coast", feed("Coast", ["Low tide", "High tide", "Cliffs"])));
  await page.goto("/news");
  await inPlace(page, async () => {
    await user.within(row(page, "High tide")).press("Star");
    await expect(button(row(page, "High tide"), "Unstar")).toBeVisible();
    await user.search("tide");
    await user.press("Mark all read");
    await expect(notices(page)).toContainText("2 entries marked as read");
  });
  await user.follow("News");
  await expect(rowTitles(page)).toHaveText(["Cliffs"]);
  await user.follow("Starred");
  await expect(rowTitles(page)).toHaveText(["High tide"]);
  await audit(page);
  await user.press("Unstar");
  await expect(page.locator(".empty")).toContainText("Nothing starred");
});

test("200 entries go by keyboard alone, and the place is never lost @script @once", async ({ page, account, site }) => {
  test.slow();
  await account.follow(site.set("/coast", feed("Coast", walks(200))));
  const keys = async (...names: string[]) => {
    await loaded(page);
    for (const name of names) await page.keyboard.press(name);
  };
  const expectAt = async (number: number) => {
    const title = page.getByRole("link", { name: `Walk ${number}`, exact: true });
    await expect(title).toBeFocused();
    await expect(title).toBeInViewport();
  };
  const read = async (key: string, number: number) => {
    await keys(key);
    await expect(heading(page)).toHaveText(`Walk ${number}`);
  };
  await page.goto("/links");
  await keys("g", "n");
  await expect(heading(page)).toHaveText("News");

  await keys(...Array(51).fill("j"));
  await expectAt(51);
  await keys("k");
  await expectAt(50);
  await keys(...Array(49).fill("k"));

  for (let first = 1; first < 200; first += 50) {
    await expectAt(first);
    await read("o", first);
    for (let next = 1; next < 5; next++) await read("j", first + next);
    await read("k", first + 3);
    await read("j", first + 4);
    await keys("b");
    await expectAt(first + 5);
    await read("o", first + 5);
    await expect(unread(page)).toHaveText(String(195 - first));
    await back(page);
    for (let next = 6; next < 50; next++) {
      await expectAt(first + next);
      await keys("m");
    }
  }
  await expect(page.locator(".empty")).toContainText("All read");
  await expect(unread(page)).toHaveText("");
});
