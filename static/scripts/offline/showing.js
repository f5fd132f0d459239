// Shows on the page the changes that the server had not made when it drew that.

import { all, isCopy, one } from "../dom.js";
import { rangeOf, wordsOf } from "../passages.js";
import { onTakeBack, show, showAgain, showFirst } from "../presses.js";
import { onJob } from "../requests.js";
import { list } from "../rows.js";
import { account } from "../storage.js";
import { cacheOf } from "./caches.js";
import { kindOf, linkOf, opposites } from "./kinds.js";
import { changes, fieldOf, named, onOutbox } from "./outbox.js";
import { part } from "./parts.js";

/** @typedef {import("./outbox.js").Change} Change */

/** Each change that the page lacks, as it was last seen. One that is sent leaves the outbox in time. @type {Map<string, Change>} */
const lacking = new Map();

/** The changes that the page's own markup does not show, oldest first. */
export function unshownChanges() {
  for (const [name, seen] of lacking) {
    const now = named(name);
    if (now?.state === "sent") lacking.set(name, now);
    else if (now || seen.state !== "sent") lacking.delete(name);
  }
  for (const change of isCopy ? changes("waiting", "sent") : changes("waiting")) lacking.set(change.name, change);
  return [...lacking.values()].sort((one, other) => one.at - other.at);
}

/** The server has drawn the page's parts anew, or is about to change them. A reader's title and notes are no parts. */
function forgetSent() {
  for (const change of isCopy ? [] : lacking.values())
    if (change.state === "sent" && (list || kindOf(change) !== "edit")) lacking.delete(change.name);
}

/** The latest of each link's presses that set one mark. @param {Change[]} unshown */
function latestMarks(unshown) {
  const marks = unshown.filter((change) => kindOf(change) in opposites);
  /** @param {Change} change */
  const markOf = (change) => String([linkOf(change), kindOf(change), opposites[kindOf(change)]].sort());
  return [...new Map(marks.map((change) => [markOf(change), change])).values()];
}

/** @type {(element: HTMLElement, place: (element: HTMLElement) => void) => void} */
function add(element, place) {
  place(element);
  onTakeBack(() => element.remove());
}

/** @param {Element | null | undefined} element */
function hide(element) {
  if (!(element instanceof HTMLElement) || element.hidden) return;
  element.hidden = true;
  onTakeBack(() => element.removeAttribute("hidden"));
}

/** @type {(element: HTMLElement | null, text: string) => void} */
function reword(element, text) {
  if (!element || !text) return;
  const before = [...element.childNodes];
  element.textContent = text;
  onTakeBack(() => element.replaceChildren(...before));
}

const query = () => new URLSearchParams(location.search);

/** The view of the links whose first page this is, unless that is a search or another page. */
const plainView = () =>
  list && ["/", "/links"].includes(location.pathname) && [...query().keys()].every((name) => name === "view")
    ? (query().get("view") ?? "unread")
    : "";

/** The rows of the other list that is kept, by id. @type {Map<string, HTMLElement>} */
const spareRows = new Map();

async function readSpareRows() {
  const other = await caches.match(plainView() === "starred" ? "/links" : "/links?view=starred", {
    cacheName: cacheOf(account),
  });
  const page = new DOMParser().parseFromString((await other?.text()) ?? "", "text/html");
  for (const row of all("#rows > .row", page)) spareRows.set(row.id, document.importNode(row, true));
  showAgain();
}

/** The spare rows that are in the list. They stay put, since one may have the focus. @type {Set<HTMLElement>} */
const borrowed = new Set();

/** Gives a kept list the rows of the links that have come to belong in it. @param {Change[]} marks */
function borrowRows(marks) {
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

/** @param {Change} change */
const isOfThisReader = (change) => one(`.reader #link-${linkOf(change)}-title`) !== null;

/** @param {Change} change */
const entryOf = ({ address }) => one(`#highlight-${address.split("/")[2]}`);

/** How each kind that is no mark shows. @type {Record<string, (change: Change) => void>} */
const ways = {
  save(change) {
    if (!["unread", "all"].includes(plainView()) || (change.state === "sent" && !isCopy)) return;
    const texts = {
      h2: fieldOf(change, "title") || fieldOf(change, "url"),
      ...(change.state === "sent" && { ".facts": "" }),
    };
    add(part(".waiting-link", texts), (link) => (one(".waiting-link") ?? list)?.before(link));
  },
  edit(change) {
    reword(one(`#link-${linkOf(change)}-title`), fieldOf(change, "title").trim());
    if (!isOfThisReader(change)) return;
    all(".reader > .notes").forEach(hide);
    const notes = fieldOf(change, "notes").trim();
    if (notes) add(part(".notes", { p: notes }), (panel) => one("#toolbar")?.after(panel));
  },
  highlight(change) {
    if (!isOfThisReader(change)) return;
    const { passage } = change;
    const texts = { blockquote: fieldOf(change, "text"), p: fieldOf(change, "note") };
    add(part(".waiting-highlight", texts), (entry) => one("#highlights")?.append(entry));
    // The article may have been fetched again since.
    if (passage && wordsOf(passage) === texts.blockquote) CSS.highlights?.get("kept")?.add(rangeOf(passage));
  },
  annotate(change) {
    const entry = entryOf(change);
    if (!entry) return;
    const earlier = all(".passage, .passage-note", entry);
    earlier.forEach(hide);
    const texts = { blockquote: fieldOf(change, "text"), p: fieldOf(change, "note") };
    add(part(".waiting-highlight", texts), (edited) => earlier.at(-1)?.after(edited));
  },
  unhighlight(change) {
    if (list) return show({ address: change.address });
    hide(entryOf(change));
    for (const mark of all(`mark[data-highlight="${change.address.split("/")[2]}"]`)) {
      mark.classList.add("deleted");
      onTakeBack(() => mark.classList.remove("deleted"));
    }
  },
};

showFirst(() => {
  const unshown = unshownChanges();
  const marks = latestMarks(unshown);
  CSS.highlights?.set("kept", new Highlight());
  borrowRows(marks);
  for (const { address } of marks) show({ address });
  for (const change of unshown) ways[kindOf(change)]?.(change);
});

onJob("ending", ({ reads, outcome, body, headers, quiet }) => {
  if (outcome === "done" && (reads === "refresh" || reads === "list" || (body && headers && !quiet))) forgetSent();
});

// Not at once: the job of a change that has just been kept is still in the queue, and would show twice.
onOutbox(() => {
  const hadAny = lacking.size > 0;
  if (unshownChanges().length > 0 || hadAny) queueMicrotask(showAgain);
});

showAgain();
if (isCopy && plainView()) void readSpareRows();
