import {
  article,
  audit,
  expect,
  feed,
  heading,
  inPlace,
  loaded,
  notices,
  opening,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

test("choose a folder, mark all read, and undo", async ({ page, user, account, site }) => {
  await page.goto("/news");
  await expect(page.locator(".empty")).toContainText("No feeds yet");
  await audit(page);
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides"])), { folder: "Trips" });
  await account.follow(site.set("/kitchen", feed("Kitchen", ["Supper"])));
  await page.reload();
  await expect(rowTitles(page)).toHaveCount(3);
  await audit(page);
  await user.follow("Trips");
  await expect(heading(page)).toHaveText("Trips");

  await inPlace(page, async () => {
    await user.press("Mark all read");
    await expect(notices(page)).toContainText("2 entries marked as read");
    await expect(page.locator(".empty")).toContainText("All read");
    await user.press("Undo");
    await expect(rowTitles(page)).toHaveText(["Harbour", "Tides"]);
  });

  const search = page.getByRole("searchbox");
  await search.fill("tid");
  if (!scripted()) await search.press("Enter");
  await expect(rowTitles(page)).toHaveText(["Tides"]);
  await expect(rowTitles(page).locator("mark")).toHaveText("Tides");
  await search.fill("folded");
  if (!scripted()) await search.press("Enter");
  await expect(page.locator("mark")).toHaveText(["folded", "folded"]);
});

test("read an entry, go on, and keep the next for later", async ({ page, user, account, site }) => {
  site.set("/Tides", article("Tides", "<p>Only the site has this.</p>"));
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides"])));
  await account.post("/settings/preferences", { read_on_open: "off" });
  await page.goto("/news");
  await user.follow("Harbour");
  await expect(page.locator(".prose")).toContainText(opening);
  await audit(page);
  await user.press("Mark read and go on");
  await expect(heading(page)).toHaveText("Tides");
  await inPlace(page, async () => {
    await user.press("Read later");
    await expect(notices(page)).toContainText("Saved to your links");
  });
  await account.fetched("/links/1");
  await user.follow("Saved: open the link");
  await expect(page.locator(".prose")).toContainText("Only the site has this.");
  await user.follow("News");
  await expect(page.locator(".empty")).toContainText("All read");
});

test("an episode is not downloaded until it is played", async ({ page, user, account, site }) => {
  const item = `<item><title>Pilot</title><enclosure url="${site.url}/pilot.mp3" type="audio/mpeg" length="1"/></item>`;
  await account.follow(
    site.set("/show", { body: `<rss version="2.0"><channel><title>Show</title>${item}</channel></rss>` }),
  );
  let downloads = 0;
  page.on("request", (request) => (downloads += Number(request.url().endsWith(".mp3"))));
  await page.goto("/news");
  await user.follow("Pilot");
  await audit(page);
  if (!scripted()) return expect(page.locator("audio")).toBeVisible();
  expect(downloads).toBe(0);
  await page.locator("audio").press("Space");
  await expect.poll(() => downloads).toBeGreaterThan(0);
});

test("the shortcuts of links work in the news", async ({ page, account, site }) => {
  test.skip(!scripted(), "shortcuts need JavaScript");
  await account.follow(site.set("/coast", feed("Coast", ["Harbour", "Tides", "Cliffs", "Dunes"])));
  await page.goto("/news");
  await loaded(page);
  await page.keyboard.press("j");
  await page.keyboard.press("m");
  await expect(row(page, "Tides").getByRole("link", { name: "Tides" })).toBeFocused();
  await page.keyboard.press("l");
  await expect(rowTitles(page)).toHaveText(["Cliffs", "Dunes"]);
  await page.keyboard.press("o");
  await page.waitForURL(/news\/\d+/);
  await page.keyboard.press("j");
  await expect(heading(page)).toHaveText("Dunes");
});
