// Unsent text is kept in the browser as it is typed.

import type { Locator, Page } from "@playwright/test";
import {
  audit,
  button,
  editor,
  expect,
  expectRefusal,
  heading,
  loaded,
  notices,
  password,
  row,
  rowTitles,
  settled,
  test,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

const notes = "Two lines,\nwith <angles> & “quotes”";

const discard = (scope: Page | Locator) => button(scope.locator("form"), "Discard it");
const notesField = (page: Page) => page.getByLabel(/^\s*Notes/);
const stored = (page: Page) => page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));

async function expectNoDraft(page: Page, path: string) {
  await page.goto(path);
  await loaded(page);
  await settled(page);
  await expect(discard(page)).toHaveCount(0);
  for (const field of await notesField(page).all()) await expect(field).toHaveValue("");
}

test("notes are back after a reload, and after the tab was closed", { tag: "@script" }, async ({
  page,
  context,
  user,
  account,
  library,
}) => {
  await account.post("/collections/new", { name: "Weekends" });
  const expectDraft = async (tab: Page) => {
    await expect(notesField(tab)).toHaveValue(notes);
    await expect(tab.getByLabel("Web address")).toHaveValue(library.address("Alder"));
    await expect(tab.getByRole("checkbox", { name: "Weekends" })).toBeChecked();
    await expect(tab.locator("form", { has: notesField(tab) })).toContainText("It has not been saved yet.");
    await expect(discard(tab)).toBeVisible();
  };
  await page.goto("/links/new");
  await user.fill("Web address", library.address("Alder"));
  await user.tick("Weekends");
  await user.fill("Notes", notes);
  await page.reload();
  await expectDraft(page);
  await audit(page);

  await page.close();
  const tab = await context.newPage();
  await tab.goto("/links/new");
  await expectDraft(tab);
  expect(await library.titles("all")).toEqual([]);
});

test("a note typed in place is back after a press found the login expired", { tag: "@script" }, async ({
  page,
  context,
  user,
  library,
}) => {
  await library.add(["Alder", "Birch"]);
  const form = user.within(editor(page, library.path("Alder")));
  await page.goto("/links");
  await user.within(row(page, "Alder")).follow("Edit");
  await form.fill("Notes", notes);
  await context.clearCookies();
  await user.within(row(page, "Birch")).press("Star");
  await user.signIn();
  await expect(form.field("Notes")).toHaveValue(notes);
  expect((await library.link("Alder")).notes).toBe("");
  await audit(page);

  await form.press("Save");
  await expect(notices(page)).toContainText("Changes saved.");
  expect((await library.link("Alder")).notes).toBe(notes);
});

test("an editor reopens with the version that it was typed against", { tag: "@once" }, async ({
  page,
  user,
  library,
}) => {
  await library.add(["Alder", "Birch"]);
  const form = (title: string) => user.within(editor(page, library.path(title)));
  const type = async (title: string, text: string) => {
    await user.within(row(page, title)).follow("Edit");
    await form(title).fill("Notes", text);
  };
  await page.goto("/links");

  await test.step("so a change made meanwhile is a conflict", async () => {
    await type("Alder", notes);
    await library.change("Alder", { notes: "From another tab" });
    await page.reload();
    await expect(form("Alder").field("Notes")).toHaveValue(notes);
    await expect(discard(row(page, "Alder"))).toBeVisible();
    // Typing on in the reopened editor must not adopt the newer version.
    await form("Alder").fill("Notes", `${notes}, and more`);
    await page.reload();
    await expect(form("Alder").field("Notes")).toHaveValue(`${notes}, and more`);
    await form("Alder").press("Save");
    await expectRefusal(page, "EDIT_CONFLICT");
    await expect(page.getByRole("definition").filter({ hasText: "From another tab" })).toBeVisible();
    await form("Alder").press("Save mine instead");
    await expect(notices(page)).toContainText("Changes saved.");
    expect((await library.link("Alder")).notes).toBe(`${notes}, and more`);
    await expectNoDraft(page, "/links");
  });

  await test.step("the text for a link that is in the trash by then is shown", async () => {
    await type("Birch", "Typed before it was trashed");
    await library.trash("Birch");
    await page.reload();
    await expect(notices(page)).toContainText("Typed before it was trashed");
    await expect(rowTitles(page)).toHaveText(["Alder"]);
    await audit(page);
  });
});

