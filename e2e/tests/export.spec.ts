import { readFile } from "node:fs/promises";
import { audit, expect, heading, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("download the library in each format", async ({ page, user, account }) => {
  await account.save("Harbour walks", { notes: "=boots" });
  await page.goto("/export");
  await audit(page);
  for (const [format, extension, notes] of [
    ["JSON", "json", '"notes":"=boots"'],
    ["HTML", "html", "<DD>=boots"],
    ["CSV", "csv", `"'=boots"`],
    ["OPML", "opml", '<opml version="2.0">'],
    ["Markdown", "md", "\n=boots\n"],
    ["ZIP", "zip", "Harbour walks.md"],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), user.follow(`Download ${format}`)]);
    expect(download.suggestedFilename()).toMatch(new RegExp(`^dogear-[\\d-]{10}\\.${extension}$`));
    expect(await readFile(await download.path(), "utf8")).toContain(notes);
    await expect(heading(page)).toHaveText("Export");
  }
});

test("an unknown format is explained, beside those that exist", async ({ page, account }) => {
  await account.save("Harbour walks");
  await page.goto("/export?format=pdf");
  await expect(page.locator('[data-code="INVALID_CHOICE"]')).toContainText("JSON, HTML, CSV");
  await expect(page.getByRole("link", { name: "Download JSON" })).toBeVisible();
  await audit(page);
});
