import { audit, email, expect, loaded, notices, rowTitles, scripted, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("a large change shows its progress, and then its list with an Undo", async ({
  page,
  server,
  user,
  account: _,
}) => {
  test.slow();
  // Several seconds of work.
  const addresses = Array.from({ length: 3000 }, (_, n) => `https://site.test/${n}`);
  const tags = Array.from({ length: 50 }, (_, n) => `t${n}`);
  server.cli(["import", "--user", email, "-"], addresses.join("\n"));
  await page.goto("/links?view=all");
  await loaded(page);
  await page.getByText("Change several", { exact: true }).press("Enter");
  await page.getByRole("radio", { name: "The ticked links" }).press("ArrowDown");
  await user.field("What to do").selectOption({ label: "Add tags" });
  await user.fill("Tags to add", tags.join(","));
  await user.press("Apply");

  await expect(page.getByRole("progressbar", { name: "Changing your links" })).toBeVisible();
  await expect(page).toHaveURL(/\/links\?view=all$/);
  await expect(rowTitles(page)).toHaveCount(0);
  await audit(page);

  await expect(async () => {
    if (!scripted()) await page.getByRole("link", { name: "Check again" }).click();
    await expect(notices(page)).toContainText("3,000 links tagged.", { timeout: 500 });
  }).toPass();
  await expect(notices(page).getByRole("button", { name: "Undo" })).toBeVisible();
  await expect(rowTitles(page)).toHaveCount(50);
  await expect(user.field("Tags to add")).toHaveValue("");
});
