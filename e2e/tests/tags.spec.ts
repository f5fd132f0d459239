import { audit, expect, expectRefusal, heading, notices, row, rowTitles, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("find, rename, merge and delete tags", async ({ page, user, account }) => {
  await page.goto("/tags");
  await expect(page.getByRole("heading", { name: "No tags yet" })).toBeVisible();
  await audit(page);

  const long = "w".repeat(100);
  await account.save("Harbour", { tags: `sea, summer, ${long}` });
  await account.save("Beach", { tags: "Sea, été" });
  await page.reload();
  await expect(row(page, "sea")).toContainText("2 links");
  await audit(page);

  await user.within(row(page, "summer")).follow("Rename");
  await user.fill("Name", "ÉTÉ");
  await user.press("Rename tag");
  await expectRefusal(page, "TAG_NAME_TAKEN");
  await audit(page);
  await user.follow("Merge into “ÉTÉ” instead");
  await expect(user.field("Tag to keep")).toHaveValue("ÉTÉ");
  await audit(page);
  await user.press("Merge tags");
  await expect(notices(page)).toContainText("“summer” was merged into “été”.");
  await expect(row(page, "été")).toContainText("2 links");

  await user.within(row(page, long)).follow("Delete");
  await expect(heading(page)).toContainText("Delete the tag");
  await audit(page);
  await user.press("Delete tag");
  await expect(rowTitles(page)).toHaveText(["sea", "été"]);

  await user.fill("Find a tag", "SE");
  await user.press("Find");
  await expect(rowTitles(page)).toHaveText(["sea"]);
  await user.follow("Rename");
  await user.fill("Name", "Open Sea");
  await user.press("Rename tag");
  await expect(rowTitles(page)).toHaveText(["Open Sea"]);

  await user.follow("Open Sea");
  await expect(rowTitles(page)).toHaveText(["Beach", "Harbour"]);
});
