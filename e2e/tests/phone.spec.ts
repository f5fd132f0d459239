import {
  audit,
  button,
  expect,
  expectNoSidewaysScrolling,
  feed,
  heading,
  loaded,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

const screen = { width: 320, height: 640 };
test.use({ viewport: screen });

test("the first row starts in the top third, in every language @once", async ({ page, account, site }) => {
  const long = "An unreasonably long title ".repeat(12).trim();
  await account.post("/collections/new", { name: long.slice(0, 90), description: long });
  const link = await account.save(long, { url: `${site.url}/${"long-".repeat(90)}`, tags: "sea", collections: "1" });
  await account.post(`${await account.save("Gone")}/trash`);
  await account.post("/searches/new", { name: "Long ones", q: "long" });
  const coast = await account.follow(site.set("/coast", feed(long, [long])));
  site.set("/coast", { status: 404 });
  await account.post(`${coast}/refresh`);
  await account.post(`${link}/star`);

  const lists = ["/links", "/links?q=long&sort=shortest", "/collections/1", "/news", "/news?feed=1", "/news?q=long"];
  for (const language of ["en", "fr", "nl"]) {
    await account.post("/settings/preferences", { language });
    for (const address of [...lists, "/collections", "/searches", "/tags", "/trash", "/changes"]) {
      await page.goto(address);
      const first = await page.locator("main .row").first().boundingBox();
      expect.soft(first?.y, `${address} in ${language}`).toBeLessThan(screen.height / 3);
      if (lists.includes(address)) expect.soft(first?.height, `a row of ${address}`).toBeLessThan(screen.height / 3);
      await expectNoSidewaysScrolling(page);
    }
  }
});

test("every place and tool is a press or two away", async ({ page, user, account, site }) => {
  await account.save("Harbour");
  await account.follow(site.set("/coast", feed("Coast", ["Tides"])), { folder: "Trips" });
  await page.goto("/links");
  await audit(page);
  const bar = await page.getByRole("navigation", { name: "Main" }).boundingBox();
  expect(bar && bar.y + bar.height).toBe(screen.height);

  await user.follow("Save a link");
  await expect(user.field("Web address")).toBeFocused();
  await expect(heading(page)).toHaveText(scripted() ? "Links" : "Save a link");
  await page.keyboard.insertText(`${site.url}/cliffs`);
  await page.keyboard.press("Enter");
  await expect(rowTitles(page)).toHaveCount(2);

  await page.getByRole("searchbox").click();
  await user.search("harbour");
  await expect(rowTitles(page)).toHaveText(["Harbour"]);
  await page.getByText("Change several", { exact: true }).click();
  await expect(row(page, "Harbour").getByRole("checkbox")).toBeVisible();

  await expect(page.getByRole("link", { name: "Settings" })).toBeHidden();
  await user.press("More");
  await audit(page);
  await user.follow("Settings");
  await expect(heading(page)).toHaveText("Settings");

  await user.follow("News");
  await user.press("Folders and feeds");
  await audit(page);
  await user.follow("Trips");
  await expect(heading(page)).toHaveText("Trips");
});

test("a refused or unsent quick-add does not fold away", async ({ page, user, account }) => {
  await account.save("Harbour");
  await page.goto("/links");
  await loaded(page);
  const form = page.locator(".quick-add");
  const width = async () => (await form.boundingBox())?.width;
  expect(await width()).toBe(1);
  await user.fill("Web address", "no address");
  await page.getByRole("searchbox").focus();
  expect(await width()).toBeGreaterThan(250);
  await user.within(form).press("Save");
  await expect(form.locator(".error-summary")).toBeInViewport();
});

test.describe(() => {
  test.use({ hasTouch: true });

  test("a tap beside a sheet only closes it, and one beside quick-add is not lost", async ({ page, account }) => {
    await account.save("Harbour");
    await page.goto("/links");
    await loaded(page);
    const bin = await button(page, "Move to trash").boundingBox();
    await button(page, "More").tap();
    await expect(page.getByRole("link", { name: "Settings" })).toBeVisible();
    await page.touchscreen.tap((bin?.x ?? 0) + 30, (bin?.y ?? 0) + 2);
    await expect(page.getByRole("link", { name: "Settings" })).toBeHidden();
    if (scripted()) await page.getByRole("link", { name: "Save a link" }).tap();
    await button(page, "Star").tap();
    await expect(button(page, "Unstar")).toBeVisible();
  });
});
