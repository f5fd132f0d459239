// A row's buttons, pressed by someone who does not wait for answers.

import type { Route } from "@playwright/test";
import {
  audit,
  button,
  expect,
  failure,
  heading,
  inPlace,
  loaded,
  notices,
  row,
  rowTitles,
  settled,
  test,
  walks,
} from "../support/index.ts";

test.use({ flags: "--fetch-from none" });

test("two rows trashed on a slow line both leave, and both can be undone", { tag: "@script" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await library.add(["Alder", "Birch", "Cedar"]);
  await page.goto("/links");
  await line.hold();
  await inPlace(page, async () => {
    await user.within(row(page, "Alder")).press("Move to trash");
    await user.within(row(page, "Birch")).press("Move to trash");
    await line.answer(`${library.path("Alder")}/trash`);
    await expect(button(notices(page), "Undo")).toHaveCount(1);
    await line.answer(`${library.path("Birch")}/trash`);
    await line.release();
    await expect(rowTitles(page)).toHaveText(["Cedar"]);
    await expect(button(notices(page), "Undo")).toHaveCount(2);
    await audit(page);

    const undoable = notices(page).locator(".notice", { has: button(page, "Undo") });
    await user.within(undoable.first()).press("Undo");
    await expect(rowTitles(page)).toHaveText(["Alder", "Cedar"]);
    await user.within(undoable).press("Undo");
    await expect(rowTitles(page)).toHaveText(["Alder", "Birch", "Cedar"]);
  });
  await settled(page);
  expect(await library.titles("trash")).toEqual([]);
});

test("a double click acts once", { tag: "@once" }, async ({ page, user, library }) => {
  const click = async (clickCount: number) => {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
  };
  await library.add(["Alder", "Birch", "Cedar", "Dogwood"]);
  await page.goto("/links");
  await loaded(page);

  await test.step("when the next row has slid under the pointer", async () => {
    await button(row(page, "Alder"), "Move to trash").hover();
    await click(1);
    await expect(notices(page)).toContainText("Moved to the trash.");
    await expect(button(row(page, "Birch"), "Move to trash").and(page.locator(":hover"))).toBeVisible();
    await click(2);
    // Presses keep their order, so whatever that click sent is answered before this one.
    await user.within(row(page, "Dogwood")).press("Star");
    await expect.poll(() => library.titles("starred")).toEqual(["Dogwood"]);
    expect(await library.titles("trash")).toEqual(["Alder"]);
    await expect(rowTitles(page)).toHaveText(["Birch", "Cedar", "Dogwood"]);
  });

  await test.step("when the button has turned into its opposite", async () => {
    await button(row(page, "Cedar"), "Star").dblclick();
    await user.within(row(page, "Birch")).press("Move to trash");
    await expect.poll(() => library.titles("trash")).toHaveLength(2);
    expect(await library.titles("starred")).toEqual(["Cedar", "Dogwood"]);
    await expect(button(row(page, "Cedar"), "Unstar")).toBeVisible();
  });
});

test("a press shows at once, and is taken back with the reason", { tag: "@script" }, async ({
  page,
  user,
  account,
  library,
  line,
}) => {
  const trees = ["Alder", "Birch", "Cedar"];
  await library.add(trees);
  await page.goto("/links");
  await line.hold();

  await test.step("a star that is refused", async () => {
    await account.signInAfresh();
    await user.within(row(page, "Alder")).press("Star");
    await expect(button(row(page, "Alder"), "Unstar")).toBeFocused();
    await expect(page.locator("main[data-busy]")).toBeVisible();
    await line.answer("/star");
    await expect(failure(page, "INVALID_CSRF_TOKEN")).toBeVisible();
    await expect(button(row(page, "Alder"), "Star")).toBeFocused();

    await user.within(row(page, "Alder")).press("Star");
    await line.answer("/star");
    await expect(notices(page)).toContainText("Starred.");
    await expect(notices(page).getByRole("alert")).toHaveCount(0);
  });

  await test.step("a row that left returns to its place", async () => {
    await user.within(row(page, "Birch")).press("Move to trash");
    await expect(rowTitles(page)).toHaveText(["Alder", "Cedar"]);
    await expect(page.getByRole("link", { name: "Cedar" })).toBeFocused();
    await audit(page);
    await (await line.next("/trash")).drop();
    await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
    await expect(rowTitles(page)).toHaveText(trees);
  });

  await test.step("the reason outlasts the success of another press", async () => {
    await user.within(row(page, "Alder")).press("Unstar");
    await line.answer("/unstar");
    await expect(notices(page)).toContainText("Star removed.");
    await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
    await audit(page);
  });

  await test.step("only the press that failed is taken back", async () => {
    await user.within(row(page, "Alder")).press("Mark as read");
    await user.within(row(page, "Cedar")).press("Star");
    await (await line.next("/read")).badGateway();
    await expect(failure(page, "PROXY_ERROR")).toBeVisible();
    await expect(rowTitles(page)).toHaveText(trees);
    await expect(button(row(page, "Cedar"), "Unstar")).toBeVisible();
    await line.answer("/star");
    await settled(page);
    await expect(button(row(page, "Cedar"), "Unstar")).toBeVisible();
    expect(await library.titles("unread")).toEqual(trees);
  });
});

