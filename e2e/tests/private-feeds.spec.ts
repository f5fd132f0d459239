import { audit, expect, heading, notices, row, test } from "../support/index.ts";

test("get a private feed of a list and of a saved search, and revoke one", async ({ page, user, account, request }) => {
  await account.save("A heron on the quay");
  await account.post("/searches/new", { name: "Birds", q: "heron" });
  await page.goto("/links");
  await user.follow("Private feed");
  await expect(heading(page)).toHaveText("Private feed");
  await audit(page);
  await user.press("Get the address");
  const address = await user.field("Address of the Atom feed").inputValue();
  await audit(page);
  expect(await (await request.get(address)).text()).toContain("<title>A heron on the quay</title>");

  await page.goto("/searches");
  await user.follow("Private feed");
  await user.press("Get the address");
  await user.follow("All private feeds");
  await expect(row(page, "Birds")).toContainText("Never used");
  await expect(row(page, "Unread")).toContainText("Last used");
  await expect(row(page, "Unread").getByRole("textbox")).toHaveValue(address);
  await audit(page);

  await row(page, "Unread").getByRole("link", { name: "Revoke" }).click();
  await expect(heading(page)).toHaveText("Revoke this private feed?");
  await audit(page);
  await user.press("Revoke the feed");
  await expect(notices(page)).toContainText("Private feed revoked.");
  await expect(row(page, "Unread")).toHaveCount(0);
  expect((await request.get(address)).status()).toBe(404);
});
