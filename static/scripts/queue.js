// One request at a time, so that changes reach the server in the order of their presses, and no
// answer is older than the one before it.

import { main } from "./dom.js";
import { notePress, onJob, request, tell } from "./requests.js";
import { isShowing, onReturn } from "./visit.js";

/** @typedef {import("./requests.js").Job} Job */

/** @type {Job | undefined} */
let current;
/** @type {Job[]} */
let waiting = [];
let resting = false;

/** What has no answer yet, in order. */
export const unanswered = () => (current && !current.outcome ? [current, ...waiting] : [...waiting]);

/** @param {Job} job */
export const wasSent = (job) => job === current;

/** Puts a change at the end. @param {Job} job */
export function send(job) {
  drop((other) => other.reads === "watch");
  waiting.push(job);
  tell("queued", job);
  notePress(job);
  void proceed();
}

/** Puts a job at the front. @param {Job} job */
export function sendFirst(job) {
  notePress(job);
  waiting.unshift(job);
  void proceed();
}

/** Takes out a change, for its taker to end. One that is under way may still be made. @param {Job} job */
export function withdraw(job) {
  job.withdrawn = true;
  waiting = waiting.filter((other) => other !== job);
}

/** Puts a read at the front, in place of any other of its sort: it need not wait for every press. @param {Job} job */
export function ask(job) {
  drop((other) => other.reads === job.reads || (job.reads === "list" && other.reads !== undefined));
  sendFirst(job);
}

/**
 * Gives up the jobs that match. A change that is under way may still be made.
 * @param {(job: Job) => boolean} matches
 */
export function drop(matches) {
  const dropped = unanswered().filter(matches);
  waiting = waiting.filter((job) => !dropped.includes(job));
  for (const job of dropped) {
    job.outcome = "dropped";
    if (job !== current) tell("ended", job);
    else if (!job.body) job.abort?.();
  }
}

/** Whether anything is under way, waiting, or due to be tried again. */
export const isBusy = () => resting || unanswered().length > 0;

/** Says whether a read is due to be tried again. @param {boolean} due */
export function setResting(due) {
  resting = due;
  main.toggleAttribute("data-busy", isBusy());
}

async function proceed() {
  await null; // whoever called may have more to queue or to drop
  setResting(resting);
  if (current || !isShowing()) return;
  current = waiting.shift();
  if (!current) return;
  await request(current);
  current = undefined;
  void proceed();
}

onReturn(() => {
  current?.abort?.(); // it was given up when the page was left
  void proceed();
});

// The sign-in page says that nothing was done, and the rest would only be told the same.
onJob("ended", ({ code, quiet }) => {
  if (code === "UNAUTHORIZED" && !quiet) drop(() => true);
});
