import { audit, email, expect, expectRefusal, heading, inPlace, loaded, row, test } from "../support/index.ts";

test("connect an app, see why it was refused, and revoke its token", async ({ page, user, account: _, request }) => {
  await page.goto("/settings");
  await user.follow("Connect an app");
  await expect(page.getByText("works only on this computer")).toBeVisible();
  await inPlace(page, async () => {
    await user.press("Show what to type");
    await expectRefusal(page, "REQUIRED");
  });
  await audit(page);

  await page.getByRole("combobox", { name: "App" }).focus();
  await page.keyboard.type("Net");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await inPlace(page, async () => {
    await user.press("Show what to type");
    await expect(page.getByRole("heading", { name: "“NetNewsWire” is ready" })).toBeFocused();
  });
  await expect(user.field("Username or Email")).toHaveValue(email);
  await expect(user.field("API URL")).toHaveValue(`${new URL(page.url()).origin}/api/greader.php`);
  await audit(page);
  const secret = await user.field("Password").inputValue();
  const refused = await request.post("/api/tags/", {
    headers: { Authorization: `Token ${secret}` },
    data: { name: "a" },
  });
  expect(refused.status()).toBe(403);

  await user.follow("Done");
  await expect(row(page, "NetNewsWire")).toContainText("This token can read your library, but not change it.");
  expect(await page.content()).not.toContain(secret);
  await audit(page);

  await user.follow("Revoke");
  await user.press("Revoke the token");
  await expect(heading(page)).toHaveText("Connect an app");
  await expect(page.getByText("No tokens yet")).toBeVisible();
});

test("a double click makes one token, whose secret a button copies", { tag: "@script" }, async ({
  page,
  user,
  account: _,
  context,
}) => {
  await context.grantPermissions(["clipboard-read"]);
  await page.goto("/settings/apps");
  await page.getByRole("combobox", { name: "App" }).selectOption("Pinkt");
  await page.getByRole("button", { name: "Show what to type" }).dblclick();
  const token = page.locator(".field").filter({ hasText: "API Token" });
  await user.within(token).press("Copy");
  await expect(token.getByRole("button", { name: "Copied" })).toBeFocused();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await user.field("API Token").inputValue());

  await user.follow("Done");
  await expect(page.locator(".row")).toHaveCount(1);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 400, height: 640 } });

  test("a double tap on Revoke does not also confirm", { tag: "@script" }, async ({ page, user, account: _ }) => {
    await page.goto("/settings/apps");
    await page.getByRole("combobox", { name: "App" }).selectOption("Pinkt");
    await user.press("Show what to type");
    await expect(user.field("API Token")).toBeVisible();
    // The taps are no time apart, and the browser does not count them.
    await page.addInitScript(() => {
      Object.defineProperty(Event.prototype, "timeStamp", { value: 0 });
      Object.defineProperty(UIEvent.prototype, "detail", { value: 1 });
      Object.defineProperty(performance, "timeOrigin", { value: 0 });
    });
    const tapAtTheCorner = async (selector: string) => {
      await loaded(page);
      await page.locator(selector).evaluate((button) => {
        button.style.cssText = "position: fixed; z-index: 9; inset: 100px auto auto 300px";
      });
      await page.touchscreen.tap(310, 110);
    };
    await page.goto("/settings/apps");
    await tapAtTheCorner(".row a.button");
    await expect(page).toHaveURL(/revoke/);
    await loaded(page);
    await page.evaluate(() => {
      const note = (event: Event) => document.body.setAttribute("data-ignored", String(event.defaultPrevented));
      addEventListener("click", note, { capture: true });
    });
    await tapAtTheCorner("button.danger");
    await expect(page.locator("body")).toHaveAttribute("data-ignored", "true");
  });
});
