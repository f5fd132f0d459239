import {
  article,
  audit,
  expect,
  expectRefusal,
  heading,
  inPlace,
  notices,
  opening,
  row,
  rowTitles,
  scripted,
  test,
} from "../support/index.ts";

const wideThings = `<h2>Wide things</h2><p>See <a href="/more">${"more".repeat(40)}</a> for the rest.</p>
  <pre><code>${"const corner = fold(page); ".repeat(12)}</code></pre>
  <table><tr>${"<th>Measurement</th>".repeat(12)}</tr><tr>${"<td>1234567890</td>".repeat(12)}</tr></table>`;

test("save a link, wait for it, read it, edit it and put it away", async ({ page, user, site, account }) => {
  const slow = site.hold("/corners");
  await page.goto("/links");
  await user.follow("Save a link");
  await expect(heading(page)).toHaveText("Save a link");
  await audit(page);

  await test.step("a refused form keeps its text and points at the field", async () => {
    const message = "Enter a web address, like example.com/page";
    await user.fill("Web address", "not an address");
    await user.fill("Notes", "Worth a **second** look");
    await inPlace(page, async () => {
      await user.press("Save");
      await expectRefusal(page, "INVALID_URL");
    });
    await expect(user.field("Web address")).toHaveValue("not an address");
    await expect(user.field("Web address")).toHaveAttribute("aria-invalid", "true");
    await expect(user.field("Web address")).toHaveAccessibleDescription(message);
    await expect(user.field("Notes")).toHaveValue("Worth a **second** look");
    await audit(page);
    await user.follow(message);
    await expect(user.field("Web address")).toBeFocused();
  });

  await user.fill("Web address", `  ${slow.url} `);
  await user.press("Save");
  await expect(notices(page)).toContainText("Link saved.");
  await expect(page).toHaveURL("/links");

  await test.step("the fetch page moves on", async () => {
    await user.follow("Open it");
    await expect(page.getByRole("heading", { name: "Fetching the page" })).toBeVisible();
    await audit(page);
    const link = new URL(page.url()).pathname.replace("/fetch", "");
    slow.release(article("On folded corners", wideThings));
    if (!scripted()) {
      await account.fetched(link);
      await user.follow("Check again");
    }
    await expect(page).toHaveURL(link);
  });
  await expect(heading(page)).toHaveText("On folded corners");
  await expect(page.getByText(opening)).toBeVisible();
  await expect(page.getByRole("strong")).toHaveText("second");
  await audit(page);

  await user.follow("Edit");
  await expect(heading(page)).toHaveText("Edit the link");
  await audit(page);
  await user.fill("Title", "Corners, again");
  await user.press("Save");
  await expect(notices(page)).toContainText("Changes saved.");
  await expect(heading(page)).toHaveText("Corners, again");

  await inPlace(page, async () => {
    await user.press("Star");
    await expect(notices(page)).toContainText("Starred.");
    await user.press("Mark as read");
    await expect(notices(page)).toContainText("Marked as read.");
  });
  if (scripted()) await expect(page.getByRole("button", { name: "Mark as unread" })).toBeFocused();

  await user.follow("Links");
  await expect(page.getByRole("heading", { name: "All read" })).toBeVisible();
  for (const view of ["Starred", "Archive", "All"]) {
    await user.follow(view);
    await expect(page).toHaveTitle(`${view} · Dogear`);
    await expect(rowTitles(page)).toHaveText(["Corners, again"]);
  }
});

test("quick-add a link whose fetch fails, and try again", async ({ page, user, site, account: _ }) => {
  const url = site.set("/late", { status: 404 });
  await page.goto("/links");
  await inPlace(page, async () => {
    await user.fill("Web address", "not an address");
    await user.press("Save");
    await expectRefusal(page, "INVALID_URL");
    await expect(user.field("Web address")).toHaveValue("not an address");
    await audit(page);

    await user.fill("Web address", url);
    await user.press("Save");
    await expect(notices(page)).toContainText("Link saved.");
    await expect(rowTitles(page)).toHaveCount(1);
    await expect(page).toHaveTitle("Unread · Dogear");
    await expect(user.field("Web address")).toHaveValue("");
    if (scripted()) await expect(user.field("Web address")).toBeFocused();
  });

  // With scripts, the list learns of the failure by itself.
  const expectSoon = (text: string) =>
    expect(async () => {
      if (!scripted()) await page.reload();
      expect(await page.getByRole("main").textContent()).toContain(text);
    }).toPass({ intervals: [100], timeout: 10_000 });
  await inPlace(page, () => expectSoon("The site has nothing at this address."));
  await audit(page);

  await user.follow(await rowTitles(page).innerText());
  await expect(page.getByRole("heading", { name: "The page could not be fetched" })).toBeVisible();
  await expect(page.getByRole("link", { name: "Open the original" }).last()).toHaveAttribute("href", url);
  await audit(page);

  site.set("/late", article("Better late"));
  await user.press("Try again");
  await expectSoon(opening);
  await user.follow("Links");
  await expect(row(page, "Better late")).toContainText("2 min read");

  await user.fill("Web address", `${url}?utm_source=newsletter`);
  await user.press("Save");
  await expectRefusal(page, "LINK_ALREADY_SAVED");
  await user.follow("Open the saved link");
  await expect(heading(page)).toHaveText("Better late");
});

test("formulas and drawings are drawn, and a doubt is said", async ({ page, site, account }) => {
  const half = "<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>";
  const long = `<math display="block">${"<msup><mn>10</mn><mn>6</mn></msup><mo>+</mo>".repeat(30)}<mi>x</mi></math>`;
  const chart = `<svg viewBox="0 0 400 200"><title>Corners by year</title><rect width="90" height="200"/></svg>`;
  const more = `<p>About ${half} of them.</p>${long}<figure>${chart}</figure><canvas></canvas>`;
  const url = site.set("/corners", article("On folded corners", `${more}<p>${"That is all there is. ".repeat(5)}</p>`));
  const link = await account.save("On folded corners", { url });
  await account.fetched(link);
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto(link);

  const [above, below] = await Promise.all((await page.locator("mfrac mn").all()).map((part) => part.boundingBox()));
  expect(above?.y).toBeLessThan(below?.y ?? 0);
  const drawing = page.getByRole("img", { name: "Corners by year" });
  await drawing.scrollIntoViewIfNeeded();
  await expect(drawing).not.toHaveJSProperty("naturalWidth", 0);
  await expect(page.locator("[data-code=ARTICLE_PARTS_LEFT_OUT]")).toContainText("Pictures that could not be kept: 1.");
  await audit(page);
});
