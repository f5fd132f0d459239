import type { Page } from "@playwright/test";
import { audit, email, expect, loaded, notices, rowTitles, scripted, test, type User } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test.beforeEach(({ server, account: _ }) => {
  const addresses = Array.from({ length: 3000 }, (_, n) => `https://site.test/${n}`);
  server.cli(["import", "--user", email, "-"], addresses.join("\n"));
});

/** Starts several seconds of work. */
async function tagEverything(page: Page, user: User) {
  await page.goto("/links?view=all");
  await loaded(page);
  await page.getByText("Change several", { exact: true }).press("Enter");
  await page.getByRole("radio", { name: "The ticked links" }).press("ArrowDown");
  await user.field("What to do").selectOption({ label: "Add tags" });
  await user.fill("Tags to add", Array.from({ length: 50 }, (_, n) => `t${n}`).join(","));
  await user.press("Apply");
}

const progress = (page: Page) => page.getByRole("progressbar", { name: "Changing your links" });

test("a large change shows its progress, and then its list with an Undo", async ({ page, user }) => {
  await tagEverything(page, user);
  await expect(progress(page)).toBeVisible();
  await expect(page.locator("body[data-shortcuts=off]")).toBeVisible();
  await expect(page).toHaveURL(/\/links\?view=all$/);

  await expect(async () => {
    if (!scripted()) await page.getByRole("link", { name: "Check again" }).click();
    await expect(notices(page)).toContainText("3000 links tagged.", { timeout: 1000 });
  }).toPass({ timeout: 60_000 });
  await expect(notices(page).getByRole("button", { name: "Undo" })).toBeVisible();
  await expect(rowTitles(page)).toHaveCount(50);
  await expect(user.field("Tags to add")).toHaveValue("");
});

test("a large change does not lead away from typing @once", async ({ page, user, line }) => {
  await line.hold();
  await tagEverything(page, user);
  const field = user.field("Web address");
  await field.fill("example.com/half");
  await (await line.next("/links/bulk")).answer();
  await expect(notices(page)).toContainText("The change is under way.");
  await expect(field).toBeFocused();
  await expect(page.locator("#rows > .row").first()).toContainText("t0", { timeout: 60_000 });
  await expect(field).toHaveValue("example.com/half");
});

test("the progress is accessible, and leads to sign-in when the login has ended @once", async ({
  page,
  user,
  account,
  line,
}) => {
  await line.hold(/^GET \/progress/);
  await tagEverything(page, user);
  await expect(progress(page)).toBeVisible();
  await audit(page);
  await account.post("/logout", {}, "/help");
  await (await line.next()).answer();
  await expect(page).toHaveURL(/\/login\?redirect_to=/);
});
