// A double click acts once, whatever has slid under the pointer after the first.

import { closest } from "./dom.js";
import { Shelf } from "./storage.js";

/** Not every browser counts taps. Two this close are one double tap. */
const doubleTap = { time: 300, distance: 24 };

const sending =
  "button[form=presses], form[method=post] button, .notice button, [data-presses] button, #highlight, #highlight-bar button";

/** The last single click, if it pressed something. @type {MouseEvent | undefined} */
let first;
let byTouch = false;

/** @typedef {{ x: number, y: number, time: number }} Spot */

/** @param {MouseEvent} event */
const spotOf = (event) => ({ x: event.clientX, y: event.clientY, time: performance.timeOrigin + event.timeStamp });

/** The tab's latest tap, which may have been on the page before. @type {Shelf<Spot>} */
const taps = new Shelf("tap", "sessionStorage");
const tapBefore = taps.take();

/**
 * @param {MouseEvent} event
 * @param {Spot | undefined} earlier
 */
function tapsAgain(event, earlier) {
  if (!byTouch || !earlier) return false;
  const { x, y, time } = spotOf(event);
  return Math.hypot(x - earlier.x, y - earlier.y) < doubleTap.distance && time - earlier.time < doubleTap.time;
}

/** @param {MouseEvent} event */
function isSecond(event) {
  if (event.detail === 0) return false; // a key or a shortcut has no count
  if (first) return event.detail > 1 || tapsAgain(event, spotOf(first));
  // The first may have loaded this page.
  return (
    (event.detail > 1 || tapsAgain(event, tapBefore)) && closest(event.target, `${sending}, .form a.button`) !== null
  );
}

addEventListener("pointerdown", ({ pointerType }) => {
  byTouch = pointerType === "touch";
});

// Or it would move the focus, and select a word.
addEventListener("mousedown", (event) => isSecond(event) && event.preventDefault());

addEventListener(
  "click",
  (event) => {
    if (isSecond(event)) {
      event.preventDefault();
      event.stopPropagation();
    } else if (event.detail > 0) {
      first = closest(event.target, `${sending}, .editor [data-cancel]`) ? event : undefined;
      if (byTouch) taps.set(spotOf(event));
    }
  },
  { capture: true },
);

// Enter, held down, would work through the list in the same way.
addEventListener("keydown", (event) => {
  if (event.repeat && event.key === "Enter" && closest(event.target, `${sending}, .row a`)) event.preventDefault();
});
