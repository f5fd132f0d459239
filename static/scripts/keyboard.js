// Keyboard shortcuts. Each presses something that is on the page. The current row is the one that
// holds the focus, so screen readers follow along and Enter opens it unaided.

import { all, closest, inputs, main, one } from "./dom.js";
import { takesText } from "./fields.js";
import { firstRowInView } from "./focus.js";
import { isTurning, turnPage } from "./paging.js";
import { markOpened } from "./seen.js";
import { moveReader } from "./trail.js";
import { undoLatest } from "./undo.js";

const shortcutsDialog = /** @type {HTMLDialogElement | null} */ (document.getElementById("shortcuts"));
const shortcutSwitches = inputs("[data-shortcuts-switch]");
const shortcutsAllowed = document.body.dataset.shortcuts !== "off";
let shortcutsWanted = true;

function readShortcutsChoice() {
  try {
    shortcutsWanted = localStorage.getItem("shortcuts") !== "off";
  } catch {
    // Storage is switched off: the choice lasts as long as the page.
  }
  for (const box of shortcutSwitches) box.checked = shortcutsWanted;
}

for (const box of shortcutSwitches) {
  if (shortcutsAllowed) box.closest("[hidden]")?.removeAttribute("hidden");
  box.addEventListener("change", () => {
    shortcutsWanted = box.checked;
    try {
      localStorage.setItem("shortcuts", box.checked ? "on" : "off");
    } catch {
      // As above.
    }
    readShortcutsChoice();
  });
}
readShortcutsChoice();
addEventListener("storage", readShortcutsChoice);
addEventListener("pageshow", readShortcutsChoice);
shortcutsDialog?.querySelector("button")?.addEventListener("click", () => shortcutsDialog.close());

const currentRow = () => closest(document.activeElement, ".row");

/** @param {1 | -1} step */
function moveRow(step) {
  if (isTurning()) return;
  const rows = all(".row");
  const index = rows.indexOf(/** @type {HTMLElement} */ (currentRow()));
  const row = index < 0 ? firstRowInView() : rows[index + step];
  if (!row) return turnPage(step);
  all("a[href], button", row)[0]?.focus({ preventScroll: true });
  row.scrollIntoView({ block: "nearest" });
}

/** @param {1 | -1} step */
const move = (step) => (one("#toolbar") ? moveReader(step) : moveRow(step));

function openOriginal() {
  const row = currentRow();
  const address = row ? one(".summary", row)?.dataset.original : one("#original")?.getAttribute("href");
  if (!address || !/^https?:/i.test(address)) return;
  window.open(address, "_blank", "noreferrer");
  if (row) markOpened(row);
}

/** When g was pressed, if the letter of a place is still to come. */
let goingSince = 0;
const timeToGo = 2000;

/** @param {string} selector */
function pressForLink(selector) {
  // In a reader, a highlight that is in hand comes before its link.
  const inReader = [
    closest(document.activeElement, "#highlights li"),
    ...all("#highlight-bar:not([hidden])"),
    ...all("#toolbar"),
  ];
  const scopes = currentRow() ? [currentRow()] : inReader;
  scopes.flatMap((scope) => (scope ? all(selector, scope) : []))[0]?.click();
}

/** @type {Record<string, () => void>} */
const shortcuts = {
  j: () => move(1),
  k: () => move(-1),
  v: openOriginal,
  b: () => one("[data-shortcut=list]")?.click(),
  g: () => {
    goingSince = Date.now();
  },
  o: () => pressForLink("[data-shortcut=open]"),
  m: () => pressForLink("[data-shortcut=read]"),
  a: () => one("[data-shortcut=finish], [data-shortcut=next]")?.click(),
  s: () => pressForLink("[data-shortcut=star]"),
  l: () => pressForLink("[data-shortcut=later]"),
  h: () => pressForLink("[data-shortcut=highlight]"),
  e: () => pressForLink("[data-shortcut=edit]"),
  "#": () => pressForLink("[data-shortcut=trash]"),
  x: () => {
    // The boxes show only while their form is open.
    if (currentRow()) inputs("input[name=ids]")[0]?.form?.closest("details")?.toggleAttribute("open", true);
    pressForLink("input[name=ids]");
  },
  u: undoLatest,
  n: () => all("[data-shortcut=new]")[0]?.click(),
  "/": () => {
    const field = inputs("[role=search] [name=q]")[0];
    field?.focus();
    field?.select();
  },
  "?": () => shortcutsDialog?.showModal(),
};

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!shortcutsAllowed || !shortcutsWanted || !shortcutsDialog || one("dialog[open]")) return;
  // Some layouts need AltGr for "#", and Windows reports it as Ctrl and Alt.
  const modified = event.metaKey || ((event.ctrlKey || event.altKey) && !event.getModifierState("AltGraph"));
  if (modified || event.isComposing || !(target instanceof HTMLElement)) return;
  if (key === "ArrowDown" && target.matches("[role=search] [name=q]")) {
    event.preventDefault();
    return moveRow(1);
  }
  // The browser empties the box at the first Escape.
  if (key === "Escape" && target.matches("[role=search] [name=q]:placeholder-shown"))
    main.focus({ preventScroll: true });
  // An editor or a summary may hold the focus while its user is still typing.
  const typing = takesText(target) || closest(target, "select, [type=radio], .editor, .error-summary");
  if (typing || ["Shift", "AltGraph"].includes(key)) return;
  const going = Date.now() - goingSince < timeToGo && key.length === 1 && key !== "g";
  goingSince = 0;
  if (!going && !Object.hasOwn(shortcuts, key)) return;
  event.preventDefault();
  if (going)
    return all("[data-go]")
      .find((link) => link.dataset.go === key)
      ?.click();
  // A key that is held down must not work through the whole list.
  if (!event.repeat || ("jk".includes(key) && !one("#toolbar"))) shortcuts[key]();
});
