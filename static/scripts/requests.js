// Makes one request, and tells the other modules how it ended. htmx does the swapping. The request
// is not its button's, so the answer is shown even if that has left the page.

import { closest, inputs, isThisPath, main, wholeAddress } from "./dom.js";
import { fieldsOf, hiddenField, keyOf, stateOf, takesText, valuesOf } from "./fields.js";
import { htmx, onHtmx } from "./htmx.js";
import { account } from "./storage.js";

/**
 * @typedef {object} Job A change if it has a body, and else a read.
 * @property {string} address
 * @property {FormData} [body]
 * @property {HTMLFormElement} [form] The form as it was at the press.
 * @property {string} [about] The title of the row that was pressed.
 * @property {string} [subject] What tells it from other changes that go to the same address.
 * @property {string[]} [shows] The buttons that it stands for. They look pressed, and their rows stay.
 * @property {string} [lasting] The name of a press that may be sent again, by which the server knows the repeat.
 * @property {import("./offline/outbox.js").Change} [change] What offline reading keeps of it if it gets no answer.
 * @property {import("./passages.js").Passage} [passage] What it highlights.
 * @property {string} [draft] The key of the draft that holds its text.
 * @property {"list" | "refresh" | "more" | "watch" | "editor"} [reads]
 * @property {HTMLElement} [into] What the answer fills, if it does not name its own targets.
 * @property {boolean} [quiet] Nobody asked for it, so it neither complains nor leads away.
 * @property {string} [toldCode] A failure that the user knows of already.
 * @property {Moment} [press]
 * @property {() => void} [abort]
 * @property {"done" | "refused" | "unanswered" | "dropped"} [outcome]
 * @property {boolean} [withdrawn] It has ended without the server, whose answer no longer counts.
 * @property {string} [code]
 * @property {Headers} [headers]
 * @property {string} [leadsTo]
 *
 * @typedef {object} Moment How things stood when the user pressed.
 * @property {number} at
 * @property {Element | null} focused
 * @property {string} focusedText
 * @property {import("./fields.js").Values} values
 */

/** A quiet read must not keep the user's presses waiting for long, and a change that can be kept need not. */
const shortTimeout = 10_000;
/** Browsers refuse to keep a larger request alive. */
const maxKeptAlive = 60_000;
/** A browser cuts its requests off just before it says that the page is being left, which is no failure. */
const timeToLeave = 50;

const events = new EventTarget();

/** @typedef {"queued" | "ending" | "ended"} Stage While a job is ending, its outcome may still be changed. */

/** @type {(name: Stage, handle: (job: Job) => void) => void} */
export const onJob = (name, handle) =>
  events.addEventListener(name, (event) => handle(/** @type {CustomEvent<Job>} */ (event).detail));

/** @type {(name: Stage, job: Job) => void} */
export const tell = (name, job) => void events.dispatchEvent(new CustomEvent(name, { detail: job }));

/** @param {Job} job */
export function notePress(job) {
  const focused = document.activeElement;
  const values = valuesOf(job.form ? fieldsOf(job.form) : []);
  job.press = { at: performance.now(), focused, focusedText: takesText(focused) ? focused.value : "", values };
}

/** The job's form, or the one that has replaced it. @param {Job} job */
export function formOf({ form }) {
  const found = form?.isConnected ? form : document.getElementById(form?.id ?? "");
  return found instanceof HTMLFormElement ? found : null;
}

/** The fields of the job's form that were changed after the press. @param {Job} job */
export function typedSince(job) {
  const form = formOf(job);
  return (form ? fieldsOf(form) : []).filter((field) => stateOf(field) !== job.press?.values[keyOf(field)]);
}

/** Whether the user has changed the job's form since the press, or gone into one of its fields. @param {Job} job */
export function isBackAtWork(job) {
  const focused = document.activeElement;
  return (
    typedSince(job).length > 0 || (takesText(focused) && focused !== job.press?.focused && focused.form === formOf(job))
  );
}

/** Whether the same request may succeed later. @param {Job} job */
export const mayPass = ({ outcome, headers, code }) =>
  outcome === "unanswered" || headers?.has("Retry-After") || code === "INTERNAL_SERVER_ERROR";

