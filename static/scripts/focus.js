// When the element with the focus leaves the page, the focus goes to the nearest thing that is left.

import { all, closest, main, one } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { onJob } from "./requests.js";
import { arrived, list } from "./rows.js";

/** Without a row, the list holds the focus until it has one. @param {HTMLElement | null | undefined} row */
export function focusRow(row) {
  const target = (row && one("a[href], button", row)) ?? one(".empty") ?? list ?? main;
  target.focus({ preventScroll: target === main || target === list });
}

export const firstRowInView = () => all(".row").find((row) => row.getBoundingClientRect().bottom > 0);

/**
 * Where the focus was when the swap began.
 * @type {{row: HTMLElement | null, index: number, inNotice: boolean, arrived?: HTMLElement} | undefined}
 */
let before;

// In the capturing phase, so before any module has removed something.
document.addEventListener(
  "htmx:before:swap",
  () => {
    const focused = document.activeElement;
    const row = closest(focused, ".row");
    const index = row ? all(".row").indexOf(row) : -1;
    const inNotice = closest(focused, "#notices") !== null;
    before = focused === document.body ? undefined : { row, index, inNotice, arrived };
  },
  { capture: true },
);

function recover() {
  const [focused, was] = [document.activeElement, before];
  before = undefined;
  const lost = focused === document.body || !focused?.checkVisibility() || (was?.inNotice && focused === main);
  if (focused !== list && !(was && lost)) return;
  const rows = all(".row");
  if (was?.row) focusRow(rows.find(({ id }) => id && id === was.row?.id) ?? rows[was.index] ?? rows.at(-1));
  else if (arrived?.matches(".row") && was && arrived !== was.arrived) focusRow(arrived);
  else focusRow(firstRowInView());
}

// After the other modules, which may hide a row or move the focus themselves.
onJob("ended", () => queueMicrotask(recover));
onHtmx("after:swap", ({ ctx }) => ctx.job || recover());
