// No answer takes the focus from a field that is being typed in, or changes its text.

import type { Locator } from "@playwright/test";
import {
  audit,
  button,
  editor,
  expect,
  expectRefusal,
  failure,
  inPlace,
  notices,
  row,
  rowTitles,
  settled,
  test,
  walks,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("the focus stays in Search while an editor is open", { tag: "@once" }, async ({ page, user, library, line }) => {
  await library.add(["Harbour walks", "Harbour seals", "Mountain huts"]);
  const search = page.getByRole("searchbox");
  const title = (name: string) => user.within(editor(page, library.path(name))).field("Title");
  await page.goto("/links");

  await test.step("when the results come", async () => {
    await user.within(row(page, "Harbour walks")).follow("Edit");
    await expect(title("Harbour walks")).toBeFocused();
    await search.click();
    await page.keyboard.type("har");
    await expect(rowTitles(page)).toHaveCount(2);
    await page.keyboard.type("bour");
    await expect(title("Harbour walks")).toHaveValue("Harbour walks");
    await expect(search).toHaveValue("harbour");
    await expect(search).toBeFocused();
    await expect(page).toHaveURL(/q=harbour/);
  });

  await test.step("when a slow editor comes", async () => {
    await line.hold(/\/edit/);
    await user.within(row(page, "Harbour seals")).follow("Edit");
    const opening = await line.next();
    await search.press("End");
    await page.keyboard.type(" se");
    await opening.answer();
    await expect(title("Harbour seals")).toBeVisible();
    await page.keyboard.type("als");
    await expect(search).toHaveValue("harbour seals");
    await expect(title("Harbour seals")).toHaveValue("Harbour seals");
  });
});

test("saving one of two editors keeps the other, and the search", { tag: "@script" }, async ({
  page,
  user,
  library,
}) => {
  await library.add(["Harbour walks", "Mountain huts", "River locks"]);
  const form = (title: string) => editor(page, library.path(title));
  await page.goto("/links");
  await inPlace(page, async () => {
    for (const title of ["Harbour walks", "Mountain huts"]) {
      await user.within(row(page, title)).follow("Edit");
      await user.within(form(title)).fill("Notes", `About ${title}`);
    }
    await user.search("harbour");
    await expect(rowTitles(page)).toHaveText(["Harbour walks"]);
    await audit(page);
    await user.within(form("Harbour walks")).press("Save");
    await expect(notices(page)).toContainText("Changes saved.");
    await expect(form("Harbour walks")).toHaveCount(0);
    await expect(page.getByRole("searchbox")).toHaveValue("harbour");
    await expect(rowTitles(page)).toHaveText(["Harbour walks"]);
    await expect(user.within(form("Mountain huts")).field("Notes")).toHaveValue("About Mountain huts");

    // The other is saved although its row is not listed, and does not join the results.
    await user.within(form("Mountain huts")).press("Save");
    await expect(form("Mountain huts")).toHaveCount(0);
    await expect(rowTitles(page)).toHaveText(["Harbour walks"]);
  });
  expect((await library.link("Harbour walks")).notes).toBe("About Harbour walks");
  expect((await library.link("Mountain huts")).notes).toBe("About Mountain huts");
});

test("editors and ticks outlive searches and paging", { tag: "@once" }, async ({ page, user, library }) => {
  const titles = walks(52);
  await library.add(titles);
  const form = editor(page, library.path("Walk 2"));
  const notes = user.within(form).field("Notes");
  const tick = (name: string) => page.getByRole("checkbox", { name, exact: true });
  const expectEditor = async () => {
    await expect(notes).toBeVisible();
    await expect(notes).toHaveValue("Half a thought");
  };
  await page.goto("/links");

  await inPlace(page, async () => {
    await user.within(row(page, "Walk 2")).follow("Edit");
    await notes.fill("Half a thought");
    await page.getByText("Change several", { exact: true }).click();
    await user.tick("Walk 1");

    await user.search("zeppelin");
    await expect(page.getByRole("heading", { name: "Nothing matches" })).toBeVisible();
    await expectEditor();
    await user.search("");
    await expect(tick("Walk 1")).toBeChecked();
    await expect(row(page, "Walk 2").locator(form)).toBeVisible();

    await user.follow("Older");
    await expect(rowTitles(page)).toHaveText(titles.slice(50));
    await expect(page).toHaveURL(/cursor=/);
    await expectEditor();
    await user.tick("Walk 52");
    await audit(page);

    await user.follow("Back to the newest");
    await expect(rowTitles(page)).toHaveText(titles.slice(0, 50));
    await expect(tick("Walk 1")).toBeChecked();
    await user.field("What to do").selectOption({ label: "Star" });
    await user.press("Apply");
    await expect(notices(page)).toContainText("2 links starred.");
    expect(await library.titles("starred")).toEqual(["Walk 1", "Walk 52"]);
    await expectEditor();

    await user.within(row(page, "Walk 2")).press("Move to trash");
    await expect(notices(page)).toContainText("Moved to the trash.");
    await expect(rowTitles(page)).toHaveCount(49);
    await expectEditor();
  });
});

test("typing goes on while an editor is being sent", { tag: "@once" }, async ({ page, user, library, line }) => {
  await library.add(["Alder", "Birch"]);
  const form = editor(page, library.path("Alder"));
  const inForm = user.within(form);
  const notes = inForm.field("Notes");
  const saveAndTypeOn = async (more: string) => {
    await inForm.press("Save");
    const save = await line.next("/edit");
    await notes.press("End");
    await page.keyboard.type(more);
    await save.answer();
  };
  await page.goto("/links");
  await user.within(row(page, "Alder")).follow("Edit");
  await line.hold();

  await test.step("a refusal leaves the field, its focus and its caret alone", async () => {
    await inForm.fill("Notes", "One");
    await inForm.fill("Web address", "");
    await saveAndTypeOn(" two");
    await expect(form.locator(".error-summary [data-code=REQUIRED]")).toBeVisible();
    await expect(notes).toHaveValue("One two");
    await expect(notes).toBeFocused();
    await page.keyboard.type(" three");
    await expect(notes).toHaveValue("One two three");
    await expect(inForm.field("Web address")).toHaveAttribute("aria-invalid", "true");
    await audit(page);
  });

  await test.step("otherwise the summary takes the focus, where letters are no shortcuts", async () => {
    await inForm.press("Save");
    await line.answer("/edit");
    await expectRefusal(page, "REQUIRED");
    await page.keyboard.type("sm#");
    await button(form, "Save").press("s");
    await expect(button(row(page, "Alder"), "Star")).toBeVisible();
  });

  await test.step("a success leaves the editor open", async () => {
    await inForm.fill("Web address", library.address("Alder"));
    await saveAndTypeOn(" four");
    await expect(notices(page)).toContainText("Changes saved.");
    await expect(notes).toBeFocused();
    await page.keyboard.type(" five");
    await expect(notes).toHaveValue("One two three four five");
    await expect(form.locator(".error-summary")).toHaveCount(0);
    expect((await library.link("Alder")).notes).toBe("One two three");
  });

  await test.step("and the rest is saved with no conflict", async () => {
    await inForm.press("Save");
    await line.answer("/edit");
    await expect(form).toHaveCount(0);
    expect((await library.link("Alder")).notes).toBe("One two three four five");
  });
});

test("a refusal does not take the focus from another form", { tag: "@once" }, async ({ page, user, library, line }) => {
  await library.add(["Alder"]);
  const form = editor(page, library.path("Alder"));
  const box = page.getByPlaceholder("Paste a link to save");
  await page.goto("/links");
  await user.follow("Edit");
  await user.within(form).fill("Web address", "");
  await line.hold();
  await user.within(form).press("Save");
  await box.pressSequentially("site.test/ne");
  await line.answer("/edit");
  await expect(form.locator(".error-summary")).toBeVisible();
  await page.keyboard.type("xt");
  await expect(box).toHaveValue("site.test/next");
});

test("quick-add's answer leaves the next address in the box", { tag: "@script" }, async ({
  page,
  user,
  library,
  line,
}) => {
  const box = user.field("Web address");
  await page.goto("/links");
  await line.hold();
  await user.fill("Web address", library.address("Alder"));
  await box.press("Enter");
  await user.fill("Web address", library.address("Birch"));
  await line.answer("/quick-add");
  await expect(rowTitles(page)).toHaveCount(1);
  await expect(box).toHaveValue(library.address("Birch"));
  await expect(box).toBeFocused();

  await box.press("Enter");
  await expect(box).toHaveValue("");
  await user.fill("Web address", library.address("Cedar"));
  await box.press("Enter");
  await line.release();
  await expect(rowTitles(page)).toHaveText([/Cedar/, /Birch/, /Alder/]);
  await expect(box).toHaveValue("");
});

test("an address that quick-add could not save comes back", { tag: "@once" }, async ({ page, user, library, line }) => {
  const box = user.field("Web address");
  const [first, second] = [library.address("Alder"), library.address("Birch")];
  const failWhileTyping = async (next: string) => {
    await box.press("Enter");
    const save = await line.next("/quick-add");
    if (next) await box.fill(next);
    await save.drop();
  };
  const expectOffer = async (address: string) => {
    await expect(notices(page)).toContainText(address);
    await expect(button(notices(page), "Put it back")).toBeVisible();
  };
  await page.goto("/links");
  await line.hold();
  await user.fill("Web address", first);

  await test.step("into the box, when that is empty", async () => {
    await failWhileTyping("");
    await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
    await expect(box).toHaveValue(first);
  });

  await test.step("else in a notice, after a reload too", async () => {
    await failWhileTyping(second);
    await expectOffer(first);
    await expect(box).toHaveValue(second);
    await expect(box).toBeFocused();
    await audit(page);
    await page.reload();
    await expectOffer(first);
    await expect(box).toHaveValue(second);
    await box.press("Enter");
    await line.answer("/quick-add");
    await expect(rowTitles(page)).toHaveText([/Birch/]);
    await user.press("Put it back");
    await expect(box).toHaveValue(first);
    await expect(button(page, "Put it back")).toHaveCount(0);
  });

  await test.step("until it is discarded", async () => {
    await failWhileTyping(second);
    await expectOffer(first);
    await user.within(notices(page)).press("Discard it");
    await page.reload();
    await expect(box).toHaveValue(second);
    await settled(page);
    await expect(notices(page)).not.toContainText(first);
  });
});

test("quick-add refuses two addresses at once, and keeps them", async ({ page, user, library }) => {
  const both = `${library.address("Alder")} ${library.address("Birch")}`;
  await page.goto("/links");
  await user.fill("Web address", both);
  await user.press("Save");
  await expect(page.locator(".notice, .error-summary").first()).toBeVisible();
  expect(await library.titles("all")).toEqual([]);
  await expect(page.locator("[data-code=INVALID_URL]").first()).toBeVisible();
  await expect(user.field("Web address")).toHaveValue(both);
  await audit(page);
});

test("what is typed for an address that is saved already can be added to that link", async ({
  page,
  user,
  account,
  library,
}) => {
  await account.post("/collections/new", { name: "Weekends" });
  await library.add(["Alder"], { notes: "First thought", tags: ["trees"] });
  await page.goto("/links/new");
  await user.fill("Web address", library.address("Alder"));
  await user.fill("Tags", "rivers");
  await user.fill("Notes", "Second thought");
  await user.tick("Weekends");
  await inPlace(page, async () => {
    await user.press("Save");
    await expectRefusal(page, "LINK_ALREADY_SAVED");
  });
  await expect(user.field("Notes")).toHaveValue("Second thought");
  await audit(page);

  await user.press("Add to the saved link");
  await expect(page).not.toHaveURL("/links/new");
  const link = await library.link("Alder");
  expect(link).toMatchObject({ title: "Alder", collections: [1] });
  expect(link.notes).toMatch(/^First thought\s+Second thought$/);
  expect(link.tags.toSorted()).toEqual(["rivers", "trees"]);
  expect(await library.titles("all")).toEqual(["Alder"]);

  await user.follow("Save a link");
  await user.fill("Title", "Another");
  await expect(user.field("Notes")).toHaveValue("");
});

test("no answer closes a form that the user has gone back into", { tag: "@once" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await library.add(walks(2));
  await page.goto("/links");
  await line.hold();
  const expectTypingOn = async (field: Locator, words: string) => {
    await line.answer();
    await settled(page);
    await page.keyboard.type("some more");
    await expect(field).toHaveValue(`${words}some more`);
  };

  await page.getByText("Change several", { exact: true }).click();
  await user.tick("Walk 1");
  await user.field("What to do").selectOption("star");
  await user.press("Apply");
  await user.field("What to do").selectOption("tag");
  await user.fill("Tags to add", "sea, ");
  await expectTypingOn(user.field("Tags to add"), "sea, ");

  const editing = user.within(editor(page, library.path("Walk 2")));
  await user.within(row(page, "Walk 2")).follow("Edit");
  await editing.press("Save");
  await editing.field("Notes").click();
  await expectTypingOn(editing.field("Notes"), "");
});

test("everything in the list includes a link that was just added", { tag: "@once" }, async ({
  page,
  user,
  library,
}) => {
  await library.add(walks(2));
  await page.goto("/links");
  await user.fill("Web address", library.address("Alder"));
  await user.press("Save");
  await expect(rowTitles(page)).toHaveCount(3);
  await page.getByText("Change several", { exact: true }).click();
  await page.getByRole("radio", { name: "Everything" }).check();
  await user.field("What to do").selectOption("read");
  await user.press("Apply");
  await expect(notices(page)).toContainText("3 links marked as read.");
});
