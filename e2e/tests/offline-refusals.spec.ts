// Changes that waited and are then refused: none disappears, and none holds up another.

import { audit, button, expect, expectRefusal, failure, notices, row, test, walks } from "../support/index.ts";
import { count, listed, quickAdd, turnOn, writeNotes } from "../support/offline.ts";

test.use({ flags: "--fetch-from none" });

test("refused changes hold up no other, and are listed to be mended or discarded", { tag: "@script" }, async ({
  page,
  user,
  server,
  library,
  account,
}) => {
  await library.add(walks(4));
  await turnOn(page, 4);
  await library.change("Walk 1", { notes: "From the desk" });
  await library.trash("Walk 2");
  await account.emptyTrash();
  await library.trash("Walk 3");
  await server.halt();
  await page.goto("/links");
  await writeNotes(page, user, "Walk 1", "From the train");
  await writeNotes(page, user, "Walk 2", "For a link that is gone");
  await user.within(row(page, "Walk 3")).press("Star");
  await quickAdd(page, user, "no address at all");
  await quickAdd(page, user, "nor is this one");
  await user.within(row(page, "Walk 4")).press("Star");
  await expect(count(page)).toHaveText("Offline copy · Waiting: 6");

  await server.resume();
  await page.goto("/links");
  await expect(count(page)).toHaveText("Refused: 5");
  expect(await library.titles("starred")).toEqual(["Walk 4"]);
  await page.reload();
  await user.press("Refused: 5");
  await expect(listed(page)).toHaveText([
    /Edit a link.*Walk 1.*From the train.*changed somewhere else/s,
    /Edit a link.*Walk 2.*For a link that is gone.*may have been deleted/s,
    /Star a link.*Walk 3.*in the trash/s,
    /Save a link.*no address at all.*Enter a web address/s,
    /Save a link.*nor is this one/s,
  ]);
  await audit(page);
  await button(listed(page).nth(3), "Discard it").dblclick(); // the next entry's button slides under the pointer
  await expect(listed(page)).toHaveCount(4);
  await user.press("Restore the link and send again");
  await expect(count(page)).toHaveText("Refused: 3");
  expect(await library.titles("starred")).toEqual(["Walk 3", "Walk 4"]);

  const mendFirst = async (left: number) => {
    await user.press(`Refused: ${left}`);
    await user.within(listed(page).first()).follow("Open it in its form");
    await expect(page.getByText("This is the text that was refused.")).toBeVisible();
  };
  await page.keyboard.press("Escape");
  await mendFirst(3);
  await expectRefusal(page, "EDIT_CONFLICT");
  await expect(page.locator(".saved-version")).toContainText("From the desk");
  await expect(count(page)).toHaveText("Refused: 3");
  await user.press("Save mine instead");
  await expect(page.locator(".notes")).toContainText("From the train");

  await mendFirst(2);
  await expect(user.field("Notes")).toHaveValue("For a link that is gone");
  await user.press("Save");
  await expect(row(page, "Walk 2")).toBeVisible();

  await mendFirst(1);
  await expectRefusal(page, "INVALID_URL");
  await expect(user.field("Web address")).toHaveValue("nor is this one");
  await user.fill("Web address", "example.com/mended");
  await user.press("Save");
  await expect(row(page, "example.com/mended")).toBeVisible();
  await expect(count(page)).toHaveCount(0);
});

test("changes that meet an expired login are listed, and go out after signing in", { tag: "@script" }, async ({
  page,
  user,
  context,
  server,
  library,
}) => {
  await library.add(walks(2));
  await turnOn(page, 2);
  await server.halt();
  await page.goto("/links");
  await writeNotes(page, user, "Walk 1", "From the train");
  await user.within(row(page, "Walk 2")).press("Star");
  await context.clearCookies();
  await server.resume();
  await expect(failure(page, "UNAUTHORIZED")).toBeVisible();
  await expect(count(page)).toHaveText("Offline copy · Refused: 2");
  await user.press("See why");
  await expect(listed(page).first()).toHaveText(/From the train.*Your sign-in has expired/s);
  await user.within(listed(page).first()).follow("Sign in");
  await user.signIn();
  await expect(button(row(page, "Walk 2"), "Unstar")).toBeVisible();
  await expect(count(page)).toHaveCount(0);
  expect(await library.link("Walk 1")).toMatchObject({ notes: "From the train", version: 2 });
  expect(await library.titles("starred")).toEqual(["Walk 2"]);
});

test("a copy from an earlier login sends its changes with a fresh token", { tag: "@once" }, async ({
  page,
  user,
  server,
  library,
  account,
}) => {
  await library.add(walks(1));
  await turnOn(page, 1);
  await account.signInAfresh();
  await server.halt();
  await page.goto("/links");
  await user.press("Star");
  await server.resume();
  await expect.poll(() => library.titles("starred")).toEqual(["Walk 1"]);
  await expect(count(page)).toHaveText("Offline copy");
});

test("a change that the browser cannot keep fails as it would without offline reading", { tag: "@once" }, async ({
  page,
  user,
  server,
  library,
}) => {
  await library.add(walks(1));
  await turnOn(page, 1);
  await server.halt();
  await page.goto("/links");
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await quickAdd(page, user, "example.com/ferry");
  await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
  await expect(page.locator(".quick-add [name=url]")).toHaveValue("example.com/ferry");
  await expect(count(page)).toHaveText("Offline copy");
});

test("a change that a proxy bars holds up no other, and no draft takes its place in its form", {
  tag: "@once",
}, async ({ page, user, library }) => {
  await library.add(walks(1));
  await turnOn(page, 1);
  await page.route("/links/new", (route) =>
    route.request().method() === "POST" ? route.fulfill({ status: 413, body: "Too large" }) : route.fallback(),
  );
  await page.goto("/links/new?url=example.com/long&notes=Very+long");
  await user.press("Save");
  await user.within(row(page, "Walk 1")).press("Star");
  await expect(count(page)).toHaveText("Refused: 1");
  expect(await library.titles("starred")).toEqual(["Walk 1"]);

  await user.press("Refused: 1");
  await expect(listed(page)).toContainText("A proxy in front of Dogear has refused this");
  await user.press("Discard it");
  await user.press("Close");
  await user.within(notices(page).locator(".notice", { hasText: "discarded" })).press("Undo");

  await user.follow("Save a link");
  await user.fill("Notes", "Something else");
  await user.press("Refused: 1");
  await user.follow("Open it in its form");
  await expect(user.field("Notes")).toHaveValue("Very long");
  await page.unrouteAll();
  await user.press("Save");
  await expect(row(page, "example.com/long")).toBeVisible();
  await expect(count(page)).toHaveCount(0);
  await user.follow("Save a link");
  await expect(user.field("Notes")).toHaveValue("Something else");
});
