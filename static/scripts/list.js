// Keeps a list true without being asked: it is read again when the page cannot know what it holds,
// and the next rows follow when it runs low. A reader's buttons and a page's counts are read again likewise.

import { all, here, isCopy, one } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { ask, setResting, unanswered } from "./queue.js";
import { mayPass, onJob } from "./requests.js";
import { list, takeUnplaced } from "./rows.js";
import { isShowing } from "./visit.js";

const fewRows = 15;
const pauses = { first: 1000, longest: 30_000 };

let stale = false;
/** Set by a refusal that asking again would only repeat. */
let refused = false;
let pause = pauses.first;
let retry = 0;
/** The start of a list that has outgrown its page, while the rest is being read again. @type {HTMLElement[]} */
let firstPage = [];

/** @param {ParentNode} root */
const nextLink = (root = document) => one("#list-end a[rel=next]", root);

/** Reads the list again, once no press is waiting. */
export function refreshList() {
  [stale, refused] = [true, false];
  wake();
}

function tend() {
  if (isCopy || !one("#presses, [data-counts]") || refused || retry || !isShowing()) return;
  const [rows, next, jobs] = [all("#rows > .row").length, nextLink()?.getAttribute("href"), unanswered()];
  if (jobs.some((job) => job.reads && job.reads !== "watch")) return;
  const mismatched = list && (rows === 0) !== (one("#list-end .empty") !== null);
  if (jobs.length === 0 && (stale || (mismatched && !next))) {
    stale = false;
    ask({ address: here(), reads: "refresh", quiet: true });
  } else if (rows < fewRows && next) ask({ address: next, reads: "more", quiet: true });
}

function wake() {
  clearTimeout(retry);
  retry = 0;
  setResting(false);
  tend();
}

onJob("queued", () => queueMicrotask(tend));
addEventListener("online", wake);

onJob("ended", (job) => {
  const { outcome, quiet, reads, leadsTo } = job;
  if (isCopy || reads === "editor" || reads === "watch") return queueMicrotask(tend);
  // A change with no answer may or may not have been made.
  if (takeUnplaced() || (job.body && (outcome === "unanswered" || outcome === "dropped"))) stale = true;
  if ((reads === "refresh" || (reads === "more" && firstPage.length > 0)) && outcome !== "done") stale = true;
  if (reads === "more") firstPage = [];
  // A row that has changed elsewhere stays beside its error, until something else is done.
  if (job.lasting && outcome === "refused") [stale, refused] = [true, true];
  if (outcome === "done" && !leadsTo) {
    [refused, pause] = [false, pauses.first];
    return queueMicrotask(wake);
  }
  const temporary = mayPass(job);
  if (quiet && temporary) {
    clearTimeout(retry);
    retry = setTimeout(wake, pause);
    pause = Math.min(2 * pause, pauses.longest);
    setResting(true);
  } else if (quiet && !temporary && outcome !== "dropped") refused = true;
  queueMicrotask(tend);
});

onHtmx("before:swap", ({ ctx: { job }, tasks }) => {
  const rows = tasks.find(({ swapSpec }) => swapSpec.style === "rows");
  const onward = tasks.map(({ fragment }) => nextLink(fragment)?.getAttribute("href")).find(Boolean);
  if (!rows) return;
  const fresh = all("#rows > li", rows.fragment);
  if (job?.reads === "refresh" && onward && all("#rows > .row").length > fresh.length) {
    firstPage = fresh;
    tasks.splice(tasks.indexOf(rows), 1);
    ask({ address: onward, reads: "more", quiet: true });
  } else if (job?.reads === "more") {
    // Of the next page, only its rows and its way onward are wanted.
    if (onward) nextLink()?.setAttribute("href", onward);
    else nextLink()?.remove();
    rows.fragment.firstElementChild?.prepend(...firstPage.filter(({ id }) => !fresh.some((row) => row.id === id)));
    tasks.splice(0, tasks.length, { ...rows, swapSpec: { style: firstPage.length > 0 ? "rows" : "moreRows" } });
  }
});
