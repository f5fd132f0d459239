import type { Page } from "puppeteer-core";
import { email, expect, password } from "../support/index.ts";
import { test } from "../support/puppeteer.ts";

test.use({ flags: "--fetch-from none" });

/** What `User` and the checks are to the other specs. */
function work(firefox: Page) {
  // A page that is being left has nothing to read, so the poll tries again.
  const texts = (selector: string) =>
    expect.poll(() => firefox.$$eval(selector, (all) => all.map((each) => each.textContent?.trim())).catch(String));
  // htmx starts on a timer, which may fire after the load event.
  const scriptsAtWork = () =>
    firefox.waitForFunction(() => new Promise((done) => setTimeout(() => done(document.readyState === "complete"))));
  const fill = (name: string, text: string) => firefox.locator(`[name=${name}]`).fill(text);
  const press = async (name: string) => {
    await scriptsAtWork();
    await firefox.locator(`::-p-xpath(//main//button[normalize-space()="${name}"])`).click();
  };
  const signIn = async (address: string) => {
    await firefox.goto(address);
    await fill("email", email);
    await fill("password", password);
    await press("Sign in");
    await texts("header button").toContain("Sign out");
  };
  return { texts, scriptsAtWork, fill, press, signIn };
}

test("a journey in Firefox", { tag: "@once" }, async ({ firefox, server, site }) => {
  const { texts, scriptsAtWork, fill, press, signIn } = work(firefox);
  const loadedAt = () => firefox.evaluate(() => performance.timeOrigin);
  const expectNotice = (words: string) => texts("#notices").toEqual([expect.stringContaining(words)]);
  const titles = ".row .summary h2";
  const notes = () => firefox.$eval("textarea[name=notes]", (field) => field.value);
  server.cli(["user", "add", email], password);

  await test.step("sign in", async () => {
    await signIn(`${server.url}/links/new`);
    await texts("h1").toEqual(["Save a link"]);
  });

  await test.step("a refused form keeps its text", async () => {
    const before = await loadedAt();
    await fill("title", "Harbour walks");
    await press("Save");
    await texts(".error-summary:focus [data-code=REQUIRED]").toHaveLength(1);
    expect(await firefox.title()).toMatch(/^Error: /);
    expect(await loadedAt()).toBe(before);
  });

  await test.step("save", async () => {
    await fill("url", `${site.url}/harbour`);
    await press("Save");
    await texts(titles).toEqual(["Harbour walks"]);
    await expectNotice("Link saved.");
  });

  await test.step("star, trash and undo, with no page load", async () => {
    const before = await loadedAt();
    await press("Star");
    await expectNotice("Starred.");
    await press("Move to trash");
    await expectNotice("Moved to the trash.");
    await texts(titles).toEqual([]);
    await press("Undo");
    await texts(titles).toEqual(["Harbour walks"]);
    await texts(".row button").toContain("Unstar");
    expect(await loadedAt()).toBe(before);
  });

  await test.step("unsent text is back after a reload", async () => {
    await firefox.goto(`${server.url}/links/new`);
    await scriptsAtWork();
    await fill("notes", "Half a thought");
    await firefox.reload();
    // Firefox refills fields by itself. Only the note and its button show that Dogear kept the text.
    await texts("main form button").toContain("Discard it");
    await texts("main form").toContainEqual(expect.stringContaining("It has not been saved yet."));
    expect(await notes()).toBe("Half a thought");

    await press("Discard it");
    await expect.poll(notes).toBe("");
    await firefox.reload();
    await scriptsAtWork();
    await texts("main form button").not.toContain("Discard it");
    expect(await notes()).toBe("");
  });
});

// Firefox breaks off a page's requests as soon as a link is followed, long before the page is hidden.
test("a press outlives its page in Firefox", { tag: "@once" }, async ({ firefox, server, library }) => {
  const { texts, press, signIn } = work(firefox);
  await library.add(["Alder"]);
  await signIn(`${server.url}/links`);
  await server.whileLocked(async () => {
    await press("Move to trash");
    await firefox.click("header a[href='/tags']");
    await texts("h1").toEqual(["Tags"]);
  });
  await texts("#notices button").toContain("Undo");
  await texts("#notices [role=alert]").toEqual([]);
  expect(await library.titles("trash")).toEqual(["Alder"]);
});