test("when only the answer is lost, the list comes to agree with the server", { tag: "@once" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await library.add(["Alder", "Birch"]);
  await page.goto("/links");
  await line.hold(/ \/links/);
  await inPlace(page, async () => {
    await user.within(row(page, "Alder")).press("Move to trash");
    const press = await line.next("/trash");
    await press.arrive();
    await press.drop();
    await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
    await (await line.next()).drop(); // the first try at reading the list fails too
    await line.answer();
    await expect(rowTitles(page)).toHaveText(["Birch"]);
    await settled(page);
  });
  await expect(notices(page).getByRole("alert")).toHaveCount(1);
  expect(line.sent.filter((request) => request.startsWith("POST"))).toHaveLength(1);
});

test("presses go out one at a time, in order, and change only their rows", { tag: "@once" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await library.add(["Alder", "Birch", "Cedar", "Dogwood"]);
  await page.goto("/links");
  const bystander = await page.getByRole("link", { name: "Dogwood" }).elementHandle();
  await line.hold();
  const presses = [
    ["Alder", "Star", "star"],
    ["Birch", "Mark as read", "read"],
    ["Alder", "Unstar", "unstar"],
    ["Cedar", "Star", "star"],
    ["Cedar", "Move to trash", "trash"],
  ];
  for (const [title, name] of presses) await user.within(row(page, title)).press(name);

  for (const [index, [title, , verb]] of presses.entries()) {
    const press = await line.next(`${library.path(title)}/${verb}`);
    expect(line.sent).toHaveLength(index + 1);
    // An earlier answer must not take back a later press, even for a moment.
    expect(await rowTitles(page).allInnerTexts()).toEqual(["Alder", "Dogwood"]);
    expect(await button(page, "Unstar").count()).toBe(0);
    await press.answer();
  }
  await settled(page);
  await expect(rowTitles(page)).toHaveText(await library.titles("unread"));
  expect(await library.titles("starred")).toEqual([]);
  expect(await bystander?.evaluate((link) => link.isConnected)).toBe(true);
  await expect(notices(page).locator(".notice")).toHaveCount(3);
  await expect(notices(page)).toContainText("Moved to the trash.");
  await audit(page);
});

test("the next rows follow as a page is worked through", { tag: "@once" }, async ({ page, library }) => {
  const titles = walks(60);
  const markRead = async (count: number) => {
    for (let n = 0; n < count; n++) await page.keyboard.press("m");
  };
  await library.add(titles);
  await page.goto("/links");
  await inPlace(page, async () => {
    await page.keyboard.press("j");
    await markRead(35);
    await expect(rowTitles(page)).toHaveText(titles.slice(35, 50));
    await markRead(1);
    await expect(rowTitles(page)).toHaveText(titles.slice(36));
    await expect(page.getByRole("link", { name: "Walk 37" })).toBeFocused();
    await expect(page.getByRole("link", { name: "Older" })).toHaveCount(0);
    await markRead(24);
    await expect(page.getByRole("heading", { name: "All read" })).toBeVisible();
  });
  await settled(page);
  expect(await library.titles("archive")).toEqual(titles);
});

