// A bar that floats beside the text: the button that highlights a selection, or a pressed mark's own buttons.

import { all, closest, one } from "./dom.js";
import { selectedRange } from "./passages.js";
import { onJob } from "./requests.js";

const bar = one("#highlight-bar");
const highlightButton = bar?.firstElementChild;
/** On a touch screen the selection's handles hang below it, and the browser's menu is above. */
const gap = matchMedia("(pointer: coarse)").matches ? 28 : 8;
const margin = 8;

/** The mark that was pressed. @type {HTMLElement | null} */
let mark = null;
/** The bar would get in the way of a mouse that is still selecting. */
let dragging = false;

/** @type {(value: number, most: number) => string} */
const within = (value, most) => `${Math.max(margin, Math.min(value, most - margin))}px`;

function place() {
  if (!bar || !highlightButton) return;
  const range = dragging ? undefined : selectedRange();
  if (range) {
    mark = null;
    if (bar.firstElementChild !== highlightButton) bar.replaceChildren(highlightButton);
  }
  const last = [...((range ?? mark)?.getClientRects() ?? [])].findLast(({ width }) => width > 0);
  bar.hidden = !last;
  if (!last) return;
  const { clientWidth, clientHeight } = document.documentElement;
  // Where there are no notices, their stack still rests on the navigation.
  const floor = (one(".toasts")?.getBoundingClientRect().top ?? clientHeight) - bar.offsetHeight;
  bar.style.left = within(last.right - bar.offsetWidth / 2, clientWidth - bar.offsetWidth);
  bar.style.top = within(last.bottom + gap, floor);
}

/** @param {HTMLElement | null} pressed */
function showFor(pressed) {
  mark = pressed;
  if (mark) {
    const copies = all(`#highlight-${mark.dataset.highlight} .actions [title]`).map((each) => each.cloneNode(true));
    for (const copy of copies) {
      /** @type {Element} */ (copy).removeAttribute("id");
      // The editor leads back to the mark, and not to its entry below the text.
      if (copy instanceof HTMLAnchorElement) copy.href = copy.href.replace(/%23highlight-(?=\d+$)/, "%23mark-");
    }
    bar?.replaceChildren(...copies);
  }
  place();
}

if (bar) {
  document.addEventListener("selectionchange", place);
  addEventListener("scroll", () => bar.hidden || place(), { capture: true, passive: true });
  addEventListener("resize", place);
  addEventListener("pointerdown", ({ pointerType, target }) => {
    dragging = pointerType === "mouse" && !closest(target, "#highlight-bar");
  });
  for (const name of ["pointerup", "pointercancel", "contextmenu"]) {
    addEventListener(name, () => {
      dragging = false;
      place();
    });
  }
  addEventListener("click", ({ target }) => showFor(closest(target, "a") ? null : closest(target, "mark.highlight")));
  addEventListener("keydown", ({ key }) => key === "Escape" && showFor(null));
  onJob("ended", place);
}
