// A link that is starred or marked as unread offline has its row in the other list that is kept.

import { all, isCopy } from "../dom.js";
import { showAgain } from "../presses.js";
import { list } from "../rows.js";
import { account } from "../storage.js";
import { readCopy } from "./caches.js";
import { kindOf, linkOf } from "./kinds.js";

/** @typedef {import("./outbox.js").Change} Change */

const query = () => new URLSearchParams(location.search);

/** The view of the links whose first page this is, unless that is a search or another page. */
export const plainView = () =>
  list && ["/", "/links"].includes(location.pathname) && [...query().keys()].every((name) => name === "view")
    ? (query().get("view") ?? "unread")
    : "";

/** The rows of the other list that is kept, by id. @type {Map<string, HTMLElement>} */
const spareRows = new Map();

/** The rows of a list that is kept. @param {string} address */
export async function keptRows(address) {
  const page = (await (await readCopy(account, address))?.text()) ?? "";
  return all("#rows > .row", new DOMParser().parseFromString(page, "text/html"));
}

async function readSpareRows() {
  const rows = await keptRows(plainView() === "starred" ? "/links" : "/links?view=starred");
  for (const row of rows) spareRows.set(row.id, document.importNode(row, true));
  showAgain();
}

/** The spare rows that are in the list. They stay put, since one may have the focus. @type {Set<HTMLElement>} */
const borrowed = new Set();

/** Gives a kept list the rows of the links that have come to belong in it. @param {Change[]} marks */
export function borrowRows(marks) {
  const belongs = plainView() === "starred" ? "star" : "unread";
  const wanted = marks.flatMap((mark) =>
    kindOf(mark) === belongs ? (spareRows.get(`link-${linkOf(mark)}`) ?? []) : [],
  );
  for (const row of borrowed) if (!wanted.includes(row)) row.remove();
  for (const row of wanted.filter(({ id }) => !document.getElementById(id))) {
    borrowed.add(row);
    list?.prepend(row);
  }
}

if (isCopy && plainView()) void readSpareRows();
