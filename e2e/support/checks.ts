import { expect, type Locator, type Page, test } from "@playwright/test";
import { expectNoViolation } from "./axe.ts";

const wcag = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Whether this project runs the page's scripts. */
export const scripted = () => test.info().project.name !== "no-js";

/** Waits until the page's scripts are at work, or a form would now and then be sent without htmx. */
export async function loaded(page: Page) {
  // Not waitForLoadState, which never ends on a page from the back/forward cache.
  const state = () => page.evaluate(() => document.readyState).catch(String);
  await expect.poll(state, { intervals: [20] }).toBe("complete");
}

/** Waits until the script has no request under way, waiting or due. First expect something that it did. */
export const settled = (page: Page) => expect(page.locator("main[data-busy]")).toHaveCount(0);

/** The live region. */
export const notices = (page: Page) => page.locator("#notices");

/** The notice of a failure with this code. */
export const failure = (page: Page, code: string) => notices(page).locator(`[role=alert] [data-code=${code}]`);

/** The entry of a list that has this heading. */
export const row = (page: Page, name: string) =>
  page.getByRole("listitem").filter({ has: page.getByRole("heading", { name, exact: true }) });

/** The headings of a list's entries, in order. */
export const rowTitles = (page: Page) => page.locator(".row .summary").getByRole("heading");

/** A button in a page, or in a part of one. */
export const button = (scope: Page | Locator, name: string) => scope.getByRole("button", { name, exact: true });

/** The form that edits the link with this path, in place or on its own page. */
export const editor = (page: Page, link: string) => page.locator(`form[action="${link}/edit"]`);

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
  await loaded(page);
  const loadedAt = () => page.evaluate(() => performance.timeOrigin);
  const before = await loadedAt();
  await steps();
  expect(await loadedAt(), "the time of the last page load").toBe(before);
}

/** Checks the page as it stands for WCAG 2.2 AA, light and dark, and at 320 px. Only in the js project. */
export async function audit(page: Page) {
  if (test.info().project.name !== "js") return;
  await loaded(page);
  const size = page.viewportSize();
  await expectNoViolation(page, "light", { type: "tag", values: wcag });

  // Only what colour or width can change is checked a second time.
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 320, height: 640 });
  const rules = ["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable"];
  await expectNoViolation(page, "dark, 320 px", { type: "rule", values: rules });
  await expectNoSidewaysScrolling(page);

  await page.emulateMedia({ colorScheme: "light" });
  if (size) await page.setViewportSize(size);
}

/** Expects the page to fit the width of its window. */
export async function expectNoSidewaysScrolling(page: Page) {
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
  expect.soft(overflow, `sideways scrolling on ${page.url()}`).toBe(0);
}
