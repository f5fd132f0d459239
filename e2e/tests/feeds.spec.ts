import {
  audit,
  expect,
  expectRefusal,
  feed,
  heading,
  inPlace,
  notices,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

test("follow a site, choosing one of its feeds", async ({ page, user, site, account: _ }) => {
  const announce = (title: string) => {
    const url = site.set(`/${title}.xml`, feed(title, ["Low tide", "High tide"]));
    return `<link rel="alternate" type="application/rss+xml" title="${title}" href="${url}">`;
  };
  const home = site.set("/", {
    body: `<!doctype html><title>Harbour</title>${announce("Posts")}${announce("Photos")}`,
  });

  await page.goto("/feeds");
  await audit(page);
  await user.follow("Follow a feed");
  await user.fill("Web address", site.set("/private", { status: 403 }));
  await user.fill("Folder", "Sea");
  await inPlace(page, async () => {
    await user.press("Follow");
    await expectRefusal(page, "FETCH_BLOCKED");
  });
  await expect(user.field("Web address")).toHaveValue(`${site.url}/private`);
  await audit(page);

  await user.fill("Web address", home);
  await inPlace(page, async () => {
    await user.press("Follow");
    await expect(page.getByRole("heading", { name: "This site has several feeds" })).toBeFocused();
  });
  await expect(page).not.toHaveTitle(/^Error/);
  await expect(page.getByRole("radio")).toHaveCount(2);
  await expect(user.field("Folder")).toHaveValue("Sea");
  await audit(page);
  if (scripted()) {
    await page.reload();
    await expect(user.field("Web address")).toHaveValue(home);
    await user.press("Follow");
    await expect(page.getByRole("radio")).toHaveCount(2);
  }
  await user.press("Follow");
  await expect(heading(page)).toHaveText("Posts");
  await expect(rowTitles(page)).toHaveText(["Low tide", "High tide"]);
  await audit(page);

  await page.goto(`/feeds/new?url=${site.url}/Posts.xml`);
  await user.press("Follow");
  await expectRefusal(page, "FEED_ALREADY_FOLLOWED");
  await user.follow("Open the feed");
  await expect(heading(page)).toHaveText("Posts");
});

test("a feed says what is wrong, and recovers", async ({ page, user, site, account }) => {
  await page.goto(await account.follow(site.set("/feed", feed("Harbour", ["Low tide"])), { folder: "Sea" }));
  const status = page.locator("#feed-status");

  site.set("/feed", { status: 410 });
  await inPlace(page, async () => {
    await user.press("Refresh now");
    await expect(status).toContainText("Polling has stopped");
  });
  await audit(page);
  await page.goto("/feeds");
  await expect(page.getByRole("region", { name: "Sea" })).toContainText("Polling has stopped");
  await audit(page);

  site.set("/feed", feed("Harbour", ["High tide", "Low tide"]));
  await user.follow("Harbour");
  await expect(heading(page)).toHaveText("Harbour");
  await inPlace(page, async () => {
    await user.press("Refresh now");
    await expect(rowTitles(page)).toHaveCount(2);
  });
  await expect(status).not.toContainText("Polling has stopped");
});

test("edit a feed, unsubscribe and undo", async ({ page, user, site, account }) => {
  const url = site.set("/feed", feed("Harbour", ["Low tide", "Ferry times"]));
  const path = await account.follow(url);
  await page.goto(`${path}/edit`);
  await user.fill("Title", "The sea");
  await user.fill("Words that hide an entry", "ferry");
  await account.post(`${path}/edit`, { url, title: "The coast" });
  await user.press("Save");
  await expectRefusal(page, "EDIT_CONFLICT");
  await expect(page.locator(".saved-version")).toContainText("The coast");
  await audit(page);
  await user.press("Save mine instead");
  await expect(heading(page)).toHaveText("The sea");
  await expect(rowTitles(page)).toHaveText(["Low tide"]);

  await user.press("Unsubscribe");
  await expect(notices(page)).toContainText("You no longer follow “The sea”.");
  await expect(page.getByRole("heading", { name: "No feeds yet" })).toBeVisible();
  await user.press("Undo");
  await expect(page.locator(".folder li")).toHaveText([/The sea\s*1 unread/]);
});
