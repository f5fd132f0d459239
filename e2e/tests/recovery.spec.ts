import { audit, email, expect, expectRefusal, heading, inPlace, notices, password, test } from "../support/index.ts";
import { Mailbox } from "../support/mailbox.ts";

const base = "http://read.example.com";

const mailing = test.extend<{ mailbox: Mailbox }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  mailbox: async ({}, use) => {
    const mailbox = new Mailbox();
    await mailbox.start();
    await use(mailbox);
    mailbox.stop();
  },
  flags: ({ mailbox }, use) => use(`--smtp-url ${mailbox.url} --base-url ${base} --mail-from dogear@example.com`),
});

mailing("a forgotten password is reset by mail, once", async ({ page, user, server, mailbox }) => {
  server.cli(["user", "add", email], password);
  await page.goto("/login");
  await user.follow("Forgot your password?");
  await expect(heading(page)).toHaveText("Reset your password");
  await audit(page);

  await user.fill("E-mail address", "reader");
  await inPlace(page, async () => {
    await user.press("Send the link");
    await expectRefusal(page, "INVALID_EMAIL");
  });
  await expect(user.field("E-mail address")).toHaveValue("reader");
  await user.fill("E-mail address", email);
  await user.press("Send the link");
  await expect(heading(page)).toHaveText("Check your mail");
  await audit(page);

  const mail = await mailbox.next();
  expect(mail.to).toBe(email);
  const link = new URL(/^http\S+$/m.exec(mail.body)?.[0] ?? "");
  expect(link.origin).toBe(base);
  await page.goto(link.pathname);
  await expect(page.getByRole("main")).toContainText(email);
  await expect(page.locator("[autocomplete=username]")).toBeHidden();
  await user.fill("New password", "short");
  await inPlace(page, async () => {
    await user.press("Save and sign in");
    await expectRefusal(page, "TOO_SHORT");
  });
  await audit(page);

  await user.fill("New password", "a freshly chosen phrase");
  await user.press("Save and sign in");
  await expect(page).toHaveURL("/links");
  await expect(notices(page)).toContainText("Your password is changed");

  await page.goto(link.pathname);
  await expectRefusal(page, "RESET_LINK_USED");
  await audit(page);
  await user.follow("Ask for a new link");
  await expect(heading(page)).toHaveText("Reset your password");
  expect(server.log).not.toContain(link.pathname);
});

test("without a mail server, the page says to ask the admin", async ({ page, user, server }) => {
  server.cli(["user", "add", email], password);
  await page.goto("/password/forgot");
  await expect(page.getByRole("main")).toContainText("Ask the admin");
  await audit(page);
  await user.follow("Back to sign-in");
  await expect(heading(page)).toHaveText("Sign in");
});
