// Marks an entry of the news as read when it is opened or scrolled past, as the preferences say.

import { all, here, newName, one } from "./dom.js";
import { send } from "./queue.js";
import { onJob } from "./requests.js";
import { arrival } from "./visit.js";

/** The server takes no more at once. */
const maxAtOnce = 50;
const timeToRest = 400;

/** The button of each entry that has been sent, or that the user has marked: it is left alone from then on. */
const settled = new Set();

/** @param {HTMLElement[]} holders Rows, or a reader's buttons. */
function markSeen(holders) {
  const presses = holders
    .flatMap((holder) => one(".i-read", holder)?.getAttribute("formaction")?.split("#")[0] ?? [])
    .filter((address) => !settled.has(address));
  for (let at = 0; at < presses.length; at += maxAtOnce) {
    const [body, shows] = [new FormData(), presses.slice(at, at + maxAtOnce)];
    body.set("from", here());
    for (const address of shows) {
      settled.add(address);
      body.append("ids", address.split("/")[2]);
    }
    send({ address: "/news/seen", body, shows, lasting: newName() });
  }
}

/** @param {HTMLElement} holder */
export function markOpened(holder) {
  if (holder.closest("[data-read-when-opened]")) markSeen([holder]);
}

onJob("queued", ({ address }) => settled.add(address.replace(/unread$/, "read")));

// After the presses of the page before. Coming back to an entry is not opening it: it may have been marked unread.
if (arrival === "navigate") queueMicrotask(() => all("#marks").forEach(markOpened));

if (one("[data-read-when-passed]")) {
  /** The rows that have been in or below the window. One that arrives above it was never passed. */
  const ahead = new WeakSet();
  const isAbove = (/** @type {HTMLElement} */ row) => row.getBoundingClientRect().bottom <= 0;
  const look = () => {
    for (const row of all("#rows > .row")) if (!isAbove(row)) ahead.add(row);
  };
  let timer = 0;
  addEventListener("pageshow", look);
  onJob("ended", () => requestAnimationFrame(look));
  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      markSeen(all("#rows > .row").filter((row) => ahead.has(row) && isAbove(row)));
      look();
    }, timeToRest);
  });
}
