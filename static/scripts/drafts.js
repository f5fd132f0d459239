// Keeps the unsent text of every form as it is typed, and puts it back. A form needs only its id.
// data-draft holds the key of its draft, and passes to the form that replaces it.

import { all, closest, here, inputs, isThisPath, newName, one } from "./dom.js";
import {
  cameFilled,
  forgetAllDrafts,
  hasSignedOut,
  isUnfinished,
  keptFields,
  reopensHere,
  shelf,
  store,
  storedDrafts,
  tab,
  unsentFields,
} from "./draft-store.js";
import { hiddenField, keyOf, setState, stateOf, takesText } from "./fields.js";
import { repeats } from "./forms.js";
import { onHtmx } from "./htmx.js";
import { build, dismiss, show, showFailure, word } from "./notices.js";
import { formOf, onJob, signedOut, typedSince } from "./requests.js";
import { account } from "./storage.js";
import { onReturn } from "./visit.js";

/** @typedef {import("./draft-store.js").Draft} Draft */

const draftable = account === "0" ? ":not(*)" : "form[method=post][id]";

/** The keys that this tab wrote. One that it only restored may still be another tab's. */
const written = new Set(storedDrafts().flatMap((draft) => (draft.tab === tab ? draft.key : [])));
let warned = false;

/** @param {HTMLElement} form */
function forget(form) {
  if (form.dataset.draft) shelf.take(form.dataset.draft);
  delete form.dataset.draft;
  one(".unsent", form)?.remove();
}

/** @param {HTMLElement} form */
function keep(form) {
  if (unsentFields(form).length === 0 && !isUnfinished(form)) return forget(form);
  const earlier = form.dataset.draft;
  const key = earlier && written.has(earlier) ? earlier : newName();
  const stored = store(form, key);
  written.add(key);
  form.dataset.draft = key;
  if (stored && earlier && earlier !== key) shelf.take(earlier);
  if (!stored && !warned) {
    warned = true;
    showFailure({ address: "" }, build({ code: "DRAFT_NOT_KEPT", text: word("not-kept") }));
  }
}

/** @type {(form: HTMLElement, draft: Draft) => boolean} */
const holds = (form, draft) =>
  keptFields(form).every((field) => stateOf(field) === (draft.values[keyOf(field)] ?? stateOf(field)));

/** @type {(form: HTMLFormElement, draft: Draft) => void} */
function fill(form, draft) {
  const version = hiddenField(form, "version");
  const savedVersion = version?.value ?? "";
  // The server forgets its own draft when this form is sent, which is right only if this text has all of that.
  const covers = unsentFields(form).every((field) => draft.values[keyOf(field)]?.includes(field.value));
  if (!covers) hiddenField(form, "draft")?.remove();
  for (const field of keptFields(form)) {
    const state = draft.values[keyOf(field)];
    if (state !== undefined && (field.type !== "radio" || draft.page === here())) setState(field, state);
  }
  if (version && draft.version) version.value = draft.version;
  form.dataset.draft = draft.key;
  all(`[data-offers="${draft.key}"]`).forEach(dismiss);

  const discard = () => {
    forget(form);
    form.reset();
    if (version) version.value = savedVersion;
    keptFields(form).find(takesText)?.focus();
  };
  const note = build({ text: word("restored"), buttons: [{ label: word("discard"), press: discard }] });
  note.classList.add("unsent");
  note.role = "status";
  one(".unsent", form)?.remove();
  form.prepend(note);
  form.closest("details")?.toggleAttribute("open", true);
}

/**
 * Shows a draft whose form is in use, or is gone.
 * @param {Draft} draft
 * @param {() => void} [reopen] Brings back the form, which then restores the draft.
 */
export function offer(draft, reopen) {
  const discard = () => {
    shelf.take(draft.key);
    dismiss(notice);
  };
  const putBack = () => {
    const form = document.getElementById(draft.form);
    if (!(form instanceof HTMLFormElement)) return reopen?.();
    const displaced = form.dataset.draft && shelf.get(form.dataset.draft);
    dismiss(notice);
    fill(form, draft);
    keptFields(form).find(takesText)?.focus();
    if (displaced) offer(displaced);
  };
  const buttons = [{ label: word("discard"), press: discard }];
  if (reopen || document.getElementById(draft.form)) buttons.unshift({ label: word("put-back"), press: putBack });
  const notice = build({ text: word("offered"), quote: draft.text, buttons });
  notice.classList.add("offer");
  notice.dataset.offers = draft.key;
  show(notice);
}

/**
 * A form that its address has filled in, as the bookmarklet does, is about something else than other drafts.
 * @type {(draft: Draft, form: HTMLElement) => boolean}
 */
