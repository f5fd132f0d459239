import {
  audit,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("star, mark as read, trash, undo, restore and empty the trash", async ({ page, user, account }) => {
  const third = await account.save("Third");
  await account.save("Second");
  await account.save("First");
  const expectFocusOn = async (role: "link" | "button", name: string) => {
    if (scripted()) await expect(page.getByRole(role, { name, exact: true })).toBeFocused();
  };
  await page.goto("/links");

  await inPlace(page, async () => {
    await user.within(row(page, "Second")).press("Star");
    await expect(notices(page)).toContainText("Starred.");
    await expectFocusOn("button", "Unstar");
    await user.press("Unstar");
    await expect(notices(page)).toContainText("Star removed.");

    await user.within(row(page, "Second")).press("Move to trash");
    await expect(rowTitles(page)).toHaveText(["First", "Third"]);
    await expectFocusOn("link", "Third");
    await audit(page);
    await user.press("Undo");
    await expect(rowTitles(page)).toHaveText(["First", "Second", "Third"]);
    await expectFocusOn("link", "Second");

    await user.within(row(page, "Third")).press("Mark as read");
    await expect(rowTitles(page)).toHaveText(["First", "Second"]);
    await expectFocusOn("link", "Second");
    await user.within(row(page, "First")).press("Move to trash");
    await expect(rowTitles(page)).toHaveText(["Second"]);
    await user.press("Move to trash");
    await expect(page.getByRole("heading", { name: "All read" })).toBeVisible();
    if (scripted()) await expect(page.locator(".empty")).toBeFocused();
  });

  await user.follow("Trash");
  await expect(rowTitles(page)).toHaveCount(2);
  await audit(page);
  await inPlace(page, async () => {
    await user.within(row(page, "First")).press("Restore");
    await expect(rowTitles(page)).toHaveText(["Second"]);
    await expectFocusOn("button", "Restore");
  });

  await user.follow("Empty the trash");
  await expect(page.getByText("This deletes 1 link for good")).toBeVisible();
  await audit(page);
  await account.post(`${third}/trash`); // after the question was asked, so it must be spared
  await user.press("Delete for good");
  await expect(notices(page)).toContainText("1 link was deleted for good.");
  await expect(rowTitles(page)).toHaveText(["Third"]);
  await user.follow("Links");
  await expect(rowTitles(page)).toHaveText(["First"]);
});

test("edit from the list: in place with scripts, on a page without", async ({ page, user, account, site }) => {
  await account.save("Other");
  await account.save("Draft title");
  const editor = user.within(page.locator("form[action$='/edit']"));
  const edit = page.getByRole("link", { name: "Edit" }).first();
  await page.goto("/links");

  await inPlace(page, async () => {
    await user.within(row(page, "Draft title")).follow("Edit");
    await expect(editor.field("Title")).toBeFocused();
    await editor.fill("Title", "Never saved");
    await editor.follow("Cancel");
    await expect(editor.field("Title")).toHaveCount(0);
    if (scripted()) await expect(edit).toBeFocused();

    await user.within(row(page, "Draft title")).follow("Edit");
    await expect(editor.field("Title")).toHaveValue("Draft title");
    await editor.fill("Title", "Final title");
    await editor.fill("Web address", "");
    await editor.press("Save");
    await expectRefusal(page, "REQUIRED");
    await audit(page);

    await editor.fill("Web address", `${site.url}/moved`);
    await editor.fill("Notes", "Typed before the list changed");
    if (scripted()) {
      await user.within(row(page, "Other")).press("Mark as read");
      await expect(rowTitles(page)).toHaveText(["Draft title"]);
      await expect(editor.field("Notes")).toHaveValue("Typed before the list changed");
    }
    await editor.press("Save");
    await expect(notices(page)).toContainText("Changes saved.");
  });
  await expect(row(page, "Final title")).toContainText("Notes");
  await expect(editor.field("Title")).toHaveCount(0);
  await expect(page).toHaveTitle("Unread · Dogear");
  if (scripted()) await expect(row(page, "Final title").locator(":focus")).toHaveCount(1);
});

test("a long list comes in pages that a new link does not shift", async ({ page, user, account, site }) => {
  await account.save("Oldest");
  await Promise.all(
    Array.from({ length: 50 }, (_, n) =>
      account.post("/links/new", { url: `${site.url}/${n}`, redirect_to: "/trash" }),
    ),
  );
  await page.goto("/links");
  await expect(rowTitles(page)).toHaveCount(50);
  await account.save("Newest");
  await user.follow("Older");
  await expect(rowTitles(page)).toHaveText(["Oldest"]);
  await audit(page);
  await user.follow("Back to the newest");
  await expect(rowTitles(page).first()).toHaveText("Newest");
  await user.follow("Newest");
  await expect(heading(page)).toHaveText("Newest");
  await expect(page.getByText("started with --fetch-from none")).toBeVisible();
});