test("presses that are unanswered when the page is left are sent by the next", { tag: "@once" }, async ({
  page,
  context,
  user,
  library,
  line,
}) => {
  await library.add(["Alder", "Birch", "Cedar", "Dogwood"]);
  await page.goto("/links");

  await test.step("a reload", async () => {
    await line.hold();
    await user.within(row(page, "Alder")).press("Move to trash");
    await user.within(row(page, "Birch")).press("Star");
    await (await line.next("/trash")).arrive(); // so the server sees this one twice
    await line.release();
    await page.reload();
    await expect(button(row(page, "Birch"), "Unstar")).toBeVisible();
    await settled(page);
    await expect(rowTitles(page)).toHaveText(["Birch", "Cedar", "Dogwood"]);
    await expect(notices(page).getByRole("alert")).toHaveCount(0);
    await expect(button(notices(page), "Undo")).toBeVisible();
    expect(await library.titles("starred")).toEqual(["Birch"]);
  });

  await test.step("a link, and then never again", async () => {
    await line.hold();
    await user.within(row(page, "Cedar")).press("Mark as read");
    const press = await line.next("/read");
    await line.release();
    await user.follow("Tags");
    await expect(heading(page)).toHaveText("Tags");
    await press.drop(); // or it outlives its page, and gets through when the tab closes
    await expect.poll(() => library.titles("archive")).toEqual(["Cedar"]);
    await settled(page);
    await library.change("Cedar", { read: false });
    await page.goto("/links");
  });

  await test.step("a closed tab", async () => {
    await line.hold();
    await user.within(row(page, "Birch")).press("Unstar");
    await user.within(row(page, "Dogwood")).press("Move to trash");
    await line.next("/unstar");
    await page.close();
    const next = await context.newPage();
    await next.goto("/links");
    await expect(rowTitles(next)).toHaveText(["Birch", "Cedar"]);
    await settled(next);
    expect(await library.titles("unread")).toEqual(["Birch", "Cedar"]);
    expect(await library.titles("starred")).toEqual([]);
  });
});

test("presses that wait behind an expired login are dropped", { tag: "@once" }, async ({
  page,
  context,
  user,
  library,
  line,
}) => {
  await library.add(["Alder", "Birch"]);
  await page.goto("/links");
  await context.clearCookies();
  await line.hold();
  await user.within(row(page, "Alder")).press("Star");
  await user.within(row(page, "Birch")).press("Move to trash");
  await line.release();
  await user.signIn();
  await loaded(page);
  await settled(page);
  await expect(rowTitles(page)).toHaveText(["Alder", "Birch"]);
  expect(await library.titles("trash")).toEqual([]);
});

test("a press that names no page to return to is refused on a page of its own", { tag: "@once" }, async ({
  context,
  library,
}) => {
  await library.add(["Alder"]);
  const response = await context.request.post(`${library.path("Alder")}/star`, {
    headers: { Accept: "text/html", "Sec-Fetch-Site": "same-origin" },
    form: { csrf: "stale" },
    maxRedirects: 0,
  });
  expect({ status: response.status(), location: response.headers().location }).toEqual({ status: 400 });
  expect(await response.text()).toContain('data-code="INVALID_CSRF_TOKEN"');
  expect(await library.titles("starred")).toEqual([]);
});

test("in a reader, a press acts once and its buttons end up true", { tag: "@once" }, async ({
  page,
  user,
  library,
  line,
}) => {
  await library.add(["Alder"]);
  await page.goto(library.path("Alder"));
  await loaded(page);
  await line.hold();

  await test.step("the second click of a double click that began on the page before", async () => {
    await button(page, "Mark as read").hover();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await expect(button(page, "Mark as read")).toBeVisible();
  });

  await test.step("an answer that is lost", async () => {
    await user.press("Star");
    const star = await line.next("/star");
    await star.arrive();
    await star.drop();
    await expect(failure(page, "CONNECTION_LOST")).toBeVisible();
    await expect(button(page, "Unstar")).toBeVisible();
  });

  await test.step("a success that comes after a link was followed", async () => {
    await user.press("Move to trash");
    const trash = await line.next("/trash");
    const answerFirst = (route: Route) => trash.answer().then(() => route.fallback());
    await page.route("/tags", answerFirst, { times: 1 }); // the page may then read itself again
    await user.follow("Tags");
    await expect(heading(page)).toHaveText("Tags");
  });
});