function belongsIn(draft, form) {
  /** @param {string} page */
  const suggested = (page) =>
    String([...new URL(page, location.href).searchParams].filter(([name]) => name !== "redirect_to"));
  const filledByAddress = form.getAttribute("action") === location.pathname && suggested(here()) !== "";
  return draft.form === form.id && (!filledByAddress || suggested(draft.page) === suggested(here()));
}

/** Puts a form's latest draft back, and offers any others. @param {HTMLFormElement} form */
export function restore(form) {
  // The user may have been quicker than this script, and some browsers refill a form themselves.
  const typed = keptFields(form).filter((field) => takesText(field) && field.value !== field.defaultValue);
  const drafts = storedDrafts().filter((draft) => belongsIn(draft, form));
  const known = typed.length === 0 ? drafts.filter((draft) => holds(form, draft)) : [];
  const others = drafts.filter((draft) => !known.includes(draft));
  // What the form has already is saved, unless the server says that it is not.
  if (cameFilled(form) && known.length > 0) form.dataset.draft = known.shift()?.key;
  for (const draft of known) shelf.take(draft.key);

  const free = !form.dataset.draft && !one(".error-summary", form);
  const fitting = others.find((draft) => typed.every((field) => field.value === draft.values[keyOf(field)]));
  if (free && fitting) fill(form, fitting);
  else if (typed.length > 0) keep(form);
  for (const draft of others.filter(({ key }) => key !== form.dataset.draft)) {
    if (holds(form, draft)) shelf.take(draft.key);
    else offer(draft);
  }
}

document.addEventListener("input", ({ target }) => {
  const form = closest(target, draftable);
  // After Back the browser would refill it as well, beside a newer version than the text was typed against.
  form?.setAttribute("autocomplete", "off");
  if (form) keep(form);
});

document.addEventListener(
  "click",
  ({ target }) => {
    const form = closest(closest(target, "[data-cancel]"), draftable);
    if (!form) return;
    forget(form);
    const [page, csrf] = [hiddenField(form, "draft")?.value, hiddenField(form, "csrf")?.value ?? ""];
    // If this fails, the server's draft comes back once more, with its own Discard.
    if (page) navigator.sendBeacon("/drafts/discard", new URLSearchParams({ csrf, page }));
  },
  { capture: true },
);

onJob("queued", (job) => {
  const { form, address, body } = job;
  if (address === "/drafts/discard") {
    body?.set("from", here()); // an editor's notice names the editor's own page
    for (const mark of inputs("input[name=draft]"))
      if (mark.value === body?.get("page") && mark.form) forget(mark.form);
  }
  if (!form?.dataset.draft) return;
  job.draft = form.dataset.draft;
  if (!repeats(job)) return;
  delete form.dataset.draft;
  one(".unsent", form)?.remove();
});

onHtmx("before:swap", ({ tasks }) => {
  for (const { target, fragment } of tasks) {
    const [key, fresh] = [closest(target, draftable)?.dataset.draft, one("form", fragment)];
    if (key && fresh) fresh.dataset.draft = key;
  }
});

onJob("ended", (job) => {
  const [form, key] = [formOf(job), job.draft];
  if (signedOut(job)) return forgetAllDrafts();
  if (job.outcome === "done" && form && isUnfinished(form) && !job.leadsTo) return;
  if (job.outcome === "done") {
    const typedOn = typedSince(job).some(takesText);
    if (key && !(typedOn && form?.dataset.draft === key)) shelf.take(key);
    if (form && !repeats(job)) (typedOn ? keep : forget)(form);
  } else if (form && repeats(job)) {
    const draft = key && shelf.get(key);
    if (draft && form.dataset.draft) offer(draft);
    else if (draft) form.dataset.draft = key;
  }
});

/** The drafts that concern this page, as they are now. */
const ownDrafts = () =>
  storedDrafts()
    .filter((draft) => document.getElementById(draft.form) || reopensHere(draft))
    .map(({ key, values }) => JSON.stringify([key, values]))
    .sort()
    .join();
let leftWith = "";

// Another tab may have taken over, or discarded, text that is still in a form here.
function keepAgain() {
  for (const form of hasSignedOut() ? [] : all("form[data-draft]")) {
    if (written.has(form.dataset.draft ?? "")) store(form, form.dataset.draft ?? "");
  }
  leftWith = ownDrafts();
}
addEventListener("pagehide", keepAgain);
document.addEventListener("visibilitychange", () => document.hidden && keepAgain());

// Back has restored forms whose drafts a later page has sent, changed or added to.
onReturn(() => {
  if (leftWith === ownDrafts()) return;
  written.clear();
  location.reload();
});

for (const form of all(draftable)) restore(/** @type {HTMLFormElement} */ (form));

// This page no longer has the form, or has it for something else.
for (const draft of storedDrafts().filter((each) => isThisPath(each.page) && !reopensHere(each))) {
  const form = document.getElementById(draft.form);
  if (!form || !belongsIn(draft, form)) offer(draft);
}
