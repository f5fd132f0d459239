// The articles that were read one after another. Those that are read have left their list, so the
// server cannot lead back through them.

import { all, one, wholeAddress } from "./dom.js";
import { Shelf } from "./storage.js";
import { arrival } from "./visit.js";

const maxLength = 300;

/** @type {Shelf<string[]>} */
const shelf = new Shelf("trail", "sessionStorage");

/** A link's reader and the page that waits for its text are one stop. @param {string} address */
const stopOf = (address) => address.match(/\/(?:links|news)\/\d+/)?.[0];

/** @param {string} address */
const placeOf = (address) => (shelf.get() ?? []).findIndex((each) => stopOf(each) === stopOf(address));

const from = placeOf(document.referrer.replace(/\?.*/, ""));

/** Whether this article was reached along the trail, and so has been opened before. */
export const isRevisit = from >= 0 && placeOf(location.pathname) >= 0;

if (one("#toolbar") && arrival === "navigate" && !isRevisit) {
  shelf.set([...(shelf.get() ?? []).slice(0, from + 1), wholeAddress()].slice(-maxLength));
}

/** Goes to the reader's next or previous article. @param {1 | -1} step */
export function moveReader(step) {
  const at = placeOf(location.pathname);
  const visited = at >= 0 && shelf.get()?.[at + step];
  if (visited) location.href = visited;
  else all(`[data-shortcut=${step > 0 ? "next" : "previous"}]`)[0]?.click();
}
