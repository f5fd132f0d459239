// The place in a list is a row, and not a distance: rows have left by the time that one comes back.

import { all, closest, one } from "./dom.js";
import { firstRowInView, focusRow } from "./focus.js";
import { arrival } from "./visit.js";

/**
 * @typedef {object} Place
 * @property {string[]} ids A row, and those after it.
 * @property {number} top Where that row was in the window.
 * @property {boolean} focused
 * @property {number} scrolled
 */

// Whatever link is followed, Back leads here. A click without a count came from the keyboard.
document.addEventListener(
  "click",
  ({ target, detail }) => {
    const rows = all("#rows > .row");
    const pressed = closest(target, "#rows > .row");
    const row = pressed ?? firstRowInView();
    if (!closest(target, "a[href]") || !row || rows.length === 0) return;
    const ids = rows.slice(rows.indexOf(row)).map(({ id }) => id);
    /** @type {Place} */
    const place = {
      ids,
      top: row.getBoundingClientRect().top,
      focused: pressed !== null && detail === 0,
      scrolled: scrollY,
    };
    history.replaceState(place, "");
  },
  { capture: true },
);

/** Goes to where this step of the history was left: to its row, or to the next that is still listed. */
export function returnToPlace() {
  /** @type {Place | null} */
  const place = history.state;
  const row = place?.ids?.map((id) => one(`#${id}.row`)).find(Boolean);
  if (row && place?.scrolled) scrollBy(0, row.getBoundingClientRect().top - place.top);
  else scrollTo(0, 0);
  if (row && place?.focused) focusRow(row);
}

addEventListener("pageshow", ({ persisted }) => {
  if (persisted || document.activeElement !== document.body) return;
  if (arrival === "back_forward" && history.state?.ids) returnToPlace();
  // A reader has led back to its row. The keys go on from there, also if that is about to leave.
  else if (arrival === "navigate" && one(".row:target") && matchMedia("(hover: hover)").matches)
    focusRow(one(".row:target"));
});
