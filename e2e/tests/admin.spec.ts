import type { Page } from "@playwright/test";
import {
  audit,
  email,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  password,
  row,
  test,
  type User,
} from "../support/index.ts";

const guest = "sam@example.com";

async function invite(page: Page, user: User, name: string) {
  await user.follow("Invite someone");
  await user.fill("Name", name);
  await inPlace(page, async () => {
    await user.press("Create the invitation");
    await expect(user.field("Invitation link")).toBeFocused();
  });
  return user.field("Invitation link").inputValue();
}

test("invite someone, who registers once", async ({ page, user, account }) => {
  await page.goto("/settings");
  await user.follow("Accounts");
  await expect(row(page, email)).toContainText("Admin");
  await audit(page);
  const link = await invite(page, user, "Sam");
  await audit(page);
  await user.follow("I have copied it");
  await expect(row(page, "Sam")).toContainText("Expires");
  await audit(page);

  await account.post("/logout");
  await page.goto(link);
  await user.fill("E-mail address", guest);
  await user.fill("Password", "short");
  await user.press("Create the account");
  await expectRefusal(page, "TOO_SHORT");
  await expect(user.field("E-mail address")).toHaveValue(guest);
  await audit(page);
  await user.fill("Password", password);
  await user.press("Create the account");
  await expect(notices(page)).toContainText("Your account is ready.");

  expect((await page.goto("/admin/users"))?.status()).toBe(403);
  await page.goto(link);
  await expectRefusal(page, "INVITATION_USED");
});

test("revoke an invitation", async ({ page, user, account: _ }) => {
  await page.goto("/admin/users");
  const link = await invite(page, user, "Sam");
  await user.follow("I have copied it");
  await user.follow("Revoke");
  await expect(heading(page)).toHaveText("Revoke the invitation for “Sam”?");
  await audit(page);
  await user.press("Revoke the invitation");
  await expect(notices(page)).toContainText("Invitation revoked.");
  await page.goto(link);
  await expectRefusal(page, "INVITATION_REVOKED");
});

test.describe("with a second account", () => {
  test.use({ flags: "--registration open" });

  test.beforeEach(async ({ page, account }) => {
    await account.post("/logout");
    await account.post("/registration", { email: guest, password }, "/registration");
    await account.signInAfresh();
    await page.goto("/admin/users");
  });

  test("disable, enable, reset and delete it", async ({ page, user }) => {
    const theirs = user.within(row(page, guest));
    await inPlace(page, async () => {
      await theirs.press("Disable");
      await expect(row(page, guest)).toContainText("Disabled");
    });
    await audit(page);
    await theirs.press("Enable");

    await theirs.follow("Reset link");
    await user.press("Create the link");
    await expect(page.getByRole("textbox", { name: "Reset link" })).toHaveValue(/\/password\/reset\/\w+$/);
    await audit(page);
    await user.follow("I have copied it");

    await theirs.follow("Delete");
    await expect(heading(page)).toHaveText(`Delete ${guest}?`);
    await audit(page);
    await user.press("Delete the account");
    await expect(notices(page)).toContainText(`${guest} is deleted.`);
    await expect(row(page, guest)).toHaveCount(0);
  });

  test("the last admin steps down only after naming another", async ({ page, user }) => {
    await user.follow("Step down as admin");
    await user.press("Step down as admin");
    await expectRefusal(page, "CONFLICT");
    await audit(page);
    await user.follow("Cancel");
    await user.press("Make admin");
    await expect(notices(page)).toContainText(`${guest} is now an admin.`);
    await user.follow("Step down as admin");
    await user.press("Step down as admin");
    await expect(notices(page)).toContainText(`${email} is no longer an admin.`);
    await expect(page.getByRole("link", { name: "Accounts", exact: true })).toHaveCount(0);
  });
});
