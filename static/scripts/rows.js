// The rows of a list. An answer changes a row's words and buttons, and leaves its tick and its editor
// where they are. A row that is not listed any more stays as ".away" for as long as those are in use.

import { all, inputs, one } from "./dom.js";
import { morph, swaps } from "./htmx.js";

export const list = one("#rows");

/** The ids of the rows as the list was drawn. Those that have left keep their place, for an Undo. */
let order = all("#rows > li").map((row) => row.id);
let unplaced = false;

/** The row that an answer has put in last. @type {HTMLElement | undefined} */
export let arrived;

/** Whether a row has come that the list has no place for, since this was last asked. */
export function takeUnplaced() {
  const any = unplaced;
  unplaced = false;
  return any;
}

/** Removes the rows that were kept for a tick or an editor that is gone. */
export function tidy() {
  for (const row of all("#rows > .away:not(:has(.editor, .tick :checked))")) row.remove();
}

/** The row with this id, or an empty one at the top to hold an editor. @param {string} id */
export function holderFor(id) {
  const row = document.getElementById(id) ?? Object.assign(document.createElement("li"), { id, className: "away" });
  if (!row.isConnected) list?.prepend(row);
  return row;
}

/** Returns the row that stands for a fresh one. @param {HTMLElement} fresh */
function update(fresh) {
  const row = document.getElementById(fresh.id);
  if (!row) return fresh;
  const editor = one(":scope > .editor", row);
  for (const part of [...fresh.children]) {
    const old = one(`:scope > .${part.classList[0]}`, row);
    if (!old) row.insertBefore(part, editor);
    else if (!part.matches(".tick")) morph(old, part);
  }
  row.className = "row";
  return row;
}

/** @param {HTMLElement} fresh */
function putRow(fresh) {
  const old = document.getElementById(fresh.id);
  const place = order.indexOf(fresh.id);
  if (fresh.hidden) {
    for (const tick of old ? inputs(".tick input", old) : []) tick.checked = false;
    if (old) old.className = "away";
    return tidy();
  }
  if (place < 0) {
    unplaced = true;
    return;
  }
  const listed = old && !old.matches(".away");
  arrived = update(fresh);
  if (!listed) arrange(order.flatMap((id) => (id === fresh.id ? (arrived ?? []) : (one(`#${id}:not(.away)`) ?? []))));
}

/**
 * Puts rows in this order. The one with the focus is never moved, since moving would take that.
 * @param {HTMLElement[]} rows
 */
function arrange(rows) {
  let next = list?.firstElementChild ?? null;
  for (const row of rows) {
    while (next?.matches(".away")) next = next.nextElementSibling;
    if (row === next || row.contains(document.activeElement)) next = row.nextElementSibling;
    else list?.insertBefore(row, next);
  }
}

swaps.set("row", putRow);

swaps.set("firstRow", (fresh) => {
  if (!order.includes(fresh.id)) order.unshift(fresh.id);
  putRow(fresh);
});

swaps.set("rows", (freshList) => {
  const rows = all(":scope > li", freshList).map(update);
  order = rows.map((row) => row.id);
  for (const row of all("#rows > li")) if (!rows.includes(row)) row.className = "away";
  tidy();
  arrange(rows);
  list?.setAttribute("data-leaves", freshList.dataset.leaves ?? "");
});

swaps.set("moreRows", (freshList) => {
  const listed = all("#rows > li:not(.away)");
  const rows = all(":scope > li", freshList).filter(({ id }) => !listed.some((row) => row.id === id));
  order = [...order.filter((id) => !rows.some((row) => row.id === id)), ...rows.map((row) => row.id)];
  arrange([...listed, ...rows.map(update)]);
});

swaps.set("summaries", (freshList) => {
  for (const fresh of all(".summary", freshList)) {
    const old = one(`#${fresh.parentElement?.id} > .summary`);
    if (old) morph(old, fresh);
  }
});
