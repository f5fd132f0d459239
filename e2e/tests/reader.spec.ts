import type { Page, Route } from "@playwright/test";
import {
  article,
  audit,
  back,
  button,
  expect,
  heading,
  loaded,
  notices,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

const chapters = ["Rags", "Pulp", "Sheets", "Folds", "Corners", "Covers"];
const paragraph = (n: number) => `<p>Step ${n}. ${"The mill turns, and the paper dries in the loft. ".repeat(6)}</p>`;
const chapter = (name: string, at: number) =>
  `<h2>${name}</h2>${Array.from({ length: 8 }, (_, n) => paragraph(8 * at + n)).join("")}`;
const code = `<pre><code>${"fold(page); ".repeat(40)}lastCall();</code></pre>`;

const step = (page: Page, n: number) => page.getByText(`Step ${n}.`);
const scrollTo = (page: Page, n: number) => step(page, n).evaluate((text) => text.scrollIntoView());
const leaveFromTheEnd = (page: Page) =>
  page.getByText("Fetch again").evaluate((end) => {
    end.scrollIntoView();
    requestAnimationFrame(() => document.getElementById("to-list")?.click());
  });

test.describe("a long article", () => {
  const title = "How paper is made";
  test.beforeEach(async ({ site, library, account }) => {
    site.set(new URL(library.address(title)).pathname, article(title, code + chapters.map(chapter).join("")));
    await library.add([title]);
    await account.fetched(library.path(title));
  });

  test("keeps its place for another screen @script", async ({ page, user, library }) => {
    const progress = async () => (await library.link(title)).progress;
    const { version } = await library.link(title);
    await page.goto("/links");
    await user.follow(title);
    await loaded(page);
    await scrollTo(page, 24);
    await expect.poll(progress).toBeGreaterThan(0.5);
    const kept = await progress();

    await test.step("going up to the navigation loses nothing", async () => {
      await page.evaluate(() => window.scrollTo(0, 0));
      await user.follow("Links");
      await expect(row(page, title)).toContainText(`${Math.round(kept * 100)}% read`);
      await audit(page);
    });

    await page.setViewportSize({ width: 360, height: 640 });
    await user.follow(title);
    await expect(step(page, 24)).toBeInViewport({ ratio: 1 });
    await expect(step(page, 22)).not.toBeInViewport();
    expect(await library.link(title)).toMatchObject({ version, progress: kept });

    await test.step("leaving at once still counts", async () => {
      await leaveFromTheEnd(page);
      await expect(row(page, title)).toContainText("100% read");
    });
  });

  test("shows a place that overtakes the list @script @once", async ({ page, library, line }) => {
    await page.goto(library.path(title));
    await line.hold(/progress$/);
    const answerLate = async (route: Route) => {
      const response = await route.fetch();
      await line.release();
      await expect.poll(async () => (await library.link(title)).progress).toBe(1);
      await route.fulfill({ response });
    };
    await page.route("**/links", answerLate, { times: 1 });
    await leaveFromTheEnd(page);
    await expect(row(page, title)).toContainText("100% read");
  });

  test("says when its place cannot be saved, and saves it later @script @once", async ({ page, library, line }) => {
    await page.goto(library.path(title));
    await line.hold(/progress$/);
    await scrollTo(page, 30);
    await (await line.next()).badGateway();
    await expect(page.getByText("Your place is not saved yet")).toBeInViewport();
    await audit(page);

    await page.reload();
    await expect(step(page, 30)).toBeInViewport();
    await line.release();
    await expect.poll(async () => (await library.link(title)).progress).toBeGreaterThan(0.55);
    await expect(page.locator("#place-status")).toBeEmpty();

    await library.trash(title);
    await scrollTo(page, 40);
    await expect(page.getByText("this link is in the trash or gone")).toBeInViewport();
  });

  test("leads to the place without a script @noscript", async ({ page, user, library }) => {
    await library.change(title, { progress: 0.56 });
    await page.goto(library.path(title));
    await user.follow("Continue reading at 56%");
    await expect(step(page, 24)).toBeInViewport();
  });

  test("has contents, and its actions stay in reach", async ({ page, user, library }) => {
    await page.goto(library.path(title));
    const contents = page.getByRole("navigation", { name: "Contents" });
    await expect(contents.getByRole("link")).toHaveText(chapters);
    await audit(page);

    await page.setViewportSize({ width: 320, height: 640 });
    await user.within(contents).follow("Folds");
    const [toolbar, folds] = [page.locator("#toolbar"), page.getByRole("heading", { name: "Folds" })];
    await expect(folds).toBeInViewport();
    await expect(button(page, "Star")).toBeInViewport({ ratio: 1 });
    const [bar, below] = await Promise.all([toolbar.boundingBox(), folds.boundingBox()]);
    expect(bar?.height, "one row of buttons").toBeLessThan(50);
    expect(below?.y).toBeGreaterThan(bar?.height ?? Infinity);

    if (test.info().project.name === "js") {
      await user.press("Star");
      await expect(notices(page)).toContainText("Starred.");
      await expect(folds).toBeInViewport();
    }
    await user.within(toolbar).follow("Contents");
    await expect(contents.getByRole("link", { name: "Rags" })).toBeInViewport();
  });

  test("prints across the page, in dark letters, with its address", async ({ page, library }) => {
    await page.setViewportSize({ width: 1123, height: 794 }); // A4, landscape
    await page.emulateMedia({ media: "print", colorScheme: "dark" });
    await page.goto(library.path(title));
    expect((await step(page, 1).boundingBox())?.width).toBeGreaterThan(1000);
    await expect(step(page, 1)).toHaveCSS("color", "rgb(0, 0, 0)");
    await expect(page.getByText(library.address(title))).toBeVisible();
    await expect(page.getByRole("button").or(page.getByRole("navigation"))).toHaveCount(0);
    expect(await page.locator("pre").evaluate((listing) => listing.scrollWidth - listing.clientWidth)).toBe(0);
  });
});

test("archive and next works through the list that it started in", async ({ page, user, library, account, site }) => {
  const titles = ["Quay", "Moor", "Pier"];
  for (const title of titles) site.set(`/${title}`, article(title));
  await library.add(titles);
  for (const title of ["Quay", "Pier"]) {
    await library.change(title, { starred: true });
    await account.fetched(library.path(title));
  }
  await page.goto("/links?view=starred");
  await user.follow("Quay");
  await expect(page.locator("#onward")).toContainText("Next: Pier");
  await audit(page);

  await user.press("Archive and next");
  await expect(heading(page)).toHaveText("Pier");
  await expect(button(notices(page), "Undo")).toBeVisible();

  if (scripted()) {
    await back(page);
    await expect(button(page, "Mark as unread")).toBeVisible();
    await expect(button(page, "Archive and next")).toBeHidden();
    await loaded(page);
    await page.keyboard.press("j");
    await expect(heading(page)).toHaveText("Pier");
    await loaded(page);
    await page.keyboard.press("a");
  } else await user.press("Archive and go back");
  await expect(page).toHaveURL("/links?view=starred");
  await expect(rowTitles(page)).toHaveText(["Quay", "Pier"]);
  expect(await library.titles("unread")).toEqual(["Moor"]);
});
