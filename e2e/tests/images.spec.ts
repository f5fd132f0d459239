import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { article, audit, button, expect, expectNoSidewaysScrolling, scripted, test } from "../support/index.ts";

const photo = { type: "image/png", body: readFileSync(new URL("../../static/icon-512.png", import.meta.url)) };
const drawing = (more = "") => ({
  type: "image/svg+xml",
  body: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 1"><rect width="4" height="1" fill="teal"/>${more}</svg>`,
});
const figures = `<p><img src="/photo" alt="A photo"></p><p>And then:</p><p><img src="/drawing" alt="A drawing"></p>`;

/** Loads a page again until it has that many copies in it. */
async function openWithCopies(page: Page, path: string, count: number) {
  await expect(async () => {
    await page.goto(path);
    expect(await page.locator(`main img[src^="/media/"]`).count()).toBe(count);
  }).toPass({ intervals: [100] });
}

test("with its site gone, an article has its images and asks no other origin", async ({
  page,
  account,
  site,
  server,
  user,
}) => {
  site.set("/photo", photo);
  site.set("/drawing", drawing());
  const link = await account.save("Tides", { url: site.set("/tides", article("Tides", figures)) });
  await expect.poll(async () => (await page.request.get(`${link}/images`)).text()).toContain("images are stored");
  site.stop();

  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto("/links");
  await user.follow("Tides");
  for (const [name, width] of [
    ["A photo", "512"],
    ["A drawing", "1600"],
  ]) {
    const image = page.getByRole("img", { name });
    await image.scrollIntoViewIfNeeded();
    await expect(image).toHaveAttribute("width", width);
    await expect(image).not.toHaveJSProperty("naturalWidth", 0);
  }
  await expect(page.locator("#images")).toHaveCount(0);
  expect([...origins]).toEqual([server.url]);
  await audit(page);
  await expectNoSidewaysScrolling(page);
});

test("an image that failed loads from its site, and can be tried again", async ({ page, account, site, user }) => {
  site.set("/photo", photo);
  const link = await account.save("Tides", { url: site.set("/tides", article("Tides", figures)) });
  await expect.poll(async () => (await page.request.get(`${link}/images`)).text()).toContain("FETCH_NOT_FOUND");
  site.set("/drawing", drawing());
  await page.goto(link);
  const note = page.locator("#images");
  await expect(note).toContainText("1 image could not be stored");
  await expect(page.getByRole("img", { name: "A drawing" })).toHaveAttribute("src", `${site.url}/drawing`);
  await audit(page);

  await user.within(note).press("Try again");
  await expect(button(note, "Try again")).toHaveCount(0);
  if (scripted()) {
    await expect(note.getByRole("link", { name: "Show the stored copy" })).toBeFocused();
    await user.follow("Show the stored copy");
    await expect(note).toHaveCount(0);
  }
  await openWithCopies(page, link, 2);
});

test("the settings show the space used, and store the images of all links", async ({ page, account, site, user }) => {
  const link = await account.save("Tides", { url: site.set("/tides", article("Tides", figures)) });
  await expect.poll(async () => (await page.request.get(`${link}/images`)).text()).toContain("2 images could not");
  site.set("/photo", photo);
  site.set("/drawing", drawing());
  await page.goto("/settings");
  await expect(page.getByText("0 KB of 5 GB used")).toBeVisible();
  await user.follow("Stored images");
  await audit(page);
  await user.press("Store images for all links");
  await expect(page.getByText("The images are being stored.")).toBeVisible();
  if (scripted()) await expect(page.getByText(/^[1-9]\d* KB of 5 GB used/)).toBeVisible();
  await openWithCopies(page, link, 2);
});

test("a saved PDF downloads when its site is gone", async ({ page, account, site, user }) => {
  const body = "%PDF-1.4 of tides";
  const link = await account.save("Tide tables", { url: site.set("/tables", { type: "application/pdf", body }) });
  await expect.poll(async () => (await page.request.get(link)).text()).toContain("Download the copy");
  site.stop();
  await page.goto(link);
  await audit(page);
  const [download] = await Promise.all([page.waitForEvent("download"), user.follow("Download the copy")]);
  expect(download.suggestedFilename()).toBe("Tide tables.pdf");
  expect(readFileSync(await download.path(), "utf8")).toBe(body);
});

test("nothing runs in a drawing that is opened by itself", { tag: "@once" }, async ({ page, account, site }) => {
  const url = site.set("/drawing", drawing("<script>document.querySelector('rect').remove()</script>"));
  await openWithCopies(page, await account.save("Drawing", { url }), 1);
  const refusal = page.waitForEvent("console", (message) => message.text().includes("sandboxed"));
  await page.goto((await page.getByRole("img", { name: "Drawing" }).getAttribute("src")) ?? "");
  await refusal;
  await expect(page.locator("rect")).toHaveCount(1);
});
