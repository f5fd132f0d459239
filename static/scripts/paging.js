// Turns a list's pages in place, so that its editors and ticks stay.

import { all, here, isThisPath, one, onLink } from "./dom.js";
import { takesText } from "./fields.js";
import { focusRow } from "./focus.js";
import { refreshList } from "./list.js";
import { returnToPlace } from "./list-place.js";
import { ask } from "./queue.js";
import { onJob } from "./requests.js";
import { list } from "./rows.js";
import { catchUp, resetSearch } from "./search.js";

/** @type {import("./requests.js").Job | undefined} */
let turning;
/** The address of the rows that are showing. */
let showing = here();

/** Whether the keys have come backwards, and so go on at the page's end. */
let fromBelow = false;

export const isTurning = () => turning !== undefined && !turning.outcome;

/** Goes on to the next or the previous page, if there is one. @param {1 | -1} step */
export function turnPage(step) {
  const link = one(`.paging [rel=${step > 0 ? "next" : "prev"}]`);
  // Off the row, or a key that is meant for the new page would act on it.
  link?.focus({ preventScroll: step < 0 });
  link?.click();
  fromBelow = step < 0;
}

onLink("#list-end nav.paging a", (link) => {
  fromBelow = false;
  if (catchUp()) return; // the link belongs to a list that a search is about to replace
  turning = { address: link.pathname + link.search, reads: "list" };
  ask(turning);
});

addEventListener("popstate", () => {
  if (!list || here() === showing || !isThisPath(showing)) return;
  resetSearch();
  turning = { address: here(), reads: "list" };
  ask(turning);
});

onJob("ended", (job) => {
  const arrived = job.outcome === "done" && !job.leadsTo;
  if (arrived && (job.reads === "list" || job.reads === "refresh")) showing = job.address;
  if (job !== turning) return;
  if (job.address === here()) {
    if (arrived) returnToPlace();
    else refreshList();
  } else if (arrived) {
    history.pushState(null, "", job.address);
    if (takesText(document.activeElement)) return;
    scrollTo(0, 0);
    focusRow(all(".row").at(fromBelow ? -1 : 0));
  }
});
