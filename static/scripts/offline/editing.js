// Fills a form with what its copy cannot know: the address that it was opened with, an edit that is
// still waiting, or the text of a refused change that is to be mended.

import { all, closest, isCopy, one } from "../dom.js";
import { fieldsOf, hiddenField, isChoice } from "../fields.js";
import { build, dismiss } from "../notices.js";
import { onJob } from "../requests.js";
import { isOn } from "./device.js";
import { kindOf, linkOf } from "./kinds.js";
import { changes, discard, fieldOf, named, onOutbox, put } from "./outbox.js";
import { word } from "./parts.js";
import { unshownChanges } from "./unshown.js";

/** @typedef {import("./outbox.js").Change} Change */

const form = one(`main form[action="${CSS.escape(location.pathname)}"]`);

/** The page on which a refused change can be mended, if there is one. Its query keeps other drafts out of the form. @param {Change} change */
export function mendingPage(change) {
  const { code, address, name } = change;
  const isGone = code === "LINK_NOT_FOUND" || code === "HIGHLIGHT_NOT_FOUND";
  /** @type {Record<string, string | false>} */
  const pages = {
    save: "/links/new",
    edit: isGone ? "/links/new" : address,
    highlight: !isGone && `/links/${linkOf(change)}/highlights/new`,
    annotate: !isGone && address,
  };
  const page = code !== "LINK_TRASHED" && code !== "UNAUTHORIZED" && pages[kindOf(change)];
  return page ? `${page}?mend=${name}` : undefined;
}

/**
 * Sets what the form is drawn with, which leaves a draft or quick typing in place.
 * @type {(form: HTMLElement, fields: [string, string][]) => void}
 */
function fill(form, fields) {
  const values = new URLSearchParams(fields);
  for (const field of fieldsOf(form)) {
    if (isChoice(field)) field.defaultChecked = values.has(field.name, field.value);
    else field.defaultValue = values.get(field.name) ?? "";
  }
  if (!form.dataset.draft) setVersion(form, values.get("version"));
}

/** @type {(form: HTMLElement, version: string | null | undefined) => void} */
function setVersion(form, version) {
  if (version) hiddenField(form, "version")?.setAttribute("value", version);
}

/** @param {HTMLElement} form */
function fillFromAddress(form) {
  const query = new URLSearchParams(location.search);
  const next = query.get("redirect_to");
  if (next?.startsWith("/") && new URL(next, location.href).origin === location.origin)
    one("[data-cancel]", form)?.setAttribute("href", next);
  if (location.pathname !== "/links/new") return;
  fill(
    form,
    [...query].map(([name, value]) => [name === "collection" ? "collections" : name, value]),
  );
}

/** @param {HTMLElement} form */
function fillFromLatestEdit(form) {
  const drawnAt = Number(hiddenField(form, "version")?.value);
  const edit = unshownChanges().findLast(({ address }) => address === location.pathname);
  if (!drawnAt || !edit || Number(edit.version) <= drawnAt) return;
  fill(form, edit.fields);
  form.dataset.follows = edit.name;
}

/** One's own edit is no conflict, so what was typed over it takes the version that it has led to. */
function passVersionsOn() {
  for (const open of all("form[data-follows]")) {
    const version = named(open.dataset.follows)?.version;
    setVersion(open, version);
    if (version) delete open.dataset.follows;
  }
  for (const change of changes("waiting")) {
    const version = named(change.follows)?.version;
    if (!version || version === fieldOf(change, "version")) continue;
    const fields = change.fields.filter(([name]) => name !== "version");
    put({ ...change, fields: [...fields, ["version", version]] });
  }
}

/** @type {(form: HTMLElement, refused: Change) => void} */
function mend(form, refused) {
  // Saving discards the refused text, so no other may take its place. Drafts stay for the plain form.
  all("#notices :is([data-offers], .notice:has([action='/drafts/discard']))").forEach(dismiss);
  hiddenField(form, "draft")?.remove();
  fill(form, refused.fields);
  // The server's own form says more: the saved text beside this one, or the field that is wrong.
  const isAskedAgain =
    !isCopy && !form.dataset.draft && ["EDIT_CONFLICT", "VALIDATION_FAILED"].includes(refused.code ?? "");
  if (isAskedAgain && form instanceof HTMLFormElement) queueMicrotask(() => form.requestSubmit());
  const note = build({ text: isAskedAgain ? word("mending") : `${refused.reason}\n${word("mending")}` });
  note.classList.add("mending");
  form.before(note);
  onJob("ended", (job) => job.form?.id === form.id && job.outcome === "done" && discard(refused));
  onOutbox(() => named(refused.name) || note.remove());
}

const refused = named(new URLSearchParams(location.search).get("mend") ?? "");
if (form && isCopy) fillFromAddress(form);
if (form && refused?.state === "refused") mend(form, refused);
else if (form) fillFromLatestEdit(form);
passVersionsOn();
onOutbox(passVersionsOn);

// An editor cannot open in its row without the server. Its page is kept.
addEventListener(
  "click",
  (event) => isCopy && closest(event.target, "#rows [data-shortcut=edit]") && event.stopPropagation(),
  {
    capture: true,
  },
);
onJob("ending", (job) => {
  if (job.reads === "editor" && job.outcome === "unanswered" && isOn()) job.leadsTo = job.address;
});
