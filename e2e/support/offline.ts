import { expect, type Page } from "@playwright/test";
import { button, heading, loaded, row } from "./checks.ts";
import type { User } from "./user.ts";

/** The line that says that a page is a copy. */
export const copyLine = (page: Page) => page.locator("#kept");

/** The button that counts the changes on the device. */
export const count = (page: Page) => page.locator("#waiting-count");

/** The entries of the list that it opens. */
export const listed = (page: Page) => page.getByRole("dialog").getByRole("listitem");

/** Turns offline reading on, and waits until so many links are kept. */
export async function turnOn(page: Page, links: number) {
  await page.goto("/settings/offline");
  await loaded(page);
  await button(page, "Turn on for this device").click();
  await expectKept(page, links);
}

/** Waits, on the page of the setting, until a refresh has ended with so many links. */
export async function expectKept(page: Page, links: number) {
  const settings = page.locator("#offline-settings");
  await expect(settings.getByText(`Links kept: ${links}`, { exact: true })).toBeVisible({ timeout: 30_000 });
  await expect(settings.getByText("Your links are being fetched")).toBeHidden({ timeout: 30_000 });
}

/** All that the browser keeps for the site: the addresses in its caches, and the values in its storage. */
export const onDevice = (page: Page) =>
  page.evaluate(async () => {
    const copies: string[] = [];
    for (const name of await caches.keys())
      for (const { url } of await (await caches.open(name)).keys()) copies.push(url.slice(location.origin.length));
    return {
      copies,
      stored: JSON.stringify(localStorage),
      workers: (await navigator.serviceWorker.getRegistrations()).length,
    };
  });

/** Edits a link from a copy of its list, where the editor has a page of its own. */
export async function writeNotes(page: Page, user: User, title: string, notes: string) {
  await user.within(row(page, title)).follow("Edit");
  await user.fill("Notes", notes);
  await user.press("Save");
  await expect(heading(page)).toHaveText("Links");
}

export async function quickAdd(page: Page, user: User, address: string) {
  await user.within(page.locator(".quick-add")).fill("Web address", address);
  await page.keyboard.press("Enter");
}
