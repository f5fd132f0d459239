import {
  audit,
  email,
  expect,
  heading,
  inPlace,
  loaded,
  notices,
  password,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

const switchLabel = "Use keyboard shortcuts in this browser";

test("work through a list with shortcuts, then switch them off", async ({ page, user, account }) => {
  test.skip(!scripted(), "Shortcuts need the script.");
  for (const title of ["Third", "Second", "First"]) await account.save(title);
  const keys = async (...names: string[]) => {
    await loaded(page);
    for (const name of names) await page.keyboard.press(name);
  };
  const link = (name: string) => page.getByRole("link", { name, exact: true });
  const tick = (name: string) => row(page, name).locator("input[name=ids]");
  await page.goto("/links");

  await inPlace(page, async () => {
    await keys("j", "x", "j", "j", "j", "k", "Alt+k");
    await expect(link("Second")).toBeFocused();
    await keys("s");
    await expect(row(page, "Second").getByRole("button", { name: "Unstar" })).toBeVisible();
    await keys("m");
    await expect(rowTitles(page)).toHaveText(["First", "Third"]);
    await expect(link("Third")).toBeFocused();
    await expect(tick("First")).toBeChecked();
    await expect(tick("First")).toBeVisible();
    await expect(page.locator("[data-tick-all]")).toBeChecked({ indeterminate: true });
    await keys("#");
    await expect(rowTitles(page)).toHaveText(["First"]);
    await keys("u");
    await expect(rowTitles(page)).toHaveText(["First", "Third"]);

    await keys("e");
    const editor = user.within(row(page, "First"));
    await expect(editor.field("Title")).toBeFocused();
    await keys("End", "j", "#", "?");
    await expect(editor.field("Title")).toHaveValue("Firstj#?");
    await editor.follow("Cancel");

    await keys("/");
    await expect(page.getByRole("searchbox")).toBeFocused();
    await keys("ArrowDown", "?");
    await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
    await audit(page);
    await keys("j", "Escape");
    await expect(link("First")).toBeFocused();
  });

  await keys("o");
  await expect(heading(page)).toHaveText("First");
  await keys("s");
  await expect(notices(page)).toContainText("Starred.");
  await keys("n");
  await expect(heading(page)).toHaveText("Save a link");

  await page.goto("/links");
  await keys("?");
  await user.tick(switchLabel, false);
  await user.press("Close");
  await page.reload();
  await keys("j", "?");
  await expect(page.locator("body")).toBeFocused();

  await user.follow("Help");
  await user.tick(switchLabel);
  await page.goto("/links");
  await keys("j");
  await expect(link("First")).toBeFocused();
});

test("a page shared from a phone waits for sign-in", async ({ page, user, account, context }) => {
  await account.post("/logout");
  await context.clearCookies();
  await page.goto("/help");
  await audit(page);
  await expect(page.getByRole("checkbox", { name: switchLabel })).toBeVisible({ visible: scripted() });

  const text = "Worth a look (https://example.com/tides?a=1&b=2).";
  await page.goto(`/share-target?${new URLSearchParams({ title: "Tides", text })}`);
  await user.fill("E-mail address", email);
  await user.fill("Password", password);
  await user.press("Sign in");
  await expect(page.locator("[name=url]")).toHaveValue("https://example.com/tides?a=1&b=2");
  await expect(user.field("Notes")).toHaveValue(text);
  await user.press("Save");
  await expect(rowTitles(page)).toHaveText(["Tides"]);
});

test("the bookmarklet fills the form, and shortens a long selection", async ({ page, user, account, site }) => {
  test.skip(!scripted(), "A bookmarklet is a script.");
  await account.save("Earlier");
  await page.goto("/help");
  const bookmarklet = (await page.getByRole("link", { name: "Save to Dogear" }).getAttribute("href")) ?? "";
  const address = site.set("/long?a=1&b=2", { body: `<title>Tides & 100%</title><p>${"図😀".repeat(20_000)}</p>` });
  await page.goto(address);
  await page.evaluate((href) => {
    getSelection()?.selectAllChildren(document.body);
    location.href = href;
  }, bookmarklet);
  await expect(page.locator("[name=url]")).toHaveValue(address);
  await expect(user.field("Title")).toHaveValue("Tides & 100%");
  await expect(user.field("Notes")).toHaveValue(/^(図😀){300,}図?…$/u);
});

test("v opens the original, g leads to a place, and Escape keeps an editor's text @script", async ({
  page,
  user,
  library,
  context,
}) => {
  await library.add(["Harbour", "Tides"]);
  const keys = async (...names: string[]) => {
    await loaded(page);
    for (const name of names) await page.keyboard.press(name);
  };
  const expectOriginal = async (title: string) => {
    const [request] = await Promise.all([
      context.waitForEvent("request", (sent) => sent.url() === library.address(title)),
      keys("v"),
    ]);
    expect(request.headers().referer).toBeUndefined();
    await page.bringToFront();
  };
  await page.goto("/links");
  await keys("j");
  await expectOriginal("Harbour");

  await keys("e");
  await expect(user.field("Title")).toBeFocused();
  await keys("End", "s", "Escape");
  await expect(user.field("Title")).toHaveCount(0);
  await expect(row(page, "Harbour").getByRole("link", { name: "Edit" })).toBeFocused();
  await expect(notices(page)).toContainText("Harbours");
  await keys("e");
  await expect(user.field("Title")).toHaveValue("Harbours");
  await expect(notices(page)).not.toContainText("Harbours");
  await keys("Escape");
  await user.press("Put it back");
  await expect(user.field("Title")).toHaveValue("Harbours");
  await user.follow("Cancel");

  await keys("g", "#", "j", "o");
  await expect(heading(page)).toHaveText("Tides");
  await keys("k");
  await expect(heading(page)).toHaveText("Harbour");
  await keys("j");
  await expect(heading(page)).toHaveText("Tides");
  await expectOriginal("Tides");
  for (const [letter, place] of Object.entries({ c: "Collections", s: "Saved searches", d: "Trash", l: "Links" })) {
    await keys("g", letter);
    await expect(heading(page)).toHaveText(place);
  }
});