/** An expired login makes the server refuse a sign-out, which the user asked for all the same. @param {Job} job */
export const signedOut = ({ headers, address, leadsTo }) =>
  headers?.has("X-Signed-Out") || (address === "/logout" && leadsTo);

/** The body as it must be sent now: the token may be newer, and a search may have moved the page. @param {Job} job */
function bodyOf(job) {
  const { body = new FormData(), form } = job;
  body.set("csrf", hiddenField(formOf(job) ?? document, "csrf")?.value ?? "");
  for (const name of ["from", "redirect_to"]) {
    if (isThisPath(String(body.get(name)))) body.set(name, wholeAddress());
  }
  if (form?.enctype === "multipart/form-data") return body;
  return new URLSearchParams([...body].map(([name, value]) => [name, String(value)]));
}

/** @param {Job} job */
export async function request(job) {
  const context = {
    job,
    source: job.into ?? document.body,
    target: job.into ?? main,
    swap: job.into ? "innerHTML" : "none",
  };
  await htmx.ajax(job.body ? "POST" : "GET", job.address, context);
  if (job.code && job.body && !job.outcome) await new Promise((resolve) => setTimeout(resolve, timeToLeave));
  if (job.withdrawn) return;
  job.outcome ??= job.code ? "unanswered" : "dropped";
  tell("ending", job);
  end(job);
}

/** Tells of a job's outcome, and goes where that leads. @param {Job} job */
export function end(job) {
  tell("ended", job);
  const overruled = job.outcome === "done" && followedLinkAt > (job.press?.at ?? 0);
  if (job.leadsTo && !job.quiet && !overruled) location.href = job.leadsTo;
}

/** A user who has not waited for a success has chosen where to go. */
let followedLinkAt = 0;
addEventListener("click", ({ target, defaultPrevented, ctrlKey, metaKey }) => {
  const leaves = closest(target, "a[href]:not([href^='#'], [target])") && !defaultPrevented && !ctrlKey && !metaKey;
  if (leaves) followedLinkAt = performance.now();
});

onHtmx("config:request", ({ ctx: { job, request } }) => {
  if (job?.quiet || job?.change) request.timeout = shortTimeout;
  // An upload takes as long as it takes. The server ends one that stalls.
  if (job?.form?.enctype === "multipart/form-data") request.timeout = 0;
});

onHtmx("before:request", ({ ctx: { job, request } }) => {
  if (!job) return;
  job.abort = request.abort;
  if (!job.body) return;
  request.body = bodyOf(job);
  if (job.lasting) request.headers["X-Press"] = job.lasting;
  if (job.change) request.headers["X-Kept-Press"] = job.change.name;
  // Or the browser would cut it off as soon as a link is followed.
  request.keepalive = request.body instanceof URLSearchParams && String(request.body).length < maxKeptAlive;
});

onHtmx("error", ({ ctx }) => {
  if (!ctx?.job || ctx.job.outcome) return;
  ctx.job.code = ctx.request.signal.reason === "timeout" ? "NO_ANSWER" : "CONNECTION_LOST";
});

/**
 * An error page of a proxy has no code, and its other pages have no request id.
 * @param {import("./htmx.js").Exchange} ctx
 */
export const isOurs = ({ response }) => response?.headers.has(response.status >= 400 ? "X-Error-Code" : "X-Request-Id");

onHtmx("after:request", ({ ctx }, event) => {
  const { job, response } = ctx;
  if (!job || !response) return;
  if (job.outcome) return event.preventDefault(); // it was given up meanwhile
  if (!isOurs(ctx)) {
    job.outcome = "unanswered";
    job.code = "PROXY_ERROR";
    return event.preventDefault();
  }
  if (account !== "0" && (response.headers.get("X-Account") ?? account) !== account) {
    job.outcome = "refused";
    job.code = "OTHER_ACCOUNT";
    return event.preventDefault();
  }
  job.headers = response.headers;
  job.code = response.headers.get("X-Error-Code") ?? undefined;
  job.outcome = job.code ? "refused" : "done";
  job.leadsTo = ctx.hx.redirect;
  const token = response.headers.get("X-Fresh-Token");
  if (token) for (const field of inputs("input[name=csrf]")) field.value = token;
  if (job.leadsTo || (job.code && (job.quiet || job.code === job.toldCode))) event.preventDefault();
});
