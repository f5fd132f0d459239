// Single sign-on and the second factor. The provider is another site, with a form of its own.

import { spawn } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Page } from "@playwright/test";
import { binary } from "../support/build.ts";
import {
  audit,
  back,
  test as base,
  button,
  email,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  password,
  type User,
} from "../support/index.ts";

type Provider = { flags: string; stop: () => Promise<void> };

const test = base.extend<{ provider: Provider }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  provider: async ({}, use) => {
    const child = spawn(binary("provider"), { stdio: ["ignore", "pipe", "inherit"] });
    const [flags] = await once(createInterface(child.stdout), "line");
    const stop = async () => {
      if (child.kill()) await once(child, "exit");
    };
    await use({ flags, stop });
    await stop();
  },
  flags: ({ provider }, use) => use(`${provider.flags} --oidc-name Porter --fetch-from none`),
  otherOrigin: ({ provider }, use) => use(new URL(provider.flags.split(" ")[1]).origin),
});

const notes = "Two lines,\nwith <angles> & “quotes”";

async function atProvider(page: Page, who: string, choice = "Allow") {
  await expect(heading(page)).toHaveText("Provider");
  await page.getByLabel("Who").fill(who);
  await button(page, choice).click();
}

/** What an authenticator app shows, some steps of 30 seconds from now. */
function codeFor(key: string, steps = 0) {
  const bits = [...key].map((letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  const secret = Buffer.from((bits.join("").match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
  const step = Buffer.alloc(8);
  step.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000) + steps));
  const mac = createHmac("sha1", secret).update(step).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

/** Ends on the sign-in page, with a note waiting. */
async function expireWhileTyping(page: Page, user: User) {
  await page.goto("/links/new");
  await user.fill("Notes", notes);
  await page.context().clearCookies();
  await user.press("Save");
  await expect(heading(page)).toHaveText("Sign in");
}

async function expectNoteBack(page: Page, user: User) {
  await expect(page).toHaveURL("/links/new");
  await expect(user.field("Notes")).toHaveValue(notes);
}

test("connect an account, and a note outlasts the way to the provider", async ({
  page,
  user,
  account: _,
  provider,
}) => {
  await page.goto("/settings");
  await user.follow("Single sign-on");
  await user.fill("Current password", "a guess");
  await inPlace(page, async () => {
    await user.press("Connect");
    await expectRefusal(page, "WRONG_PASSWORD");
  });
  await audit(page);
  await user.fill("Current password", password);
  await user.press("Connect");
  await atProvider(page, "work@example.com");
  await expect(notices(page)).toContainText("You can now sign in with Porter.");
  await audit(page);

  await expireWhileTyping(page, user);
  await user.follow("Sign in with Porter");
  await atProvider(page, "", "Deny");
  await expectRefusal(page, "OIDC_ACCESS_DENIED");
  await audit(page);
  await user.follow("Sign in with Porter");
  await atProvider(page, "work@example.com");
  await expectNoteBack(page, user);

  await test.step("Back leads to a sign-in that is over", async () => {
    await back(page);
    await atProvider(page, "work@example.com");
    await expectRefusal(page, "OIDC_STATE_EXPIRED");
    await audit(page);
    await user.follow("Continue");
    await expectNoteBack(page, user);
  });

  await test.step("the password works while the provider is down", async () => {
    await provider.stop();
    await user.press("Sign out");
    await user.follow("Sign in with Porter");
    await expectRefusal(page, "OIDC_PROVIDER_UNREACHABLE");
    await user.signIn();
  });
});

test("an account from the provider confirms a change by signing in afresh", async ({ page, user }) => {
  await page.goto("/");
  await audit(page);
  await user.follow("Create an account with Porter");
  await atProvider(page, email);
  await expect(notices(page)).toContainText("Your account is ready.");

  await page.goto("/settings");
  await user.follow("Set a password");
  await expect(heading(page)).toHaveText("Confirm that it is you");
  await audit(page);
  await user.press("Sign in afresh");
  await atProvider(page, "someone.else@example.com");
  await expectRefusal(page, "OIDC_OTHER_IDENTITY");
  await user.press("Sign in afresh");
  await atProvider(page, email);
  await expect(heading(page)).toHaveText("Set a password");
  await user.fill("New password", password);
  await user.press("Set the password");
  await expect(notices(page)).toContainText("Your password is set");
  await user.press("Sign out");
  await user.signIn();
});

base("turn on the second factor, and a note outlasts the code", async ({ page, user, account: _ }) => {
  const givePassword = async () => {
    await user.fill("E-mail address", email);
    await user.fill("Password", password);
    await user.press("Sign in");
    await expect(heading(page)).toHaveText("Enter your code");
    await expect(user.field("Code")).toBeFocused();
  };

  await page.goto("/settings");
  await user.follow("Two-factor sign-in");
  const key = await page.getByRole("textbox", { name: "Key" }).inputValue();
  await expect(page.getByRole("img", { name: "QR code of the key" })).toHaveJSProperty("naturalWidth", 464);
  await user.fill("Code", "24680");
  await user.fill("Current password", password);
  await inPlace(page, async () => {
    await user.press("Turn on");
    await expectRefusal(page, "WRONG_CODE");
  });
  await audit(page);
  const first = codeFor(key);
  await user.fill("Code", first);
  await user.fill("Current password", password);
  await user.press("Turn on");
  await expect(page.getByRole("heading", { name: "Two-factor sign-in is on" })).toBeFocused();
  const recovery = (await user.field("Recovery codes").inputValue()).split("\n");
  expect(recovery).toHaveLength(10);
  expect(await page.content()).not.toContain(key);
  await audit(page);
  await user.follow("I have kept them");
  await expect(page.getByRole("main")).toContainText("10 unused recovery codes");
  await audit(page);

  await expireWhileTyping(page, user);
  await givePassword();
  await user.fill("Code", first);
  await inPlace(page, async () => {
    await user.press("Sign in");
    await expectRefusal(page, "CODE_USED");
  });
  await audit(page);
  await user.fill("Code", codeFor(key, 1).replace(/^.../, "$& "));
  await user.press("Sign in");
  await expectNoteBack(page, user);

  await user.press("Sign out");
  await expect(heading(page)).toHaveText("Sign in");
  await givePassword();
  await user.fill("Code", recovery[0]);
  await user.press("Sign in");
  await expect(notices(page)).toContainText("You have 9 left.");
});

base("the browser keeps no code", { tag: "@once" }, async ({ page, user, account: _ }) => {
  await page.goto("/settings/two-factor");
  await user.fill("Code", "246801");
  await page.reload();
  await expect(user.field("Code")).toHaveValue("");
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toContain("246801");
});