test("a draft ends with Discard, Cancel or a send that succeeds", { tag: "@once" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await library.add(["Alder"]);
  const typeAndReload = async () => {
    await user.fill("Notes", notes);
    await page.reload();
    await expect(notesField(page)).toHaveValue(notes);
  };
  await page.goto("/links/new");

  await test.step("Discard", async () => {
    await typeAndReload();
    await user.press("Discard it");
    await expect(notesField(page)).toHaveValue("");
    await expectNoDraft(page, "/links/new");
  });

  await test.step("Cancel", async () => {
    await typeAndReload();
    await user.follow("Cancel");
    await expect(heading(page)).toHaveText("Links");
    await expectNoDraft(page, "/links/new");
  });

  await test.step("not a send that is refused, or never answered", async () => {
    await user.fill("Notes", notes);
    await user.press("Save");
    await expectRefusal(page, "REQUIRED");
    await page.reload();
    await expect(notesField(page)).toHaveValue(notes);

    await user.fill("Web address", library.address("Birch"));
    await line.hold();
    await user.press("Save");
    await line.next("/links/new");
    await line.release();
    await page.reload();
    await expect(notesField(page)).toHaveValue(notes);
    await settled(page);
    expect(await library.titles("all")).toEqual(["Alder"]);
  });

  await test.step("a send that succeeds", async () => {
    await user.press("Save");
    await expect(rowTitles(page)).toHaveCount(2);
    await expectNoDraft(page, "/links/new");
  });

  await test.step("Cancel in an editor", async () => {
    await page.goto("/links");
    await user.within(row(page, "Alder")).follow("Edit");
    await typeAndReload();
    await user.follow("Cancel");
    await expectNoDraft(page, "/links");
  });
});

test("a draft holds no password, is for one account, and ends with signing out", { tag: "@once" }, async ({
  page,
  context,
  user,
  server,
  account: _,
}) => {
  const other = "other@example.com";
  const expireAndSignIn = async (address?: string) => {
    await context.clearCookies();
    await page.goto("/links/new");
    await user.signIn(address);
  };
  server.cli(["user", "add", other], password);

  await test.step("no password", async () => {
    await page.goto("/settings");
    await user.follow("Change e-mail address");
    await user.fill("Current password", password);
    await user.fill("New e-mail address", "moved@example.com");
    await page.reload();
    await expect(user.field("New e-mail address")).toHaveValue("moved@example.com");
    await expect(user.field("Current password")).toHaveValue("");
    expect(await stored(page)).not.toContain(password);
  });

  await test.step("another account does not get it", async () => {
    await page.goto("/links/new");
    await user.fill("Notes", "A private matter");
    await expireAndSignIn(other);
    await expectNoDraft(page, "/links/new");
    await expireAndSignIn();
    await expect(notesField(page)).toHaveValue("A private matter");
    expect(await stored(page)).not.toContain(password);
  });

  await test.step("signing out leaves nothing in the browser", async () => {
    await user.press("Sign out");
    await expect(notices(page)).toContainText("You are signed out.");
    await expect.poll(() => stored(page)).not.toMatch(/A private matter|moved@example/);
    await user.signIn();
    await expectNoDraft(page, "/links/new");
  });
});

test("text whose form is gone, or is about something else, is offered", { tag: "@once" }, async ({
  page,
  user,
  account,
}) => {
  await account.post("/collections/new", { name: "Weekends" });
  await page.goto("/collections/1/edit");
  await user.fill("Description", notes);
  await account.post("/collections/1/delete");
  await page.reload();
  await expect(notices(page).getByRole("blockquote")).toHaveText(notes);
  await audit(page);

  await page.goto("/links/new?url=site.test/a&notes=Selected");
  await user.fill("Notes", notes);
  await page.goto("/links/new?url=site.test/a");
  await expect(notesField(page)).toHaveValue("");
  await user.press("Put it back");
  await expect(notesField(page)).toHaveValue(notes);
});

test("Cancel also discards the draft that the server kept", { tag: "@once" }, async ({
  page,
  context,
  user,
  account: _,
}) => {
  await page.goto("/links/new");
  await user.fill("Notes", notes);
  await context.clearCookies();
  await user.press("Save");
  await user.signIn();
  await expect(notesField(page)).toHaveValue(notes);
  await user.follow("Cancel");
  await expect.poll(async () => (await context.request.get("/links/new")).text()).not.toContain("Two lines");
  await expectNoDraft(page, "/links/new");
});

test("with no room in storage, that is said, and a failed address is still offered", { tag: "@once" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await page.goto("/links");
  await line.hold();
  await user.fill("Web address", library.address("Alder"));
  await expect(notices(page).locator("[data-code=DRAFT_NOT_KEPT]")).toBeVisible();
  await user.press("Save");
  await user.fill("Web address", library.address("Birch"));
  await (await line.next()).drop();
  await expect(notices(page).getByRole("blockquote")).toHaveText(library.address("Alder"));
});
