// Edits a link in its row. An editor with unsent text opens again when its page does.

import { closest, one, onLink } from "./dom.js";
import { reopensHere, shelf, storedDrafts } from "./draft-store.js";
import { offer, restore } from "./drafts.js";
import { fieldsOf } from "./fields.js";
import { firstRowInView, focusRow } from "./focus.js";
import { unanswered } from "./queue.js";
import { formOf, isBackAtWork, notePress, onJob, request } from "./requests.js";
import { holderFor, list, tidy } from "./rows.js";

/** @param {HTMLElement} editor */
function close(editor) {
  const [row, hadFocus] = [editor.parentElement, editor.contains(document.activeElement)];
  editor.remove();
  tidy();
  if (!hadFocus) return;
  if (row?.matches(".row")) one("[data-shortcut=edit]", row)?.focus();
  else focusRow(firstRowInView());
}

/**
 * @param {string} rowID
 * @param {string} address
 * @param {boolean} quiet The user did not ask for it.
 */
async function open(rowID, address, quiet) {
  const editor = Object.assign(document.createElement("div"), { className: "editor", tabIndex: -1 });
  editor.dataset.address = address;
  holderFor(rowID).append(editor);
  // Keys that are typed before the form is there must not act as shortcuts.
  if (!quiet) editor.focus();
  /** @type {import("./requests.js").Job} */
  const job = { address, reads: "editor", into: editor, quiet };
  notePress(job);
  await request(job);
  const form = editor.querySelector("form");
  if (form?.isConnected) restore(form);
  if (!form || (quiet && !form.dataset.draft && !editor.contains(document.activeElement))) close(editor);
  return form !== null;
}

onLink("#rows [data-shortcut=edit]", (link) => {
  const row = /** @type {HTMLElement} */ (closest(link, "li"));
  const editor = one(".editor", row);
  if (editor) (fieldsOf(editor)[0] ?? editor).focus();
  else void open(row.id, link.pathname + link.search, false);
});

onLink(".editor [data-cancel]", (link) => close(/** @type {HTMLElement} */ (closest(link, ".editor"))));

// Unlike Cancel, Escape gives up nothing: what was typed stays a draft, and a notice leads back to it.
document.addEventListener("keydown", ({ key, target, isComposing }) => {
  const editor = closest(target, ".editor") ?? one(".row:focus-within > .editor");
  if (key !== "Escape" || isComposing || !editor) return;
  const [form, rowID, address] = [one("form", editor), editor.parentElement?.id ?? "", editor.dataset.address ?? ""];
  const isSent = unanswered().some((job) => formOf(job) === form);
  const draft = !isSent && shelf.get(form?.dataset.draft);
  close(editor);
  if (draft) offer(draft, () => void open(rowID, address, false));
});

onJob("ended", (job) => {
  const form = formOf(job);
  const editor = closest(form, ".editor");
  if (!form || !editor || job.outcome !== "done") return;
  if (!isBackAtWork(job) && !unanswered().some((later) => formOf(later) === form)) return close(editor);
  for (const outdated of form.querySelectorAll(".error-summary, .saved-version, .field-error")) outdated.remove();
  for (const field of fieldsOf(form)) field.ariaInvalid = null;
});

const drafts = storedDrafts().filter((draft) => list && reopensHere(draft));
for (const [row, typed] of Map.groupBy(drafts, (draft) => draft.editor?.row ?? "")) {
  // If the link cannot be edited now, its text is shown by itself.
  void open(row, typed[0].editor?.address ?? "", true).then((opened) => {
    if (!opened) for (const draft of typed) offer(draft);
  });
}
