import type { Page } from "@playwright/test";
import { audit, email, expect, expectRefusal, heading, inPlace, notices, password, test } from "../support/index.ts";

/** Picks a radio as a keyboard does: from the group's chosen one, with the arrow keys. */
async function choose(page: Page, group: string, name: string) {
  const radios = page.getByRole("group", { name: group, exact: true });
  const wanted = radios.getByRole("radio", { name, exact: true });
  if (test.info().project.name !== "keyboard") return wanted.check();
  await radios.getByRole("radio", { checked: true }).focus();
  for (let presses = 0; presses < 4 && !(await wanted.isChecked()); presses++) await page.keyboard.press("ArrowDown");
}

test("preferences show at once, and on every page", async ({ page, user, account }) => {
  const link = await account.save("Herons");
  await page.goto("/settings");
  await user.follow("Preferences");
  await audit(page);
  await user.field("Time zone").focus();
  await page.keyboard.type("Tokyo");
  await choose(page, "Language", "Nederlands");
  await choose(page, "Theme", "Dark");
  await choose(page, "Reading font", "Sans serif");
  await choose(page, "Text size", "Large");
  await choose(page, "Keyboard shortcuts", "Off");
  await user.press("Save preferences");
  await expect(notices(page)).toContainText("Voorkeuren opgeslagen.");
  await expect(page.locator("html")).toHaveAttribute("lang", "nl");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(24, 26, 26)");
  await expect(page.getByText(/\d JST/)).toBeVisible();
  await audit(page);

  await account.fetched(link);
  await page.goto(link);
  await expect(page.locator(".prose")).toHaveCSS("font-size", "22px");
  await expect(page.locator(".prose")).toHaveCSS("font-family", /sans-serif$/);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("change the address and the password", async ({ page, user, account: _ }) => {
  await page.goto("/settings");
  await user.follow("Change e-mail address");
  await user.fill("New e-mail address", "moved@example.com");
  await user.fill("Current password", "a guess");
  await inPlace(page, async () => {
    await user.press("Change the address");
    await expectRefusal(page, "WRONG_PASSWORD");
  });
  await expect(user.field("New e-mail address")).toHaveValue("moved@example.com");
  await audit(page);
  await user.fill("Current password", password);
  await user.press("Change the address");
  await expect(page.getByText("Signed in as moved@example.com")).toBeVisible();

  await user.follow("Change password");
  await audit(page);
  await user.fill("Current password", password);
  await user.fill("New password", "some other long words");
  await user.press("Change the password");
  await expect(notices(page)).toContainText("Your password has been changed");
});

test("end another login", async ({ page, user, account: _, request }) => {
  const headers = { Accept: "text/html", "User-Agent": "Mozilla/5.0 (Android 15; Mobile) Firefox/140.0" };
  const csrf = /name="csrf" value="([^"]+)"/.exec(await (await request.get("/login", { headers })).text())?.[1] ?? "";
  await request.post("/login", { headers, form: { csrf, email, password } });
  await page.goto("/settings");
  await user.follow("Logins");
  await expect(page.getByRole("heading", { name: "Firefox on Android" })).toBeVisible();
  await audit(page);
  await inPlace(page, async () => {
    await user.press("End");
    await expect(page.getByText("You are not signed in anywhere else.")).toBeVisible();
  });
  expect((await request.get("/links", { headers, maxRedirects: 0 })).status()).toBe(303);
});

test("take the export, then delete the account", async ({ page, user, account, server }) => {
  const member = { email: "member@example.com", password };
  server.cli(["user", "add", member.email], password);
  await page.goto("/settings/delete");
  await expect(page.getByText("You are the only admin.")).toBeVisible();
  await account.post("/logout");
  await account.post("/login", member, "/login");
  await account.save("Herons");
  await page.goto("/settings");
  await user.follow("Delete account");
  await audit(page);
  const download = page.waitForEvent("download");
  await user.follow("Download JSON");
  expect((await download).suggestedFilename()).toMatch(/\.json$/);
  await user.press("Delete my account for good");
  await expectRefusal(page, "REQUIRED");
  await user.fill("Current password", password);
  await user.press("Delete my account for good");
  await expect(notices(page)).toContainText("Your account has been deleted.");
  await expect(heading(page)).toHaveText("Sign in");
});
