import { readFile, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { audit, email, expect, heading, test, walks } from "../support/index.ts";

/** Returns the name of the book that a press downloads, and how many chapters it has. */
async function downloaded(page: Page, press: Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download"), press]);
  const file = await readFile(await download.path(), "latin1");
  expect(file.slice(30, 58)).toBe("mimetypeapplication/epub+zip");
  return [download.suggestedFilename(), new Set(file.match(/EPUB\/chapter-\d+/g)).size];
}

test("download an article from its reader", async ({ page, user, account }) => {
  const link = await account.save("Été au port");
  await account.fetched(link);
  await page.goto(link);
  await audit(page);
  expect(await downloaded(page, user.follow("Download as EPUB"))).toEqual(["Été au port.epub", 1]);
  await expect(heading(page)).toHaveText("Été au port");
});

test.describe("without fetching", () => {
  test.use({ flags: "--fetch-from none" });

  test("the book follows the search that was typed", async ({ page, user, library }) => {
    await library.add(["Harbour walks", "Harbour birds", "Dunes"]);
    await page.goto("/links");
    await user.search("harbour");
    await expect(page.locator("#epub")).toHaveAttribute("href", /q=harbour/);
    await audit(page);
    expect(await downloaded(page, user.follow("Download this list as EPUB"))).toEqual(["Dogear – harbour.epub", 2]);
    await expect(page.locator("#rows > li:visible")).toHaveCount(2);
  });

  test("a list that has been emptied elsewhere says so, and leads back", async ({ page, user, library }) => {
    await library.add(["Dunes"]);
    await page.goto("/links");
    await library.trash("Dunes");
    await user.follow("Download this list as EPUB");
    await expect(page.locator('[data-code="EPUB_EMPTY"]')).toContainText("nothing to put in an EPUB");
    await user.follow("Back to the list");
    await expect(page).toHaveURL("/links?view=unread");
  });

  test("a long list is offered in parts", async ({ page, user, library, server }, info) => {
    const list = info.outputPath("walks.txt");
    await writeFile(
      list,
      walks(502)
        .map((title) => library.address(title))
        .join("\n"),
    );
    server.cli(["import", "--user", email, list]);
    await page.goto("/epub?view=all");
    await expect(page.locator('[data-code="EPUB_TOO_LARGE"]')).toContainText("502 links, and one EPUB holds up to 500");
    await audit(page);
    expect(await downloaded(page, user.follow("Part 2: links 501 to 502"))).toEqual(["Dogear – All (part 2).epub", 2]);
  });
});
