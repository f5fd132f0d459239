import {
  audit,
  back,
  email,
  expect,
  expectRefusal,
  forward,
  heading,
  inPlace,
  notices,
  password,
  test,
} from "../support/index.ts";

test("a newcomer makes the first account, signs out and signs in", async ({ page, user }) => {
  await page.goto("/");
  await expect(heading(page)).toHaveText("Welcome to Dogear");
  await audit(page);

  await user.fill("E-mail address", "reader");
  await user.fill("Password", "short");
  await inPlace(page, async () => {
    await user.press("Create the account");
    await expectRefusal(page, "INVALID_EMAIL");
    await expectRefusal(page, "TOO_SHORT");
  });
  await expect(user.field("E-mail address")).toHaveValue("reader");
  await expect(user.field("Password")).toHaveValue("");
  await audit(page);

  await user.fill("E-mail address", "Reader@Example.com");
  await user.fill("Password", password);
  await user.press("Create the account");
  await expect(notices(page)).toContainText("Your account is ready.");
  await expect(page.getByRole("heading", { name: "Nothing saved yet" })).toBeVisible();
  await audit(page);

  await user.press("Sign out");
  await expect(notices(page)).toContainText("You are signed out.");
  await page.goto("/trash");
  await expect(page).toHaveURL("/login?redirect_to=%2Ftrash");
  await audit(page);

  await user.fill("E-mail address", email);
  await user.fill("Password", "not the password");
  await inPlace(page, async () => {
    await user.press("Sign in");
    await expectRefusal(page, "INVALID_CREDENTIALS");
  });
  await expect(user.field("Password")).toHaveValue("");
  await audit(page);

  await user.fill("Password", password);
  await user.press("Sign in");
  await expect(page).toHaveURL("/trash");
  await expect(page).toHaveTitle("Trash · Dogear");
});

test("Back shows whole pages, and none after sign-out", async ({ page, user, account }) => {
  await account.save("A private matter");
  await page.goto("/links");
  await user.press("Star");
  await expect(notices(page)).toContainText("Starred.");
  await user.follow("Trash");
  await expect(heading(page)).toHaveText("Trash");

  for (const move of [() => back(page), () => page.reload()]) {
    await move();
    await expect(page.getByRole("navigation", { name: "Main" })).toBeVisible();
    await expect(page.getByRole("link", { name: "A private matter" })).toBeVisible();
  }
  await forward(page);
  await expect(heading(page)).toHaveText("Trash");

  await user.press("Sign out");
  await expect(notices(page)).toContainText("You are signed out.");
  await back(page);
  await expect(page).toHaveURL("/login?redirect_to=%2Ftrash");
  await back(page);
  await expect(page).toHaveURL(/\/login\?redirect_to=%2Flinks(#link-1)?$/);
  await expect(heading(page)).toHaveText("Sign in");
});

test("the pages of last resort say what is wrong and lead on", { tag: "@once" }, async ({ page, user, server }) => {
  server.cli(["user", "add", email], `${password}\n`);
  const visit = async (path: string, status: number, code: string) => {
    expect((await page.goto(path))?.status()).toBe(status);
    await expectRefusal(page, code);
    await audit(page);
  };
  await visit("/registration", 403, "REGISTRATION_CLOSED");
  await page.goto("/login");
  await user.fill("E-mail address", email);
  await user.fill("Password", password);
  await user.press("Sign in");
  await expect(page).toHaveURL("/links");

  await visit("/links?cursor=nonsense", 400, "INVALID_CURSOR");
  await visit("/logout", 405, "METHOD_NOT_ALLOWED");
  await visit("/links/999", 404, "LINK_NOT_FOUND");
  await user.follow("About this error");
  await expect(page.locator(":target")).toContainText("This link is not in your library");
  await audit(page);
});

test.describe("with open registration", () => {
  test.use({ flags: "--registration open" });

  test("an address that is taken leads to sign-in", { tag: "@once" }, async ({ page, user, account }) => {
    await account.post("/logout");
    await page.goto("/login");
    await user.follow("Create an account");
    await expect(heading(page)).toHaveText("Create an account");
    await user.fill("E-mail address", email);
    await user.fill("Password", password);
    await user.press("Create the account");
    await expectRefusal(page, "EMAIL_TAKEN");
    await audit(page);
    await user.follow("I already have an account");
    await expect(heading(page)).toHaveText("Sign in");
  });
});
