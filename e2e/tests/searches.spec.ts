import {
  article,
  audit,
  button,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  row,
  rowTitles,
  test,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("save a rule, apply it, undo that, and let it file a later link", async ({ page, user, account }) => {
  await account.post("/collections/new", { name: "Coast" });
  await account.post("/searches/new", { name: "Taken", q: "ebb" });
  await account.save("The harbour");
  await account.save("A garden");
  await page.goto("/searches/new?q=harbour");
  await expect(page.locator("#found li")).toHaveText(["The harbour"]);
  await audit(page);
  await user.fill("Name", "taken");
  await user.fill("Add tags", "sea");
  await page.getByLabel("Add to a collection").selectOption("Coast");
  await user.tick("Star them");
  await user.tick("Also do this to the links that match now");
  await inPlace(page, async () => {
    await user.press("Save");
    await expectRefusal(page, "SAVED_SEARCH_NAME_TAKEN");
  });
  await audit(page);
  await user.fill("Name", "Ports");
  await user.press("Save");
  await expect(notices(page)).toContainText("Rule applied to 1 link.");
  await expect(row(page, "Ports")).toContainText("Adds to “Coast”");
  await audit(page);
  await user.press("Undo");
  await expect(notices(page)).toContainText("Undone for 1 link.");

  await account.save("Another harbour");
  await expect(async () => {
    await page.goto("/collections/1?q=%23sea+is:starred");
    await expect(rowTitles(page)).toHaveText(["Another harbour"], { timeout: 200 });
  }).toPass();
});

test.describe(() => {
  test.use({ flags: "" });

  test("an open list shows what a rule did to a link that it saved @script @once", async ({
    page,
    user,
    account,
    site,
  }) => {
    await account.post("/searches/new", { name: "Ports", q: "harbour", star: "true" });
    const { url, release } = site.hold("/later");
    await page.goto("/links");
    await user.fill("Web address", url);
    await user.press("Save");
    await expect(page.locator(".row")).toContainText("Fetching");
    release(article("The harbour"));
    await expect(button(row(page, "The harbour"), "Unstar")).toBeVisible();
  });
});

test("mend a rule whose collection is gone, and delete it", async ({ page, user, account }) => {
  await account.post("/collections/new", { name: "Coast" });
  await account.post("/searches/new", { name: "Ports", q: "harbour", collection: "1" });
  await account.post("/collections/1/delete");
  await page.goto("/searches");
  await expect(row(page, "Ports")).toContainText("“Coast” was deleted");
  await audit(page);
  await user.follow("Edit");
  await expect(page.locator(".search-trouble")).toContainText("“Coast” was deleted");
  await page.getByLabel("Add to a collection").selectOption("None");
  await user.press("Save");
  await expect(heading(page)).toHaveText("Saved searches");
  await expect(row(page, "Ports")).not.toContainText("deleted");

  await user.follow("Delete");
  await expect(heading(page)).toHaveText("Delete “Ports”?");
  await audit(page);
  await user.press("Delete the saved search");
  await expect(page.getByText("No saved searches yet")).toBeVisible();
  await audit(page);
});

test("the matches follow what is typed, and a draft", { tag: "@script" }, async ({ page, account }) => {
  await account.save("The harbour");
  await page.goto("/searches/new");
  const search = page.locator("#searches-new-q");
  const asked = page.waitForRequest(/\/searches\/matches\?q=harb$/);
  await search.fill("harb");
  await asked;
  await expect(page.locator("#found li")).toHaveText(["The harbour"]);
  await expect(search).toBeFocused();
  await page.reload();
  await expect(search).toHaveValue("harb");
  await expect(page.locator("#found li")).toHaveText(["The harbour"]);
});

test("show the matches before the form is complete", { tag: "@noscript" }, async ({ page, user, account }) => {
  await account.save("The harbour");
  await page.goto("/searches/new");
  await page.locator("#searches-new-q").fill("harbour");
  await user.tick("Star them");
  await user.press("Show what it matches");
  await expect(page.locator("#found li")).toHaveText(["The harbour"]);
  await expect(page.getByLabel("Star them")).toBeChecked();
  await user.fill("Name", "Ports");
  await user.field("Name").press("Enter");
  await expect(row(page, "Ports")).toContainText("Stars");
});
