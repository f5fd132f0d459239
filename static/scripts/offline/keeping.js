// Takes a change that has no answer, or that must wait its turn, into the outbox. To the rest of the page
// it has then succeeded.

import { isCopy, isThisPath, one } from "../dom.js";
import { contentOf } from "../fields.js";
import { build, showSuccess } from "../notices.js";
import { unanswered, withdraw } from "../queue.js";
import { end, formOf, onJob } from "../requests.js";
import { Shelf } from "../storage.js";
import { beforeLeaving } from "../visit.js";
import { isOn } from "./device.js";
import { kindOf, linkOf, opposites } from "./kinds.js";
import { changes, discard, fieldOf, markSent, named, newChange, put } from "./outbox.js";
import { word } from "./parts.js";
import { undoButtons } from "./undoing.js";

/**
 * @typedef {import("../requests.js").Job} Job
 * @typedef {import("./outbox.js").Change} Change
 */

/** A change must not overtake those that wait, and on a copy it would only wait in vain for an answer. */
export const mustWait = () => isCopy || changes("waiting").length > 0;

/** @param {Job} job */
function titleOf(job) {
  if (kindOf(job) === "save") return undefined;
  const heading = one(`#link-${linkOf(job)}-title`) ?? one(".reader h1, .lead bdi");
  return heading?.textContent.trim() ?? String(job.body?.get("title") || job.body?.get("url") || job.about || "");
}

/** @param {Job} job */
function describe(job) {
  const change = newChange(job.address, contentOf(job.body), titleOf(job));
  if (kindOf(job) === "save" && !fieldOf(change, "url").trim()) return; // there is nothing to keep
  job.change = { ...change, passage: job.passage, follows: job.form?.dataset.follows };
}

/** Where the server would have led. A form that is part of its page leads nowhere. @param {Job} job */
function destinationOf(job) {
  const { form, body } = job;
  if (!form || form.matches("#presses, .editor > *, [data-repeats], .notice *")) return undefined;
  const cancel = one("[data-cancel]", formOf(job) ?? form)?.getAttribute("href");
  const to = String(body?.get("from") ?? cancel ?? "");
  return to && !isThisPath(to) ? to : undefined;
}

/** @param {Change} change */
const noticeOf = (change) => build({ text: word("kept"), buttons: undoButtons(change) });

/** The name of the change whose notice is for the next page. @type {Shelf<string>} */
const untold = new Shelf("untold", "sessionStorage");

/** Returns false if the browser would not keep it, and then leaves the job as it is. @param {Job} job */
function keep(job) {
  if (!job.change) return false;
  // An earlier edit may have given the job a newer version.
  const change = { ...job.change, fields: contentOf(job.body) };
  const form = formOf(job);
  if (!put(change)) return false;
  if (form?.elements.namedItem("version")) form.dataset.follows = change.name;
  Object.assign(job, { outcome: "done", code: undefined, leadsTo: destinationOf(job) });
  if (job.leadsTo) untold.set(change.name);
  else showSuccess(job, noticeOf(change));
  return true;
}

/** @param {(job: Job) => boolean} matches */
function keepUnanswered(matches, isLeaving = false) {
  for (const job of unanswered().filter((each) => !each.quiet && matches(each))) {
    if (!keep(job)) continue;
    if (isLeaving) job.leadsTo = undefined;
    withdraw(job);
    end(job);
  }
}

// After the other modules have heard of the press, and before the queue sends it.
const keepThoseThatMustWait = () => queueMicrotask(() => mustWait() && keepUnanswered(() => true));

onJob("queued", (job) => {
  if (!isOn() || !kindOf(job)) return;
  if (!job.change) describe(job);
  keepThoseThatMustWait();
});

/** @param {Job} job */
function noteSent({ change, body, headers }) {
  if (change) markSent({ ...change, fields: contentOf(body) }, headers);
  // An Undo or a bulk action may have set any mark otherwise.
  else discard(...changes("sent").filter((sent) => kindOf(sent) in opposites));
}

onJob("ending", (job) => {
  if (!isOn() || !job.body || job.quiet) return;
  if (job.outcome === "done" && job.headers) noteSent(job);
  if (job.outcome === "unanswered" && keep(job)) keepThoseThatMustWait();
});

// The next page sends a button's press again, but no form.
beforeLeaving(() => keepUnanswered((job) => !job.lasting, true));

const ledHere = named(untold.take());
if (ledHere?.state === "waiting") showSuccess({ address: ledHere.address, about: ledHere.about }, noticeOf(ledHere));
