import { email, expect, password, test } from "../support/index.ts";

test("a long search outlasts signing in, and a reload", async ({ page, context, account: _, user }) => {
  const text = "港".repeat(450);
  await context.clearCookies();
  await page.goto(`/links?q=${text}`);
  await page.locator("[name=email]").fill(email);
  await page.locator("[name=password]").fill(password);
  await user.press("Sign in");
  await expect(page).toHaveURL(/\/links\?kept=/);
  await expect(page.locator("[role=search] [name=q]")).toHaveValue(text);
  await page.reload();
  await expect(page.locator("[role=search] [name=q]")).toHaveValue(text);
});
