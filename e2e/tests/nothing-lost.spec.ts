// Whatever happens between drawing a form and sending it, its text survives.

import {
  audit,
  email,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  password,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

const notes = "Two lines,\nwith <angles> & “quotes”";

test("the token goes stale, then the login expires", async ({ page, context, user, account, site }) => {
  const signInAgain = async () => {
    await expect(heading(page)).toHaveText("Sign in");
    await expect(page.getByText("what you typed will be back in the form")).toBeVisible();
    await audit(page);
    await user.fill("E-mail address", email);
    await user.fill("Password", password);
    await user.press("Sign in");
    await expect(notices(page)).toContainText("What you typed earlier is back in the form.");
  };

  await page.goto("/links/new");
  await user.fill("Web address", `${site.url}/kept`);
  await user.fill("Title", "Kept");
  await user.fill("Notes", notes);
  await account.signInAfresh();
  await inPlace(page, async () => {
    await user.press("Save");
    await expectRefusal(page, "INVALID_CSRF_TOKEN");
  });
  await expect(user.field("Notes")).toHaveValue(notes);
  await audit(page);

  await context.clearCookies();
  await user.press("Save");
  await signInAgain();
  await expect(page).toHaveURL("/links/new");
  await expect(user.field("Notes")).toHaveValue(notes);
  expect(await (await context.request.get("/links")).text()).toContain("Nothing saved yet");
  await audit(page);
  await user.press("Save");
  await expect(rowTitles(page)).toHaveText(["Kept"]);

  await test.step("a button with a stale token works the second time", async () => {
    await account.signInAfresh();
    await inPlace(page, async () => {
      await user.press("Star");
      await expect(page.locator("[data-code=INVALID_CSRF_TOKEN]")).toBeVisible();
      await user.press("Star");
      await expect(notices(page)).toContainText("Starred.");
    });
  });

  await test.step("quick-add has a draft too", async () => {
    await user.fill("Web address", `${site.url}/quick`);
    await context.clearCookies();
    await user.press("Save");
    await signInAgain();
    await expect(user.field("Web address")).toHaveValue(`${site.url}/quick`);
    await expect(rowTitles(page)).toHaveText(["Kept"]);
    await user.press("Discard it");
    await expect(notices(page)).toContainText("Your draft was discarded.");
    await expect(user.field("Web address")).toHaveValue("");
  });
});

test("another tab changes, trashes and deletes the link", async ({ page, user, account, site }) => {
  const url = `${site.url}/contested`;
  const link = await account.save("Contested", { url });
  const startEditing = async (text: string) => {
    await page.goto(`${link}/edit`);
    await user.fill("Notes", text);
  };

  await test.step("changed: both texts are shown, and sending again overwrites", async () => {
    await startEditing(notes);
    const version = await page.locator("[name=version]").inputValue();
    await account.post(`${link}/edit`, { url, version, notes: "From the other tab" });
    await inPlace(page, async () => {
      await user.press("Save");
      await expectRefusal(page, "EDIT_CONFLICT");
    });
    await expect(user.field("Notes")).toHaveValue(notes);
    await expect(page.getByRole("definition").filter({ hasText: "From the other tab" })).toBeVisible();
    await audit(page);
    await user.press("Save mine instead");
    await expect(notices(page)).toContainText("Changes saved.");
    await expect(page.locator(".notes")).toContainText("Two lines,");
  });

  await test.step("trashed: the text is back after restoring", async () => {
    await startEditing("Typed while it was trashed");
    await account.post(`${link}/trash`);
    await user.press("Save");
    await expect(page.getByText("“Contested” is in the trash.")).toBeVisible();
    await audit(page);
    await user.press("Restore and carry on");
    await expect(user.field("Notes")).toHaveValue("Typed while it was trashed");
    await user.press("Save");
    await expect(page.locator(".notes")).toContainText("Typed while it was trashed");
  });

  await test.step("deleted: the text can be saved as a new link", async () => {
    await startEditing("Typed while it was deleted");
    await account.post(`${link}/trash`);
    await account.emptyTrash();
    await inPlace(page, async () => {
      await user.press("Save");
      await expectRefusal(page, "LINK_NOT_FOUND");
    });
    await expect(user.field("Notes")).toHaveValue("Typed while it was deleted");
    await audit(page);
    await user.press("Save as a new link");
    await expect(row(page, "Contested")).toContainText("Notes");
  });

  await test.step("an error with no form is a notice, and the page stays", async () => {
    await account.post(`${await page.getByRole("link", { name: "Contested" }).getAttribute("href")}/trash`);
    await inPlace(page, async () => {
      await user.press("Star");
      await expect((scripted() ? notices(page) : page).locator("[data-code=LINK_TRASHED]")).toBeVisible();
    });
    await expect(page).toHaveURL("/links");
    if (scripted()) await expect(page.getByRole("button", { name: "Star" })).toBeFocused();
    await audit(page);
  });
});

test("what is sent twice happens once", async ({ page, user, account, site }) => {
  // The first copy arrives, but the browser sees only the answer to the second.
  let repeated = 0;
  await page.route(/\/links\/(new|\d+\/star)$/, async (route) => {
    if (route.request().method() === "POST") {
      await route.fetch({ maxRedirects: 0 });
      repeated++;
    }
    await route.continue();
  });
  await account.save("Once");
  await page.goto("/links/new");
  await user.fill("Web address", `${site.url}/twice`);
  await user.fill("Title", "Twice");
  await user.press("Save");
  await expect(notices(page).getByText("Link saved.")).toHaveCount(1);
  await expect(rowTitles(page)).toHaveText(["Twice", "Once"]);

  await user.within(row(page, "Twice")).press("Star");
  await expect(notices(page)).toContainText("Starred.");
  await user.follow("Starred");
  await expect(rowTitles(page)).toHaveText(["Twice"]);
  expect(repeated).toBe(2);
});

test("the database is locked", async ({ page, user, server, site, account: _ }) => {
  await page.goto("/links/new");
  await user.fill("Web address", `${site.url}/patient`);
  await user.fill("Title", "Patient");
  await user.fill("Notes", notes);
  await server.whileLocked(() =>
    inPlace(page, async () => {
      await user.press("Save");
      await expectRefusal(page, "UNAVAILABLE");
    }),
  );
  await expect(user.field("Notes")).toHaveValue(notes);
  const reference = await page.getByRole("alert").getByRole("code").innerText();
  expect(reference).toMatch(/^\S{6,}$/);
  expect(server.log).toContain(reference);
  await audit(page);

  await user.press("Save");
  await expect(rowTitles(page)).toHaveText(["Patient"]);
});
