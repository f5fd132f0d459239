// Has the worker keep the copies up to date, and tells how they stand.

import { isCopy, one } from "../dom.js";
import { onJob } from "../requests.js";
import { account } from "../storage.js";
import { readStatus } from "./caches.js";
import { isOn, isPossible, prepared } from "./device.js";
import { kindOf } from "./kinds.js";
import { changes, discard } from "./outbox.js";

/** @typedef {import("./caches.js").Status} Status */

/** How old the copies may get while a page is in view. */
const maxAge = 5 * 60 * 1000;

/** @type {((status: Status | undefined) => void)[]} */
const listeners = [];

/** @param {(status: Status | undefined) => void} handle */
export const onStatus = (handle) => void listeners.push(handle);

/** @param {import("./caches.js").Urgency} urgency */
export async function refresh(urgency) {
  if (!isOn()) return;
  await prepared;
  const { active } = await navigator.serviceWorker.ready;
  /** @type {import("./caches.js").Wish} */
  const wish = { account, urgency, script: one("script[type=module]")?.getAttribute("src") ?? "" };
  active?.postMessage(wish);
}

export async function tellStatus() {
  const status = isOn() ? await readStatus(account) : undefined;
  discard(...changes("sent").filter(({ sentAt = 0 }) => sentAt < (status?.began ?? 0)));
  for (const handle of listeners) handle(status);
}

// A place alone is not worth fetching its article again.
onJob("ended", (job) => job.body && job.headers && !job.code && kindOf(job) !== "place" && void refresh("soon"));

const refreshIfOld = () => document.hidden || void refresh("ifOld");

if (isPossible) {
  navigator.serviceWorker.addEventListener("message", tellStatus);
  document.addEventListener("visibilitychange", refreshIfOld);
  addEventListener("online", refreshIfOld);
  setInterval(refreshIfOld, maxAge);
  void tellStatus();
}
// The page before may have been left before it could ask.
if (!isCopy) void refresh(changes("sent").some((change) => kindOf(change) !== "place") ? "soon" : "ifOld");
