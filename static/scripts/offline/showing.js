// Shows on the page the changes that the server had not made when it drew that.

import { all, isCopy, one } from "../dom.js";
import { rangeOf, wordsOf } from "../passages.js";
import { onTakeBack, show, showAgain, showFirst } from "../presses.js";
import { list } from "../rows.js";
import { kindOf, linkOf } from "./kinds.js";
import { fieldOf, onOutbox } from "./outbox.js";
import { part } from "./parts.js";
import { borrowRows, plainView } from "./spare-rows.js";
import { latestMarks, unshownChanges } from "./unshown.js";

/** @typedef {import("./outbox.js").Change} Change */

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

let showsAny = false;

showFirst(() => {
  const unshown = unshownChanges();
  showsAny = unshown.length > 0;
  const marks = latestMarks(unshown);
  CSS.highlights?.set("kept", new Highlight());
  borrowRows(marks);
  for (const mark of marks) {
    // Hundreds may wait, so each is looked for in its own row.
    const holder = document.getElementById(list ? `link-${linkOf(mark)}` : "main");
    if (holder) show({ address: mark.address }, holder);
  }
  for (const change of unshown) ways[kindOf(change)]?.(change);
});

// Not at once: the job of a change that has just been kept is still in the queue, and would show twice.
onOutbox(() => (unshownChanges().length > 0 || showsAny) && queueMicrotask(showAgain));

showAgain();
