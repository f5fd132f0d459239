import {
  article,
  audit,
  email,
  expect,
  expectNoSidewaysScrolling,
  feed,
  heading,
  loaded,
  notices,
  password,
  test,
} from "../support/index.ts";

const pages = `/links /links/new /links/1/edit /collections /collections/1 /collections/1/sharing /tags /trash
  /news /news/1 /feeds /feeds/1 /import /export /settings /settings/preferences /settings/tokens /admin/users
  /help /help/errors`.split(/\s+/);

test.describe("a French browser", () => {
  test.use({ locale: "fr-CA" });

  test("switches to Dutch before registering, and the account keeps it", async ({ page, context, user }) => {
    const html = page.locator("html");
    await page.goto("/registration?redirect_to=%2Ftags");
    await expect(html).toHaveAttribute("lang", "fr");
    await user.press("Créer le compte");
    await expect(page.locator(".error-summary")).toContainText("Il y a un problème");
    await expect(page).toHaveTitle(/^Erreur\s: /);
    await audit(page);

    await user.follow("Nederlands");
    await expect(html).toHaveAttribute("lang", "nl");
    await expect(page.getByRole("link", { name: "Nederlands" })).toHaveAttribute("aria-current", "true");
    await audit(page);
    await user.fill("E-mailadres", email);
    await user.fill("Wachtwoord", password);
    await user.press("Account aanmaken");
    await expect(page).toHaveURL("/tags");

    await context.clearCookies({ name: "dogear_language" });
    await page.reload();
    await expect(html).toHaveAttribute("lang", "nl");
  });

  test("hears of a lost connection in French", { tag: "@script" }, async ({ page, context, user, account: _ }) => {
    await page.goto("/links");
    await loaded(page);
    await context.setOffline(true);
    await user.press("Se déconnecter");
    await expect(notices(page)).toContainText("Dogear est injoignable");
    await expect(notices(page).getByRole("button", { name: "Fermer" })).toBeVisible();
  });
});

for (const [locale, language] of [
  ["fr-FR", "fr"],
  ["nl-BE", "nl"],
]) {
  test.describe(locale, () => {
    test.use({ locale, viewport: { width: 320, height: 640 } });

    test("pages fit 320 px, and an article keeps its language", async ({ page, site, account }) => {
      const link = "/links/1";
      await account.post("/links/new", { url: site.set("/quay", article("The quay")), tags: "sea" });
      await account.post("/collections/new", { name: "Trips" });
      await account.post("/feeds/new", { url: site.set("/feed", feed("Harbour", ["Tides"])) });
      await account.fetched(link);

      await page.goto(link);
      await expect(page.locator("html")).toHaveAttribute("lang", language);
      await expect(heading(page)).toHaveAttribute("lang", "en");
      await expect(page.locator(".prose")).toHaveAttribute("lang", "en");
      await audit(page);

      for (const path of pages) {
        expect((await page.goto(path))?.status(), path).toBe(200);
        await expectNoSidewaysScrolling(page);
      }
    });
  });
}
