// Marks an entry of the news as read when it is opened or scrolled past, as the preferences say.

import { all, closest, here, newName, one } from "./dom.js";
import { send } from "./queue.js";
import { onJob } from "./requests.js";
import { isRevisit } from "./trail.js";
import { arrival } from "./visit.js";

/** The server takes no more at once. */
const maxAtOnce = 50;
const timeToRest = 400;

/** The buttons of the entries that the user has marked as unread, which are left alone from then on. */
const keptUnread = new Set();
onJob("queued", ({ address }) => address.endsWith("/unread") && keptUnread.add(address.replace(/unread$/, "read")));

/**
 * An entry looks read from now on, unless this fails: then the next scroll takes it along.
 * @param {HTMLElement[]} holders Rows, or a reader's buttons.
 */
function markSeen(holders) {
  const presses = holders
    .flatMap((holder) => one(".i-read", holder)?.getAttribute("formaction")?.split("#")[0] ?? [])
    .filter((address) => !keptUnread.has(address));
  for (let at = 0; at < presses.length; at += maxAtOnce) {
    const [body, shows] = [new FormData(), presses.slice(at, at + maxAtOnce)];
    body.set("from", here());
    for (const address of shows) body.append("ids", address.split("/")[2]);
    send({ address: "/news/seen", body, shows, lasting: newName() });
  }
}

/** @param {HTMLElement} holder */
export function markOpened(holder) {
  if (holder.closest("[data-read-when-opened]")) markSeen([holder]);
}

// After the presses of the page before. Coming back to an entry is not opening it: it may have been marked unread.
if (arrival === "navigate" && !isRevisit) queueMicrotask(() => all("#marks").forEach(markOpened));

if (one("[data-read-when-passed]")) {
  /** The rows that have been in or below the window. One that arrives above it was never passed. */
  let ahead = new WeakSet();
  let timer = 0;

  /** @type {(row: HTMLElement, edge?: number) => boolean} */
  const isAbove = (row, edge = 0) => row.getBoundingClientRect().bottom <= edge;

  const look = () => {
    for (const row of all("#rows > .row")) if (!isAbove(row)) ahead.add(row);
  };

  const markPassed = (edge = 0) => {
    clearTimeout(timer);
    markSeen(all("#rows > .row").filter((row) => ahead.has(row) && isAbove(row, edge)));
    look();
  };

  // Both wait for the list to be put at its place, which is no scrolling of the user's.
  addEventListener("pageshow", () => requestAnimationFrame(look));
  onJob("ended", ({ reads, outcome }) => {
    if (reads === "list" && outcome === "done") ahead = new WeakSet();
    requestAnimationFrame(look);
  });

  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(markPassed, timeToRest);
  });

  // Going on to the next page passes the last rows too, which no scrolling can.
  document.addEventListener("click", ({ target }) => {
    if (closest(target, "a[href]")) markPassed(closest(target, "[rel=next]") ? innerHeight : 0);
  });
}
