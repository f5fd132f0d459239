// Sends the waiting changes, oldest first, through the page's queue. One tab does so at a time; should
// two send one change all the same, the server knows it by its name.

import { all, isCopy } from "../dom.js";
import { bodyWith } from "../fields.js";
import { onHtmx } from "../htmx.js";
import { refreshList } from "../list.js";
import { build, showSuccess } from "../notices.js";
import { sendFirst } from "../queue.js";
import { onJob } from "../requests.js";
import { account } from "../storage.js";
import { isShowing, onReturn } from "../visit.js";
import { isOn } from "./device.js";
import { kindOf, linkOf } from "./kinds.js";
import { changes, discard, markSent, named, onOutbox, put } from "./outbox.js";
import { word } from "./parts.js";
import { isReached } from "./reach.js";

/**
 * @typedef {import("../requests.js").Job} Job
 * @typedef {import("./outbox.js").Change} Change
 */

const pauses = { first: 1000, longest: 15_000 };
/** What a proxy or a firewall answers to a request that it finds too large, or does not like. */
const barringStatuses = [400, 403, 406, 413, 414, 422];

/** The run that is under way. @type {{job?: Job, finish: () => void, tellOf: boolean} | undefined} */
let run;
let pause = pauses.first;
let retry = 0;
/** The names of the changes that were sent again with a fresh token. */
const retokened = new Set();
/** @type {WeakMap<Job, string>} */
const reasons = new WeakMap();

function sendNext() {
  const [change] = changes("waiting");
  if (!run) return;
  if (!change) return finish();
  run.job = { address: change.address, body: bodyWith(change.fields), change, quiet: true, shows: [] };
  sendFirst(run.job);
}

function finish() {
  const ended = run;
  run = undefined;
  ended?.finish();
  if (ended?.tellOf && changes("waiting", "refused").length === 0)
    showSuccess({ address: "", press: ended.job?.press }, build({ text: word("sent") }));
}

/** @returns {Promise<void>} */
const start = () =>
  new Promise((resolve) => {
    if (run || !isShowing()) return resolve();
    run = { finish: resolve, tellOf: false };
    sendNext();
  });

function tryLater() {
  clearTimeout(retry);
  retry = setTimeout(tryNow, pause);
  pause = Math.min(2 * pause, pauses.longest);
}

function tryNow() {
  clearTimeout(retry);
  retry = 0;
  if (run || !isOn() || changes("waiting").length === 0) return;
  void navigator.locks.request(`dogear-outbox-${account}`, { ifAvailable: true }, (lock) =>
    lock ? start() : tryLater(),
  );
}

/** What the server says is wrong, without its links. @param {string} answer */
function reasonIn(answer) {
  const notice = new DOMParser().parseFromString(answer, "text/html");
  for (const link of all("a", notice)) link.remove();
  return all("p, li", notice)
    .map((line) => line.textContent.trim())
    .join("\n");
}

onHtmx("before:request", ({ ctx: { job, request } }) => {
  if (job && job === run?.job) request.headers["X-Waited"] = "true";
});

/** A proxy that lets other requests through has refused this one, and would do so for ever. @param {Job} job */
async function refuseIfBarred({ change, code }) {
  const current = (await isReached()) && named(change?.name);
  if (current && current.state === "waiting") put({ ...current, state: "refused", code, reason: word("barred") });
}

onHtmx("after:request", ({ ctx: { job, text, response } }) => {
  if (!job?.code || job !== run?.job) return;
  if (job.code !== "PROXY_ERROR") reasons.set(job, reasonIn(text));
  else if (barringStatuses.includes(response?.status ?? 0)) void refuseIfBarred(job);
});

/** Whether the change is as it was, and only has to be sent again later. @param {Job} job */
const isStalled = ({ outcome, code, headers }) =>
  outcome === "unanswered" || outcome === "dropped" || code === "OTHER_ACCOUNT" || headers?.has("Retry-After");

/** A reader notes its place as it is left, and so just after its link has been trashed. @type {(change: Change, code: string) => boolean} */
const isPlaceInOwnTrash = (change, code) =>
  kindOf(change) === "place" &&
  code === "LINK_TRASHED" &&
  changes("waiting", "sent").some((other) => kindOf(other) === "trash" && linkOf(other) === linkOf(change));

/** Returns false if there is no room to say how the change ended. @type {(change: Change, job: Job) => boolean} */
function settle(change, job) {
  const { code, headers } = job;
  if (code && headers?.has("X-Fresh-Token") && !retokened.has(change.name)) {
    retokened.add(change.name);
    return true;
  }
  if (code && isPlaceInOwnTrash(change, code)) discard(change);
  else if (code) return put({ ...change, state: "refused", code, reason: reasons.get(job) });
  else markSent(change, headers);
  return true;
}

onJob("ended", (job) => {
  if (!run || job !== run.job) return;
  // It may have been discarded meanwhile, or sent by another tab.
  const change = named(job.change?.name);
  if (isStalled(job) || (change?.state === "waiting" && !settle(change, job))) {
    finish();
    return tryLater();
  }
  pause = pauses.first;
  run.tellOf ||= kindOf(job) !== "place";
  sendNext();
  refreshList();
});

// A change that cannot wait goes after those that have.
onJob("queued", (job) => {
  if (isOn() && !job.change && !job.outcome && changes("waiting").length > 0) void start();
});

onOutbox(() => retry || queueMicrotask(tryNow));
addEventListener("online", () => {
  pause = pauses.first;
  tryNow();
});
addEventListener("pagehide", finish);
document.addEventListener("visibilitychange", () => document.hidden || tryNow());
onReturn(tryNow);

// The server has drawn this page for the account, so it is signed in again.
if (!isCopy)
  for (const change of changes("refused")) if (change.code === "UNAUTHORIZED") put({ ...change, state: "waiting" });

// After the presses that the page before has handed over, which may be older.
queueMicrotask(tryNow);
