import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page, test } from "@playwright/test";

const wcag = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Whether this project runs the page's scripts. */
export const scripted = () => test.info().project.name !== "no-js";

/** The live region. */
export const notices = (page: Page) => page.locator("#notices");

/** The entry of a list that has this heading. */
export const row = (page: Page, name: string) =>
  page.getByRole("listitem").filter({ has: page.getByRole("heading", { name, exact: true }) });

/** The headings of a list's entries, in order. */
export const rowTitles = (page: Page) => page.locator(".row .summary").getByRole("heading");

/** The page's main heading. */
export const heading = (page: Page) => page.getByRole("heading", { level: 1 });

/** Expects a refused form: a summary that shows this code and has the focus, and "Error:" in the title. */
export async function expectRefusal(page: Page, code: string) {
  const summary = page.locator(".error-summary");
  await expect(summary.locator(`[data-code=${code}]`).first()).toBeVisible();
  await expect(summary).toBeFocused();
  await expect(page).toHaveTitle(/^Error: (?!Error:)/);
}

/** Runs steps that must not load a page when scripts are on. End them by expecting their result. */
export async function inPlace(page: Page, steps: () => Promise<void>) {
  if (!scripted()) return steps();
  await page.waitForLoadState();
  const loadedAt = () => page.evaluate(() => performance.timeOrigin);
  const before = await loadedAt();
  await steps();
  expect(await loadedAt(), "the time of the last page load").toBe(before);
}

/** Checks the page as it stands for WCAG 2.2 AA, light and dark, and at 320 px. Only in the js project. */
export async function audit(page: Page) {
  if (test.info().project.name !== "js") return;
  await page.waitForLoadState();
  const size = page.viewportSize();
  await expectNoViolation(page, "light", axe(page).withTags(wcag));

  // Only what colour or width can change is checked a second time.
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 320, height: 640 });
  const rules = ["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable"];
  await expectNoViolation(page, "dark, 320 px", axe(page).withRules(rules));
  const overflow = await page.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth);
  expect.soft(overflow, `sideways scrolling on ${page.url()}`).toBe(0);

  await page.emulateMedia({ colorScheme: "light" });
  if (size) await page.setViewportSize(size);
}

// Legacy mode saves opening a second tab for each run; it differs only for frames, and we have none.
const axe = (page: Page) => new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });

async function expectNoViolation(page: Page, look: string, builder: AxeBuilder) {
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map((animation) => animation.finished)));
  const { violations } = await builder.analyze();
  const found = violations.flatMap(({ id, nodes }) => nodes.map((n) => `${id} at ${n.target}: ${n.failureSummary}`));
  expect.soft(found, `axe on ${page.url()} (${look})`).toEqual([]);
}
