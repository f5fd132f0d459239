import { audit, expect, expectRefusal, heading, inPlace, notices, row, test } from "../support/index.ts";

test("create a token, use it and revoke it", async ({ page, user, account, request }) => {
  await account.post("/collections/new", { name: "Recipes" });
  await page.goto("/links");
  await user.follow("Settings");
  await expect(heading(page)).toHaveText("Settings");
  await audit(page);
  await user.follow("API tokens");
  await expect(page.getByText("No tokens yet")).toBeVisible();
  await audit(page);
  await inPlace(page, async () => {
    await user.press("Create a token");
    await expectRefusal(page, "REQUIRED");
  });
  await audit(page);

  await user.fill("Name", "Phone");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await expect(user.field("Read only")).toBeChecked();
  await inPlace(page, async () => {
    await user.press("Create a token");
    await expect(user.field("Token")).toBeFocused();
  });
  await expect(user.field("Name")).toHaveCount(0);
  await expect(user.field("Base URL")).toHaveValue(new URL(page.url()).origin);
  await audit(page);
  const secret = await user.field("Token").inputValue();
  const listCollections = () => request.get("/api/v1/collections", { headers: { Authorization: `Bearer ${secret}` } });
  expect(await (await listCollections()).text()).toContain("Recipes");

  await user.follow("I have copied it");
  await expect(row(page, "Phone")).toContainText("Read only");
  await expect(row(page, "Phone")).toContainText("Last used");
  expect(await page.content()).not.toContain(secret);
  await audit(page);

  await user.follow("Revoke");
  await expect(heading(page)).toHaveText("Revoke “Phone”?");
  await audit(page);
  await user.press("Revoke the token");
  await expect(notices(page)).toContainText("Token revoked.");
  await expect(page.getByText("No tokens yet")).toBeVisible();
  expect((await listCollections()).status()).toBe(401);
});
