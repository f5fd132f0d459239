// An answer never changes, or takes the focus from, a field that was typed in since its press.

import { all, inputs } from "./dom.js";
import { fieldsOf, isChoice, isSecret, keyOf, takesText } from "./fields.js";
import { onHtmx } from "./htmx.js";
import { refreshList } from "./list.js";
import { build, showSuccess, word } from "./notices.js";
import { formOf, onJob, typedSince } from "./requests.js";
import { account } from "./storage.js";

/** @typedef {import("./requests.js").Job} Job */

/**
 * The fields that an answer must leave alone in a form that it replaces.
 * @type {(job: Job, form: HTMLElement) => HTMLInputElement[]}
 */
function inUse(job, form) {
  // Radios say what a form is about, such as all that matches, and a search changes that.
  if (form !== formOf(job)) return fieldsOf(form).filter((field) => field.type !== "radio" || job.reads !== "list");
  // No page can fill in a file, so one that was not at fault stays chosen.
  return [...typedSince(job), ...(job.code ? inputs("[type=file]", form).filter((field) => field.files?.length) : [])];
}

/** @type {(live: HTMLInputElement, form: HTMLElement) => void} */
function carryOver(live, form) {
  const fresh = fieldsOf(form).find((field) => keyOf(field) === keyOf(live) && field.type === live.type);
  if (!fresh || (fresh.type === "file" && fresh.ariaInvalid)) return;
  if (isChoice(fresh)) {
    fresh.checked = live.checked;
    return;
  }
  fresh.toggleAttribute("hx-preserve", true);
  form.querySelector(`#${fresh.id}-sent`)?.remove();
  for (const name of ["aria-invalid", "aria-describedby"]) {
    const value = fresh.getAttribute(name);
    if (value === null) live.removeAttribute(name);
    else live.setAttribute(name, value);
  }
}

/**
 * An error may interrupt anything but typing; a success only a user who has waited for it.
 * @type {(job: Job, element: HTMLElement) => boolean}
 */
function mayTakeFocus({ press, quiet }, element) {
  const focused = document.activeElement;
  const stayed = focused === press?.focused || Boolean(focused?.id && focused.id === press?.focused?.id);
  if (quiet) return false;
  if (takesText(focused)) return stayed && focused.value === press?.focusedText;
  return stayed || focused === document.body || element.matches(".error-summary");
}

onHtmx("before:swap", ({ ctx: { job }, tasks }) => {
  if (!job) return;
  for (const { fragment } of tasks) {
    for (const fresh of all("form[id]", fragment)) {
      const form = document.getElementById(fresh.id);
      for (const live of form ? inUse(job, form) : []) carryOver(live, fresh);
    }
    for (const element of all("[autofocus]", fragment)) element.autofocus = mayTakeFocus(job, element);
  }
});

/** Whether the user has gone into any field, or typed on in one, since the press. @param {Job} job */
function isTypingSince({ press }) {
  const focused = document.activeElement;
  return takesText(focused) && (focused !== press?.focused || focused.value !== press.focusedText);
}

// Nor does a success lead away from one.
onJob("ended", (job) => {
  if (job.outcome !== "done" || !job.leadsTo || account === "0" || job.headers?.has("X-Signed-Out")) return;
  if (job.headers?.has("X-Under-Way") && isTypingSince(job)) {
    showSuccess(job, build({ text: word("under-way"), link: { label: word("progress"), href: job.leadsTo } }));
    job.leadsTo = undefined;
    return refreshList();
  }
  if (!typedSince(job).some((field) => takesText(field) && !isSecret(field))) return;
  showSuccess(job, build({ text: word("typed-on"), link: { label: word("go-on"), href: job.leadsTo } }));
  job.leadsTo = undefined;
});
