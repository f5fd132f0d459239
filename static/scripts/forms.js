// Sends every form through the queue, and puts a refused one back in its place.

import { all, closest, newName, one } from "./dom.js";
import { contentOf, fieldsOf, hiddenField, holdsText, setState, takesText } from "./fields.js";
import { onHtmx } from "./htmx.js";
import { showRefusal } from "./notices.js";
import { send, unanswered } from "./queue.js";
import { formOf, onJob } from "./requests.js";

/** @typedef {import("./requests.js").Job} Job */

/** Such a form is emptied by the press, so any text in it is the next entry. @param {Job} job */
export const repeats = (job) => job.form?.hasAttribute("data-repeats") ?? false;

/** @param {Job} job */
function holdsNextEntry(job) {
  const form = formOf(job);
  return form !== null && repeats(job) && holdsText(form);
}

/** @type {(one: Job, other: Job) => boolean} */
const shareForm = (one, other) =>
  one.form !== undefined && (one.form.id || one.form) === (other.form?.id || other.form);

/** @param {Job} job */
const wordingOf = ({ address, body }) => JSON.stringify([address, contentOf(body)]);

/** Whether an impatient user has only pressed again. After another change, it may have work to do. @param {Job} job */
function isUnderWay(job) {
  const changes = unanswered().filter(({ body }) => body);
  if (repeats(job)) return changes.some((other) => shareForm(other, job)) && !holdsNextEntry(job);
  const last = changes.at(-1);
  return last !== undefined && shareForm(last, job) && wordingOf(last) === wordingOf(job);
}

onHtmx("config:request", ({ ctx }, event) => {
  const { sourceElement: form, request } = ctx;
  if (ctx.job || request.method !== "POST" || !(form instanceof HTMLFormElement)) return;
  event.preventDefault();
  /** @type {Job} */
  const job = {
    address: request.submitter?.getAttribute("formaction")?.split("#")[0] ?? request.action,
    body: /** @type {FormData} */ (request.body),
    form,
    lasting: form.hasAttribute("data-lasting") ? newName() : undefined,
    about: closest(request.submitter, ".row")?.querySelector(".summary h2")?.textContent.trim(),
  };
  if (isUnderWay(job)) return;
  if (repeats(job)) for (const field of fieldsOf(form).filter(takesText)) field.value = "";
  send(job);
});

function markBusyForms() {
  const busy = unanswered().map(formOf);
  for (const form of all("form")) form.classList.toggle("busy", busy.includes(/** @type {HTMLFormElement} */ (form)));
}
onJob("queued", markBusyForms);
onJob("ended", markBusyForms);

// A refused form replaces the one that was sent. Where that cannot be, its errors become a notice.
onHtmx("after:request", ({ ctx }, event) => {
  const { job } = ctx;
  if (!job || event.defaultPrevented || ctx.hx.retarget !== "closest form") return;
  const form = formOf(job);
  if (form && !holdsNextEntry(job)) {
    ctx.hx.retarget = form;
    return;
  }
  event.preventDefault();
  const summary = one(".error-summary", new DOMParser().parseFromString(ctx.text, "text/html"));
  if (summary) showRefusal(job, summary);
});

onHtmx("before:swap", ({ ctx: { job }, tasks }) => {
  if (!job || !holdsNextEntry(job)) return;
  const emptied = tasks.findIndex(({ target }) => target === formOf(job));
  if (emptied >= 0) tasks.splice(emptied, 1);
});

// A failure takes back the emptying.
onJob("ended", (job) => {
  const form = formOf(job);
  if (!form || job.outcome === "done" || !repeats(job) || holdsText(form)) return;
  for (const field of fieldsOf(form)) setState(field, String(job.body?.get(field.name) ?? ""));
});

// The form may stay open, or have been sent again: its own edit is no conflict.
onJob("ended", (job) => {
  const version = job.headers?.get("X-Fresh-Version");
  if (!version) return;
  const form = formOf(job);
  if (form) hiddenField(form, "version")?.setAttribute("value", version);
  for (const later of unanswered()) if (shareForm(later, job)) later.body?.set("version", version);
});
