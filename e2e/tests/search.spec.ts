import { article, audit, expect, inPlace, notices, row, rowTitles, scripted, test } from "../support/index.ts";

test("search titles and article text, and act on a result", async ({ page, user, account, site }) => {
  const url = site.set("/harbour", article("Harbour walks", "<p>They serve crème brûlée beside the lighthouse.</p>"));
  await account.fetched(await account.save("Harbour walks", { url }));
  await account.save("Mountain huts", { tags: "travel" });
  await page.goto("/links");
  const field = page.getByRole("searchbox");
  const search = async (text: string) => {
    await user.within(page.getByRole("search")).fill("Search", text);
    if (!scripted()) await field.press("Enter");
    await expect(page).toHaveURL((address) => (address.searchParams.get("q") ?? "") === text);
  };

  await inPlace(page, async () => {
    await search("harbo");
    await expect(rowTitles(page)).toHaveText(["Harbour walks"]);
    await expect(rowTitles(page).locator("mark")).toHaveText("Harbour");
    if (scripted()) await expect(field).toBeFocused();

    await search("creme");
    await expect(row(page, "Harbour walks").locator("mark")).toHaveText("crème");
    await user.press("Star");
    await expect(notices(page)).toContainText("Starred.");
    await expect(field).toHaveValue("creme");

    await search("#travel before:soon");
    await expect(page.locator(".search-hint")).toContainText("before:");
    await expect(rowTitles(page)).toHaveText(["Mountain huts"]);
    await audit(page);

    await search("zeppelin");
    await expect(page.getByRole("heading", { name: "Nothing matches" })).toBeVisible();

    await search("");
    await expect(rowTitles(page)).toHaveCount(2);

    // A form outside the list stays on the search too.
    await search("mountain");
    await page.locator("[name=url]").fill(`${site.url}/another`);
    await page.locator("[name=url]").press("Enter");
    await expect(notices(page)).toContainText("Open it");
    await expect(rowTitles(page)).toHaveText(["Mountain huts"]);
  });

  await page.reload();
  await expect(field).toHaveValue("mountain");
});

test.describe("with the script", () => {
  test.use({ flags: "--fetch-from none" });

  test("a search that fails says so once, and leaves the focus alone", async ({ page, account }) => {
    test.skip(!scripted(), "Without the script nothing is searched while typing.");
    await account.save("Harbour walks");
    await page.goto("/links");
    const field = page.getByRole("searchbox");
    const searches = (address: URL) => address.searchParams.has("q");
    await page.route(searches, (route) => route.abort());
    await field.fill("ha");
    await expect(notices(page).locator("[data-code=CONNECTION_LOST]")).toBeVisible();
    await expect(field).toBeFocused();

    await notices(page).getByRole("button", { name: "Dismiss" }).click();
    const ended = page.evaluateHandle(
      () => new Promise((resolve) => document.addEventListener("htmx:finally:request", resolve)),
    );
    await field.fill("har");
    await ended;
    await expect(notices(page)).toBeEmpty();
    await field.press("Enter");
    await expect(notices(page).locator("[data-code=CONNECTION_LOST]")).toBeVisible();

    await page.unroute(searches);
    await field.fill("harb");
    await expect(page).toHaveURL("/links?q=harb");
    await expect(notices(page)).toBeEmpty();
  });

  test("tags are suggested for the last item, in an editor too", async ({ page, user, account }) => {
    test.skip(!scripted(), "Suggestions as you type need the script.");
    await account.save("Huts", { tags: "travel, trains, food" });
    await page.goto("/links");
    await user.follow("Edit");
    const editor = user.within(row(page, "Huts"));
    await editor.fill("Tags", "Trains, tr");
    const suggestions = () =>
      editor.field("Tags").evaluate((field: HTMLInputElement) => [...(field.list?.options ?? [])].map((o) => o.value));
    await expect.poll(suggestions).toEqual(["Trains, travel"]);
  });
});
