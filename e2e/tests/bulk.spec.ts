import { audit, expect, expectRefusal, inPlace, loaded, notices, rowTitles, scripted, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("change the ticked links or all of them, mend a refusal, and undo", async ({ page, user, account }) => {
  for (const title of ["Third", "Second", "First"]) await account.save(title);
  const box = (name: string) => page.getByRole("checkbox", { name, exact: true });
  const openBar = async () => {
    await loaded(page);
    await page.getByText("Change several", { exact: true }).press("Enter");
  };
  const choose = (label: string) => user.field("What to do").selectOption({ label });
  await page.goto("/links");
  await expect(box("First")).toBeHidden();

  await inPlace(page, async () => {
    await openBar();
    await choose("Add tags");
    await user.fill("Tags to add", "walks");
    await user.press("Apply");
    await expectRefusal(page, "BULK_NOTHING_TICKED");
    await expect(user.field("Tags to add")).toHaveValue("walks");

    await user.tick("First");
    await user.tick("Third");
    await user.fill("Tags to add", "");
    await user.press("Apply");
    await expectRefusal(page, "BULK_NO_TAG");
    await expect(box("First")).toBeChecked();
    await expect(box("Second")).not.toBeChecked();
    await audit(page);

    await user.fill("Tags to add", "walks");
    await user.press("Apply");
    await expect(notices(page)).toContainText("2 links tagged.");
    await expect(box("First")).toBeHidden();

    await openBar();
    await user.tick("Second");
    await choose("Mark as read");
    await expect(user.field("Tags to add")).toBeHidden();
    await user.press("Apply");
    await expect(rowTitles(page)).toHaveText(["First", "Third"]);

    await openBar();
    await expect(box("Tick all on this page")).toBeVisible({ visible: scripted() });
    await page.getByRole("radio", { name: "The ticked links" }).press("ArrowDown");
    await choose("Move to trash");
    await user.press("Apply");
    await expect(notices(page)).toContainText("2 links moved to the trash.");
    await expect(rowTitles(page)).toHaveCount(0);
    await user.press("Undo");
    await expect(rowTitles(page)).toHaveText(["First", "Third"]);
  });
});
