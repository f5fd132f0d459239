// Playwright's goBack and goForward wait for a load event, which a page from the back/forward cache never fires.
// So do waitForLoadState and waitForURL: on such a page, use `loaded` and `toHaveURL` with a string or a pattern.

import type { Page } from "@playwright/test";
import { loaded } from "./checks.ts";

/** How a page came back: from the back/forward cache, loaded anew, or by a step within one document. */
type Arrival = "restored" | "loaded" | "same document";

/** Presses Back, and waits for the page. Its script may then still refresh or reload it. */
export const back = (page: Page) => travel(page, () => page.goBack({ waitUntil: "commit" }));

/** Presses Forward, likewise. */
export const forward = (page: Page) => travel(page, () => page.goForward({ waitUntil: "commit" }));

async function travel(page: Page, move: () => Promise<unknown>) {
  // The browser is asked, and not the page, which may have no scripts or be reloading already.
  const browser = await page.context().newCDPSession(page);
  await browser.send("Page.enable");
  const arrived = new Promise<Arrival>((resolve) => {
    // A restored page is at work before the browser has told of its arrival. It may rewrite its address,
    // or ask for a reload, and then the browser may tell only of that reload.
    let askedForReload = false;
    browser.on("Page.frameRequestedNavigation", ({ reason }) => {
      askedForReload ||= reason === "reload";
    });
    browser.on("Page.frameNavigated", ({ type }) => {
      resolve(type === "BackForwardCacheRestore" || askedForReload ? "restored" : "loaded");
    });
    browser.on("Page.navigatedWithinDocument", ({ navigationType }) => {
      if (navigationType !== "historyApi") resolve("same document");
    });
  });
  await move();
  const arrival = await arrived;
  await browser.detach();
  await loaded(page);
  return arrival;
}
