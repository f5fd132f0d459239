import { audit, expect, feed, heading, inPlace, row, rowTitles, scripted, test, walks } from "../support/index.ts";

test("the sidebar unfolds, and its counts follow each press", async ({ page, user, account, site }) => {
  await account.post("/collections/new", { name: "Shelf" });
  await account.post("/searches/new", { name: "Boats", q: "harbour" });
  await account.save("Harbour", { collections: "1" });
  await account.follow(site.set("/coast", feed("Coast", ["Tides", "Cliffs"])), { folder: "Trips" });
  const sidebar = page.getByRole("navigation", { name: "Main" });
  const counts = sidebar.locator("[data-count]");
  await page.goto("/links");
  for (const label of ["folders and feeds", "the feeds in Trips", "collections", "saved searches"])
    await sidebar.getByLabel(`Show ${label}`).press("Enter");
  await audit(page);

  // Links, News, Trips, Coast, Shelf
  await expect(counts).toHaveText(["1", "2", "2", "2", "1"]);
  await inPlace(page, async () => {
    await user.within(row(page, "Harbour")).press("Move to trash");
    await expect(counts).toHaveText(["", "2", "2", "2", ""]);
  });
  await user.follow("News");
  await expect(sidebar.getByRole("link", { name: "Boats" })).toBeVisible({ visible: scripted() });
  await inPlace(page, async () => {
    await user.within(row(page, "Tides")).press("Read later");
    await expect(counts).toHaveText(["1", "1", "1", "1", ""]);
    await user.press("Mark all read");
    await expect(counts).toHaveText(["1", "", "", "", ""]);
  });
});

test("a page that is left open hears of new entries @script @once", async ({ page, account, site }) => {
  await page.clock.install();
  await page.goto("/settings");
  await account.follow(site.set("/coast", feed("Coast", ["Tides", "Cliffs"])));
  await page.clock.fastForward("01:05");
  await expect(page.locator("[data-count=news]")).toHaveText("2");
});

test("the counts follow a change whose answer is lost @script @once", async ({ page, user, account }) => {
  await account.save("Harbour");
  await page.goto("/links/1");
  await expect(page.locator("[data-count=links]")).toHaveText("1");
  await page.route("**/trash", (route) => route.fetch().then(() => route.abort()));
  await user.press("Move to trash");
  await expect(page.locator("[data-count=links]")).toHaveText("");
});

test.describe(() => {
  test.use({ flags: "--fetch-from none" });

  test("sort a list, turn its pages both ways, and make its rows compact", async ({ page, user, library }) => {
    await library.add(walks(52));
    await page.goto("/links");
    await page.getByText("Order: Newest first").press("Enter");
    await audit(page);
    await user.follow("Oldest first");
    await expect(rowTitles(page).first()).toHaveText("Walk 52");
    await user.follow("Newer");
    await expect(rowTitles(page)).toHaveText(["Walk 2", "Walk 1"]);
    await user.follow("Older");
    await expect(rowTitles(page).first()).toHaveText("Walk 52");

    const height = async () => (await row(page, "Walk 52").boundingBox())?.height ?? 0;
    const comfortable = await height();
    await page.goto("/settings/preferences?redirect_to=/links?sort=oldest");
    await page.getByRole("radio", { name: "Compact" }).check();
    await page.getByRole("radio", { name: "Compact" }).press("Enter");
    await expect(heading(page)).toHaveText("Links");
    expect(await height()).toBeLessThan(comfortable * 0.7);
    await audit(page);
  });
});
