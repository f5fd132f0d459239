// A double click acts once, whatever has slid under the pointer after the first.

import { closest } from "./dom.js";

/** Not every browser counts taps. Two this close are one double tap. */
const doubleTap = { time: 300, distance: 24 };

const sending = "button[form=presses], form[method=post] button, .notice button, #highlight, #highlight-bar button";

/** The last single click, if it pressed something. @type {MouseEvent | undefined} */
let first;
let byTouch = false;

/** @param {MouseEvent} event */
function isSecond(event) {
  if (event.detail === 0) return false; // a key or a shortcut has no count
  if (!first) return event.detail > 1 && closest(event.target, sending) !== null; // the first may have loaded this page
  const near = Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) < doubleTap.distance;
  return event.detail > 1 || (byTouch && near && event.timeStamp - first.timeStamp < doubleTap.time);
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
    } else if (event.detail > 0) first = closest(event.target, `${sending}, .editor [data-cancel]`) ? event : undefined;
  },
  { capture: true },
);

// Enter, held down, would work through the list in the same way.
addEventListener("keydown", (event) => {
  if (event.repeat && event.key === "Enter" && closest(event.target, `${sending}, .row a`)) event.preventDefault();
});
