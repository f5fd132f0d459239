// Counts the changes that wait or were refused, on every page, and lists them.

import { all, closest, isCopy, one } from "../dom.js";
import { build, dismiss, showFailure, showSuccess } from "../notices.js";
import { isOn } from "./device.js";
import { mendingPage } from "./editing.js";
import { kindOf, linkOf } from "./kinds.js";
import { changes, discard, fieldOf, named, newChange, nextTime, onOutbox, put } from "./outbox.js";
import { part, word } from "./parts.js";

/** @typedef {import("./outbox.js").Change} Change */

const dialog = /** @type {HTMLDialogElement} */ (one("#waiting"));
const count = part("#waiting-count");
/** The fields that a person writes, in the order in which they are shown. */
const typedFields = ["url", "title", "tags", "notes", "text", "note"];

/** @param {Change} change */
const resend = (change) => put({ ...change, state: "waiting", at: nextTime() });

/** @type {Record<string, (change: Change) => void>} */
const actions = {
  resend,
  discard(change) {
    discard(change);
    const undo = { label: word("undo"), press: () => isOn() && put(change), undoes: true };
    showSuccess({ address: change.address, about: change.about }, build({ text: word("discarded"), buttons: [undo] }));
  },
  restore(change) {
    put({ ...newChange(`/links/${linkOf(change)}/restore`, [], change.about), undone: true });
    resend(change);
  },
};

/** What can be done about a change, besides discarding it. @param {Change} change */
function wayFor(change) {
  if (change.state === "waiting" || (change.code?.endsWith("_NOT_FOUND") && !mendingPage(change))) return "";
  if (change.code === "UNAUTHORIZED") return "signIn";
  if (change.code === "LINK_TRASHED" && linkOf(change)) return "restore";
  return mendingPage(change) && change.code !== "INTERNAL_SERVER_ERROR" ? "mend" : "resend";
}

/** @param {Change} change */
function entryFor(change) {
  const { name, state, code, reason, about } = change;
  const refusal = code === "UNAUTHORIZED" ? word("waits_for_login") : reason;
  const entry = part(".change", {
    h3: word(kindOf(change)),
    ".about": about,
    blockquote: typedFields
      .map((field) => fieldOf(change, field).trim())
      .filter((text) => text && text !== about)
      .join("\n"),
    ".state": state === "waiting" ? word("waits") : refusal,
  });
  entry.dataset.name = name;
  if (state === "refused") one(".state", entry)?.setAttribute("data-code", code ?? "");
  one("[data-does=mend]", entry)?.setAttribute("href", mendingPage(change) ?? "");
  for (const control of all("[data-does]", entry))
    if (![wayFor(change), "discard"].includes(control.dataset.does ?? "")) control.remove();
  return entry;
}

/** Leaves the entries that have not changed, so that a selection or the focus in one stays. @param {HTMLElement} holder */
function fillList(holder) {
  const old = all(".change", holder);
  const focusedAt = old.findIndex((entry) => entry.contains(document.activeElement));
  const entries = [...changes("refused"), ...changes("waiting")]
    .map(entryFor)
    .map((fresh) => old.find((entry) => entry.isEqualNode(fresh)) ?? fresh);
  for (const entry of old) if (!entries.includes(entry)) entry.remove();
  for (const [at, entry] of entries.entries())
    if (holder.children[at] !== entry) holder.insertBefore(entry, holder.children[at] ?? null);
  if (focusedAt >= 0 && !holder.contains(document.activeElement)) holder.focus();
}

/** The names of the refusals that this page has no need to announce. */
let known = changes("refused").map(({ name }) => name);
/** @type {HTMLElement | undefined} */
let announcement;

function announceRefusals() {
  const refused = changes("refused");
  const latest = refused.findLast(({ name }) => !known.includes(name));
  known = refused.map(({ name }) => name);
  if (announcement && (latest || refused.length === 0)) dismiss(announcement);
  if (!latest || dialog.open) return;
  announcement = build({
    text: word("was_refused"),
    code: latest.code,
    buttons: [{ label: word("see"), press: () => open() }],
  });
  showFailure({ address: dialog.id }, announcement);
}

function update() {
  const [waiting, refused] = [changes("waiting").length, changes("refused").length];
  const said = [isCopy && word("copy"), waiting && word("waiting", waiting), refused && word("refused", refused)];
  const text = said.filter(Boolean).join(" · ");
  if (count.textContent !== text) count.textContent = text;
  count.classList.toggle("warning", refused > 0);
  if (!text) count.remove();
  else if (!count.isConnected) one(".toasts")?.prepend(count);
  for (const holder of all("[data-changes]")) if (dialog.open || !dialog.contains(holder)) fillList(holder);
  announceRefusals();
}

/** @type {(() => void) | undefined} */
let goOn;

/**
 * Opens the list, if need be under the warning of what would discard it.
 * @param {{before: "signOut" | "turnOff", goOn: () => void}} [warning]
 */
export function open(warning) {
  goOn = warning?.goOn;
  one("#waiting-warning")?.toggleAttribute("hidden", !warning);
  for (const each of all("[data-before]", dialog)) each.hidden = each.dataset.before !== warning?.before;
  dialog.setAttribute("aria-describedby", warning ? "waiting-warning" : "");
  if (announcement) dismiss(announcement);
  if (!dialog.open) dialog.showModal();
  update();
}

count.addEventListener("click", () => open());

document.addEventListener("click", ({ target }) => {
  const change = named(closest(target, ".change")?.dataset.name);
  if (change) actions[closest(target, "[data-does]")?.dataset.does ?? ""]?.(change);
  if (closest(target, "#waiting :is([data-close], button[data-before], a)")) dialog.close();
  if (closest(target, "button[data-before]")) goOn?.();
});

onOutbox(update);
update();
