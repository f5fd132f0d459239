import type { Page } from "@playwright/test";
import type { Account } from "../support/account.ts";
import {
  article,
  audit,
  button,
  expect,
  expectRefusal,
  failure,
  heading,
  inPlace,
  loaded,
  notices,
  scripted,
  settled,
  test,
} from "../support/index.ts";
import { select } from "../support/selection.ts";
import type { Site } from "../support/site.ts";

const filler = `<p>${"Further along the coast the path climbs, and the wind has its say. ".repeat(8)}</p>`.repeat(6);
const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="120"><circle cx="60" cy="60" r="50"/></svg>`;
const shore = `${filler}<p>A heron waits on the <em>last post</em> of the quay.
  <img alt="A buoy" width="300" height="120" src="data:image/svg+xml;base64,${btoa(drawing)}"> The tide turns.</p>
  <p>Gulls follow the ferry out. The tide turns. Nobody minds.</p>${filler}`;

const marks = (page: Page) => page.locator(".prose mark");
const entries = (page: Page) => page.locator("#highlights li");

async function openShore(page: Page, site: Site, account: Account) {
  const link = await account.save("Shore", { url: site.set("/shore", article("Shore", shore)) });
  await account.fetched(link);
  await page.goto(link);
  await loaded(page);
  return link;
}

test("paste a passage, edit its note, find it, delete it and undo that", async ({ page, user, site, account }) => {
  const link = await openShore(page, site, account);
  await user.follow("Highlight a passage");
  await user.fill("Passage", "A stork waits");
  await user.fill("Note", "Patient <b>bird</b>");
  await user.press("Save");
  await expectRefusal(page, "PASSAGE_NOT_IN_ARTICLE");
  await expect(user.field("Note")).toHaveValue("Patient <b>bird</b>");
  await audit(page);

  await user.fill("Passage", "heron waits on the last");
  await user.press("Save");
  await expect(page).toHaveURL(link);
  await expect(marks(page)).toHaveText(["heron waits on the ", "last"]);
  await audit(page);
  await user.within(notices(page)).follow("Show in the text");
  await expect(marks(page).first()).toBeInViewport();
  await user.follow("Your note");
  await expect(entries(page).getByText("Patient <b>bird</b>")).toBeInViewport();

  await user.follow("Edit the highlight");
  await user.fill("Note", "Like a statue");
  await user.press("Save");
  await expect(entries(page).getByText("Like a statue")).toBeInViewport();
  await expect(notices(page).getByText("Highlight saved.")).toBeInViewport();

  await inPlace(page, async () => {
    await user.press("Delete the highlight");
    await expect(marks(page)).toHaveCount(0);
    await expect(button(page, "Undo")).toBeInViewport();
    await user.press("Undo");
    await expect(marks(page)).toHaveCount(2);
  });

  await user.within(page.getByRole("navigation", { name: "Main" })).follow("Highlights");
  await expect(heading(page)).toHaveText("Highlights");
  await user.search("quay");
  await expect(page.getByRole("heading", { name: "No highlight matches" })).toBeVisible();
  await user.search("statue");
  await expect(page.locator(".row mark")).toHaveText("statue");
  await audit(page);
  await inPlace(page, async () => {
    await user.follow("Edit the highlight");
    await user.fill("Note", "A grey statue");
    await user.press("Save");
    await expect(page.locator(".passage-note")).toHaveText("A grey statue");
    await user.press("Delete the highlight");
    await expect(page.locator(".row")).toHaveCount(0);
    await user.press("Undo");
    await expect(page.locator(".row")).toHaveCount(1);
  });
  await user.follow("Shore");
  await expect(marks(page).first()).toBeInViewport();
});

test("a highlight whose words are gone is shown apart", async ({ page, user, site, account }) => {
  const link = await openShore(page, site, account);
  await account.post(`${link}/highlights/new`, { text: "A heron waits", note: "Still mine" });
  await account.post(`${link}/highlights/new`, { text: "Gulls follow" });
  site.set("/shore", article("Shore", "<p>Since then, gulls follow the ferry home.</p>"));
  await account.post(`${link}/fetch`);
  await expect(async () => {
    await page.goto(link);
    await expect(page.locator("#lost-highlights")).toContainText("Still mine", { timeout: 200 });
  }).toPass();
  await expect(marks(page)).toHaveText("gulls follow");
  await audit(page);
  await user.within(entries(page).first()).press("Delete the highlight");
  await expect(entries(page)).toHaveCount(1);
  if (scripted()) await expect(entries(page).getByRole("link", { name: "Edit the highlight" })).toBeFocused();
});

test("a selection is marked where it is", { tag: "@script" }, async ({ page, user, site, account }) => {
  await openShore(page, site, account);
  await select(page, "The tide turns.");
  await expect(button(page, "Highlight")).toBeInViewport();
  const image = await page.getByAltText("A buoy").elementHandle();
  const place = () => image?.evaluate((element) => element.isConnected && element.getBoundingClientRect().top);
  let before = await place();

  await inPlace(page, async () => {
    await page.keyboard.press("h");
    await expect(page.locator("p", { hasText: "Gulls" }).locator("mark")).toHaveText("The tide turns.");
    expect(await place()).toBe(before);
    await select(page, "post", "Gulls");
    before = await place();
    await button(page, "Highlight").dblclick();
    await expect(entries(page).locator("blockquote")).toHaveText([
      "post of the quay. The tide turns.\nGulls",
      "The tide turns.",
    ]);
  });
  expect(await place()).toBe(before);
  await expect(button(page, "Highlight")).toBeHidden();

  await user.follow("Add a note");
  await expect(user.field("Note")).toBeFocused();
  await user.fill("Note", "Half a thought");
  await page.reload();
  await expect(user.field("Note")).toHaveValue("Half a thought");
  await user.press("Save");
  await expect(marks(page).first()).toBeInViewport();

  await marks(page).last().click();
  await audit(page);
  await button(page.locator("#highlight-bar"), "Delete the highlight").click();
  await expect(entries(page)).toHaveCount(1);
  await page.keyboard.press("u");
  await expect(entries(page)).toHaveCount(2);

  await settled(page);
  await page.keyboard.press("h");
  await expect(heading(page)).toHaveText("Highlight a passage");
});

test("on a slow line every passage is marked, or kept", { tag: "@once" }, async ({ page, site, account, line }) => {
  await openShore(page, site, account);
  await line.hold(/^POST .*highlights/);
  for (const words of ["Gulls", "follow the", "ferry"]) {
    await select(page, words);
    await page.keyboard.press("h");
  }
  const tinted = () => page.evaluate(() => [...(CSS.highlights.get("waiting") ?? [])].map(String));
  expect(await tinted()).toEqual(["Gulls", "follow the", "ferry"]);

  await select(page, "Nobody minds");
  await line.answer();
  await expect(marks(page)).toHaveText(["Gulls"]);
  await expect.poll(tinted).toEqual(["follow the", "ferry"]);
  await (await line.next()).drop();
  await line.answer();
  await expect(marks(page)).toHaveText(["Gulls", "ferry"]);
  await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
  await expect(notices(page).locator("blockquote")).toHaveText("follow the");
  expect(await page.evaluate(() => String(getSelection()))).toBe("Nobody minds");

  await line.release();
  await page.getByRole("link", { name: "Highlight a passage" }).click();
  await button(page, "Try again").click();
  await expect(marks(page)).toHaveText(["Gulls", "follow the", "ferry", "Nobody minds"]);
  await expect(notices(page).locator(".failed, .offer")).toHaveCount(0);
});

test("a selection outlasts an expired login", { tag: "@once" }, async ({ page, context, user, site, account }) => {
  await openShore(page, site, account);
  await context.clearCookies();
  await select(page, "Gulls follow");
  await page.keyboard.press("h");
  await user.signIn();
  await button(page, "Try again").click();
  await expect(marks(page)).toHaveText("Gulls follow");
});

test("a passage that fails as its page is left is offered on", { tag: "@once" }, async ({
  page,
  site,
  account,
  line,
}) => {
  const link = await openShore(page, site, account);
  await line.hold(/^POST .*highlights/);
  await select(page, "Gulls follow");
  await page.keyboard.press("h");
  await page.keyboard.press("a");
  await (await line.next()).drop();
  await expect(page).toHaveURL("/links");
  await line.release();
  await page.reload();
  await expect(notices(page).locator("blockquote")).toHaveText("Gulls follow");
  await button(page, "Try again").click();
  await expect(notices(page)).toContainText("Highlighted.");
  await page.goto(link);
  await expect(marks(page)).toHaveText("Gulls follow");
  await expect(notices(page).locator(".offer")).toHaveCount(0);
});

test("a note costs neither the place nor the list", { tag: "@once" }, async ({ page, user, site, account }) => {
  const link = await openShore(page, site, account);
  const kept = async () =>
    /<progress id="progress" value="([\d.]+)"/.exec(await (await page.request.get(link)).text())?.[1];
  await page.goto("/links?view=all");
  await user.follow("Shore");
  await loaded(page);
  await select(page, "Gulls follow");
  await expect.poll(kept).not.toBe("0");
  const place = Number(await kept());
  await page.keyboard.press("h");
  await user.follow("Add a note");
  await user.fill("Note", "Noisy");
  await user.press("Save");
  await expect(page.locator("#to-list")).toHaveAttribute("href", /^\/links\?view=all#/);

  await marks(page).click();
  await page.keyboard.press("e");
  await user.fill("Note", "Hungry");
  await user.press("Save");
  await expect(marks(page)).toBeInViewport();
  await loaded(page);
  await user.follow("Your note");
  await expect(page.locator("#progress")).toHaveJSProperty("value", 1);
  await entries(page).getByRole("link", { name: "Edit the highlight" }).focus();
  await page.keyboard.press("#");
  await expect(notices(page)).toContainText("Highlight deleted.");
  await page.locator("#to-list").click();
  // The mark came back a few lines higher than it was selected.
  await expect(page.locator(".row progress")).toBeVisible();
  expect(Number(await kept()) - place).toBeLessThan(0.1);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 320, height: 640 } });

  test("the button is by the selection, though keys are off", { tag: "@once" }, async ({ page, site, account }) => {
    await page.addInitScript(() => localStorage.setItem("shortcuts", "off"));
    await openShore(page, site, account);
    await select(page, "ferry out");
    await page.keyboard.press("h");
    await expect(button(page, "Highlight")).toBeInViewport({ ratio: 1 });
    await expect(marks(page)).toHaveCount(0);
    await button(page, "Highlight").tap();
    await expect(marks(page)).toHaveText("ferry out");
    const said = await notices(page).getByText("Highlighted.").boundingBox();
    expect(said?.width, "the notice's buttons leave room for its words").toBeGreaterThan(100);
  });
});
