import { audit, expect, expectRefusal, heading, inPlace, notices, row, rowTitles, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("create, rename, fill and delete a collection", async ({ page, user, account }) => {
  await page.goto("/collections");
  await audit(page);
  await account.post("/collections/new", { name: "Recipes" });
  await user.follow("New collection");
  await user.fill("Name", "recipes");
  await user.fill("Description", "Places to go");
  await inPlace(page, async () => {
    await user.press("Create the collection");
    await expectRefusal(page, "COLLECTION_NAME_TAKEN");
  });
  await expect(user.field("Description")).toHaveValue("Places to go");
  await audit(page);
  await user.fill("Name", "Trips");
  await user.press("Create the collection");
  await expect(heading(page)).toHaveText("Trips");

  await user.follow("Rename or describe");
  await user.fill("Name", "Journeys");
  await account.post("/collections/2/edit", { name: "Voyages" });
  await user.press("Save");
  await expectRefusal(page, "EDIT_CONFLICT");
  await expect(page.locator(".saved-version")).toContainText("Voyages");
  await audit(page);
  await user.press("Save mine instead");
  await expect(heading(page)).toHaveText("Journeys");

  await user.follow("Save a link here");
  await user.fill("Web address", "site.test/harbour");
  await user.fill("Title", "The harbour");
  await user.press("Save");
  await expect(heading(page)).toHaveText("Journeys");
  await expect(rowTitles(page)).toHaveText(["The harbour"]);
  await audit(page);

  await user.follow("Delete");
  await expect(page.getByText("The link in it stays in your library.")).toBeVisible();
  await audit(page);
  await user.press("Delete it and keep the links");
  await expect(rowTitles(page)).toHaveText(["Recipes"]);
  await expect(row(page, "Recipes")).toContainText("0 links");
  await audit(page);
  await user.follow("Links");
  await expect(rowTitles(page)).toHaveText(["The harbour"]);
});

test("share a collection, and stop", async ({ page, context, user, account }) => {
  await account.post("/collections/new", { name: "Trips", description: "Places to go" });
  await account.save("The harbour", { collections: "1", notes: "a private thought" });
  await page.goto("/collections/1");
  await user.follow("Sharing");
  await expect(heading(page)).toHaveText("Sharing “Trips”");
  await inPlace(page, async () => {
    await user.press("Share this collection");
    await expect(notices(page)).toContainText("The collection is shared.");
  });
  await audit(page);
  const address = await user.field("Address of the page").inputValue();

  const login = await context.cookies();
  await context.clearCookies();
  await page.goto(address);
  await expect(rowTitles(page)).toHaveText(["The harbour"]);
  await expect(page.locator("body")).not.toContainText("a private thought");
  await audit(page);

  await context.addCookies(login);
  await page.goto("/collections/1/sharing");
  await user.press("Stop sharing");
  await expect(page.getByText("Only you can see this collection.")).toBeVisible();
  await page.goto(address);
  await expectRefusal(page, "SHARE_NOT_FOUND");
});
