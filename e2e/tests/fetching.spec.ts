import { article, expect, inPlace, opening, rowTitles, settled, test, walks } from "../support/index.ts";

test("every row that says “Fetching…” updates by itself", { tag: "@once" }, async ({ page, user, library, site }) => {
  const titles = walks(7);
  const pages = titles.map((title) => site.hold(new URL(library.address(title)).pathname));
  await library.add(titles);
  await page.goto("/links");
  await expect(page.getByText("Fetching…")).toHaveCount(7);
  await inPlace(page, async () => {
    await user.fill("Web address", "site.test/half-typed");
    for (const [index, { release }] of pages.entries()) release(article(titles[index]));
    // A site is asked for one page a second at most.
    await expect(page.getByText("Fetching…")).toHaveCount(0, { timeout: 20_000 });
  });
  await expect(page.locator(".row", { hasText: opening })).toHaveCount(7);
  await expect(rowTitles(page)).toHaveText(titles);
  await expect(user.field("Web address")).toHaveValue("site.test/half-typed");
  await expect(user.field("Web address")).toBeFocused();
});

test("a poll that finds the login expired leaves the page alone", { tag: "@once" }, async ({
  page,
  context,
  user,
  library,
  site,
}) => {
  site.hold("/Alder");
  await library.add(["Alder"]);
  await page.goto("/links");
  await inPlace(page, async () => {
    await user.fill("Web address", "site.test/half");
    const poll = page.waitForResponse((response) => response.headers()["x-error-code"] === "UNAUTHORIZED");
    await context.clearCookies();
    await poll;
    await page.keyboard.type("-typed");
    await settled(page);
    await expect(user.field("Web address")).toHaveValue("site.test/half-typed");
  });
  await expect(page).toHaveURL("/links");
});
