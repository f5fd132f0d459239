import type { Page } from "@playwright/test";
import { article, audit, expect, expectRefusal, heading, opening, scripted, test } from "../support/index.ts";

const pasted = "Boats leave when tide < 2 m.\n\nThey are back by six.";

/** Opens a link whose fetch has failed. */
async function openFailed(page: Page) {
  await expect(async () => {
    await page.goto("/links/1");
    await expect(page.getByRole("heading", { name: "The page could not be fetched" })).toBeVisible({ timeout: 500 });
  }).toPass();
}

test("paste what could not be fetched, and be asked before it goes", async ({ page, user, library, site }) => {
  await library.add(["Alder"]);
  await openFailed(page);
  await expect(page.getByRole("link", { name: "Look in the Wayback Machine" })).toHaveAttribute(
    "href",
    `https://web.archive.org/web/${library.address("Alder")}`,
  );
  await audit(page);
  await user.follow("Supply the page");
  await audit(page);

  await user.fill("Or its text", pasted);
  await user.field("Saved page").setInputFiles({ name: "a.html", mimeType: "text/html", buffer: Buffer.from("<p>A") });
  await user.press("Save the text");
  await expectRefusal(page, "FILE_AND_TEXT");
  await expect(user.field("Or its text")).toHaveValue(pasted);
  await audit(page);
  await user.press("Save the text");
  await expect(page.locator(".prose p")).toHaveText(pasted.split("\n\n"));
  await expect(page.getByText(/You supplied this text on/)).toBeVisible();
  await audit(page);

  site.set("/Alder", article("Alder"));
  await user.follow("Fetch again");
  await expect(heading(page)).toHaveText("Fetch the page and replace its text?");
  await audit(page);
  await user.press("Fetch and replace");
  await expect(page).not.toHaveURL(/refetch/);
  await expect(async () => {
    if (!scripted()) await page.goto("/links/1");
    await expect(page.getByText(opening)).toBeVisible({ timeout: 500 });
  }).toPass();
});

test("a page that the browser saved keeps its picture", async ({ page, context, user, library, site }) => {
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"><text y="99">Boat</text></svg>`;
  site.set("/boat.svg", { type: "image/svg+xml", body: drawing });
  const original = await context.newPage();
  await original.goto(site.set("/members", article("Le café d’Alder", `<p><img src="/boat.svg" alt="A boat"></p>`)));
  const { data } = await (await context.newCDPSession(original)).send("Page.captureSnapshot", { format: "mhtml" });
  await original.close();
  site.set("/boat.svg", { status: 403 });

  await library.add(["Alder"]);
  await openFailed(page);
  await user.follow("Supply the page");
  await user.field("Saved page").setInputFiles({ name: "a.mhtml", mimeType: "", buffer: Buffer.from(data) });
  await user.press("Save the text");
  await expect(page.getByText(opening)).toBeVisible();
  const picture = page.getByRole("img", { name: "A boat" });
  await picture.scrollIntoViewIfNeeded();
  await expect(picture).toHaveJSProperty("naturalWidth", 300);
});

test("a paste outlasts a reload, and a refusal for its size", { tag: "@once" }, async ({ page, user, library }) => {
  await library.add(["Alder"]);
  await page.goto("/links/1/supply");
  await user.fill("Or its text", pasted);
  await page.reload();
  await expect(user.field("Or its text")).toHaveValue(pasted);

  const book = "港".repeat(700_000);
  await user.field("Or its text").evaluate((field: HTMLTextAreaElement, text) => {
    field.hidden = true; // laying it out would take the browser seconds
    field.value = text;
  }, book);
  await user.press("Save the text");
  await expect(page.locator("[data-code=REQUEST_TOO_LARGE]")).toContainText("2 MB");
  expect((await user.field("Or its text").inputValue()).length).toBe(book.length);
});
