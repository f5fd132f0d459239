import { email, expect, password, test } from "../support/index.ts";
import { Server } from "../support/server.ts";

test("two instances on one host keep their logins apart", { tag: "@once" }, async ({ browser, server, site }) => {
  const other = new Server();
  const context = await browser.newContext({ proxy: { server: "http://blocked.invalid", bypass: "127.0.0.1" } });
  try {
    await other.start([]);
    const [first, second] = [await context.newPage(), await context.newPage()];
    await first.goto(`${server.url}/registration`);
    await second.goto(`${other.url}/registration`);
    for (const page of [first, second]) {
      await page.locator("[name=email]").fill(email);
      await page.locator("[name=password]").fill(password);
      await page.locator("[name=password]").press("Enter");
      await expect(page).toHaveURL(/\/links$/);
    }

    await second.goto(`${other.url}/links/new`);
    await second.locator("[name=url]").fill(`${site.url}/typed-before`);
    await first.reload();
    await first.locator("form[action='/logout']").evaluate((form: HTMLFormElement) => form.requestSubmit());
    await expect(first).toHaveURL(/\/login$/);
    await second.locator("[name=url]").press("Enter");
    await expect(second.locator("li.row")).toHaveCount(1);
  } finally {
    await context.close();
    await other.stop();
  }
});
