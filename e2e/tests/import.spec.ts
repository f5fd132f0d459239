import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import {
  audit,
  email,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  password,
  rowTitles,
  scripted,
  test,
  type User,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

const bookmarks = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<DL><p>
<DT><H3>Trips</H3>
<DL><p>
<DT><A HREF="https://site.test/harbour" ADD_DATE="1600000000">The harbour</A>
<DT><A HREF="javascript:void(0)">A bookmarklet</A>
</DL><p>
<DT><A HREF="https://site.test/bread" ADD_DATE="1500000000">Bread</A>
</DL><p>
`;

const choose = (user: User, name: string, content: string) =>
  user.field("File to import").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

/** Holds back what scripts ask of an address, until the function that it returns is called. */
async function holdBack(page: Page, address: string) {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(address, async (route) => {
    if (route.request().resourceType() !== "document") await released;
    await route.continue();
  });
  return release;
}

/** Without scripts the page moves on only when it is asked to. */
async function expectFinished(page: Page) {
  await expect(page).toHaveURL(/\/imports\/\d+$/);
  const finished = page.getByRole("heading", { name: "Import finished" });
  if (scripted()) return expect(finished).toBeVisible({ timeout: 60_000 });
  await expect(async () => {
    if (!(await finished.isVisible())) await page.getByRole("link", { name: "Check again" }).click({ timeout: 1000 });
    await expect(finished).toBeVisible({ timeout: 500 });
  }).toPass();
}

test("import a file, read the report and undo it", async ({ page, user, account: _ }) => {
  await page.goto("/links");
  await audit(page);
  await user.follow("Import links from a browser or another app");
  await expect(heading(page)).toHaveText("Import");
  await audit(page);

  await inPlace(page, async () => {
    await user.press("Import");
    await expectRefusal(page, "REQUIRED");
    await choose(user, "empty.html", "");
    await user.press("Import");
    await expectRefusal(page, "IMPORT_EMPTY");
  });
  await audit(page);

  await choose(user, "bookmarks.html", bookmarks);
  await user.press("Import");
  await expectFinished(page);
  await expect(page.locator(".tally dd")).toHaveText(["2", "0", "1"]);
  await expect(page.locator(".import-entries li")).toContainText(["A bookmarklet"]);
  await audit(page);
  await user.follow("Go to your links");
  await expect(rowTitles(page)).toHaveText(["The harbour", "Bread"]);

  await user.follow("Settings");
  await user.follow("Import");
  await expect(page.getByRole("heading", { name: "Earlier imports" })).toBeVisible();
  await audit(page);
  await user.follow("bookmarks.html");
  await expectFinished(page);
  await inPlace(page, async () => {
    await user.press("Undo this import");
    await expect(notices(page)).toContainText("2 links were moved to the trash");
  });
  await audit(page);
  await user.follow("Trash");
  await expect(rowTitles(page)).toHaveCount(2);
});

test("highlights in a file are marked in their articles, exported and undone", async ({ page, user, account }) => {
  await account.save("Saved before", { url: "https://site.test/before" });
  const entries = [
    {
      url: "https://site.test/harbour",
      title: "The harbour",
      content: "<p>The boats wait for <em>slack</em> water.</p>",
      annotations: [{ quote: "wait for slack water", text: "Ask when" }],
    },
    { url: "https://site.test/before", annotations: [{ quote: "Not fetched yet" }] },
  ];
  await page.goto("/import");
  await choose(user, "wallabag.json", JSON.stringify(entries));
  await user.press("Import");
  await expectFinished(page);
  const report = page.url();
  await expect(page.locator("#tally-highlights")).toHaveText(
    "2 highlights were added. 1 went to a link that you already had.",
  );
  await audit(page);

  await user.follow("Go to your links");
  await user.follow("The harbour");
  await expect(page.locator("main mark")).toHaveText(["wait for", "slack", "water"]);
  await expect(page.getByRole("main")).toContainText("Ask when");

  const markdown = async () => {
    await page.goto("/export");
    const [download] = await Promise.all([page.waitForEvent("download"), user.follow("Download Markdown")]);
    return readFile(await download.path(), "utf8");
  };
  expect(await markdown()).toMatch(/> Not fetched yet\n.*> wait for slack water\n\nAsk when\n$/s);

  await page.goto(report);
  await user.press("Undo this import");
  await expect(page.getByRole("main")).toContainText("Its highlights were taken from the links that you already had");
  await audit(page);
  expect(await markdown()).not.toContain("\n> ");
});

test("the progress bar gives way to the report by itself @once", async ({ page, user, account: _ }) => {
  await page.goto("/import");
  // The first poll is held back, so that the bar stays for as long as the audit takes.
  const release = await holdBack(page, "**/imports/1");
  await choose(user, "many.txt", Array.from({ length: 20_000 }, (_, n) => `https://site.test/${n}`).join("\n"));
  await user.press("Import");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await audit(page);
  release();
  await inPlace(page, () => expectFinished(page));
  await expect(page.locator(".tally dd").first()).toHaveText("20,000");
});

test("after an expired login the page asks for the file again", async ({ page, context, user, account: _ }) => {
  await page.goto("/import");
  await choose(user, "bookmarks.html", bookmarks);
  await context.clearCookies();
  await user.press("Import");
  await expect(page.locator("[data-code=UNAUTHORIZED]")).toContainText("choose it again");
  await user.fill("E-mail address", email);
  await user.fill("Password", password);
  await user.press("Sign in");
  await expect(notices(page)).toContainText("Choose it again");
  await expect(page.locator("#import-form")).toContainText("bookmarks.html");
  await audit(page);
});

test("a stale page keeps its chosen file @once", async ({ page, user, account }) => {
  await page.goto("/import");
  await choose(user, "bookmarks.html", bookmarks);
  await account.signInAfresh();
  await user.press("Import");
  await expectRefusal(page, "INVALID_CSRF_TOKEN");
  await user.press("Import");
  await expectFinished(page);
});

test("an upload may take longer than any other request @once", async ({ page, user, account: _ }) => {
  await page.clock.install();
  await page.goto("/import");
  await choose(user, "bookmarks.html", bookmarks);
  const release = await holdBack(page, "**/import");
  await user.press("Import");
  await expect(page.getByText("Sending the file.")).toBeVisible();
  await page.clock.fastForward("10:00");
  release();
  await expect(page).toHaveURL(/\/imports\/1$/);
});
