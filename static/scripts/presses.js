// Shows the press of a row's button at once. Before an answer is swapped in, all of that is taken back,
// and afterwards the presses that still wait are shown again. So one that failed is simply not among them.

import { all, closest, inputs, one } from "./dom.js";
import { focusRow } from "./focus.js";
import { onHtmx } from "./htmx.js";
import { unanswered } from "./queue.js";
import { onJob } from "./requests.js";
import { list } from "./rows.js";

/** The verb and the icon that a button has once it is pressed. @type {Record<string, [string, string]>} */
const opposites = {
  star: ["unstar", "i-starred"],
  unstar: ["star", "i-star"],
  read: ["unread", "i-unread"],
  unread: ["read", "i-read"],
};

/** @type {(() => void)[]} */
const reversals = [];

/** @param {HTMLElement} button */
const addressOf = (button) => button.getAttribute("formaction")?.split("#")[0] ?? "";

/** @param {HTMLElement} button */
const verbOf = (button) => addressOf(button).split("/").at(-1) ?? "";

/** @param {HTMLElement} button */
function flip(button) {
  const [verb, icon] = opposites[verbOf(button)];
  button.setAttribute("formaction", addressOf(button).replace(/\w+$/, verb));
  button.className = icon;
  button.title = button.textContent = one("#presses")?.dataset[verb] ?? "";
}

/** @param {HTMLElement} row */
function takeOut(row) {
  const focused = document.activeElement;
  if (row.contains(focused) && !closest(focused, ".editor")) {
    const rows = all(".row");
    const at = rows.indexOf(row);
    focusRow(rows[at + 1] ?? rows[at - 1]);
  }
  const ticks = inputs(".tick :checked", row);
  /** @param {boolean} listed */
  const set = (listed) => {
    row.className = listed ? "row" : "leaving";
    for (const tick of ticks) tick.checked = listed;
  };
  set(false);
  reversals.push(() => set(true));
}

/** @type {(job: import("./requests.js").Job, within?: ParentNode) => void} */
export function show({ address, shows }, within = document) {
  for (const pressed of shows ?? [address]) {
    const button = all("button[form=presses]", within).find((each) => addressOf(each) === pressed);
    if (!button) continue;
    const row = closest(button, ".row");
    if (row && !shows && list?.dataset.leaves?.split(" ").includes(verbOf(button))) return takeOut(row);
    const change = verbOf(button) in opposites ? () => flip(button) : () => button.classList.toggle("busy");
    change();
    reversals.push(change);
  }
}

function takeBack() {
  for (const reverse of reversals.splice(0).reverse()) reverse();
}

/** Has something that was shown be taken back with the presses. @param {() => void} reverse */
export const onTakeBack = (reverse) => void reversals.push(reverse);

let showEarlier = () => {};

/** Names what shows the changes that were made before any in the queue. @param {() => void} shows */
export function showFirst(shows) {
  showEarlier = shows;
}

export function showAgain() {
  takeBack();
  showEarlier();
  for (const job of unanswered()) show(job);
}

onJob("queued", show);

onHtmx("before:swap", ({ ctx }) => ctx.job && takeBack());

// The next page has the presses that are dropped, and Back would show their rows again.
onJob("ended", ({ outcome }) => outcome !== "dropped" && showAgain());
