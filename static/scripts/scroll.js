// The rows in view stay where they are when a list is read again. A browser does that for one row
// only, which may be the very one that leaves.

import { all } from "./dom.js";
import { onJob } from "./requests.js";

/** @type {{row: HTMLElement, top: number}[]} */
let inView = [];

// In the capturing phase, so before any module has changed a row.
document.addEventListener(
  "htmx:before:swap",
  () => {
    const rows = all("#rows > .row").map((row) => ({ row, top: row.getBoundingClientRect().top }));
    inView = rows[0]?.top < 0 ? rows.filter(({ top }) => top >= 0) : [];
  },
  { capture: true },
);

onJob("ended", ({ reads, outcome }) => {
  if ((reads !== "refresh" && reads !== "more") || outcome !== "done") return;
  queueMicrotask(() => {
    const kept = inView.find(({ row }) => row.matches("#rows > .row"));
    if (kept) scrollBy(0, kept.row.getBoundingClientRect().top - kept.top);
  });
});
