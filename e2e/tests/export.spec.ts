import { readFile } from "node:fs/promises";
import { audit, expect, heading, test } from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("download the library in each format", async ({ page, user, account }) => {
  await account.save("Harbour walks", { notes: "=boots" });
  await page.goto("/export");
  await audit(page);
  for (const [format, notes] of [
    ["JSON", '"notes":"=boots"'],
    ["HTML", "<DD>=boots"],
    ["CSV", `"'=boots"`],
    ["OPML", '<opml version="2.0">'],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), user.follow(`Download ${format}`)]);
    expect(download.suggestedFilename()).toMatch(new RegExp(`^dogear-[\\d-]{10}\\.${format.toLowerCase()}$`));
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
