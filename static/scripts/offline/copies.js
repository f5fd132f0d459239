// Has the worker keep the copies up to date, and shows how they stand.

import { all, closest, isCopy, one } from "../dom.js";
import { onJob } from "../requests.js";
import { account } from "../storage.js";
import { readStatus } from "./caches.js";
import { isOn, isPossible, prepared } from "./device.js";
import { kindOf } from "./kinds.js";
import { changes, discard } from "./outbox.js";
import { filled } from "./parts.js";

/** @typedef {import("./caches.js").Status} Status */

/** How old the copies may get while a page is in view. */
const maxAge = 5 * 60 * 1000;
/** How often a copy asks whether the server is back. */
const betweenProbes = 5000;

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

/** @param {Status | undefined} status */
function showFacts(status) {
  const size = ((status?.size ?? 0) / 2 ** 20).toLocaleString(document.documentElement.lang, {
    maximumFractionDigits: 1,
  });
  /** @type {Record<string, string | number | undefined>} */
  const values = { links: status?.links, at: status?.at, size };
  for (const facts of all("[data-kept-facts]")) facts.hidden = !status;
  for (const fact of all("[data-fact]")) {
    const value = values[fact.dataset.fact ?? ""];
    const text = filled(fact.dataset.text, value);
    fact.hidden = value === undefined;
    if (fact.textContent !== text) fact.textContent = text;
  }
}

export async function showStatus() {
  const status = isOn() ? await readStatus(account) : undefined;
  discard(...changes("sent").filter(({ sentAt = 0 }) => sentAt < (status?.began ?? 0)));
  showFacts(status);
  for (const handle of listeners) handle(status);
}

/** Says on a copy whether the current page can be had. */
async function probe() {
  if (!document.hidden) {
    const answer = await fetch("/healthz", { cache: "no-store", signal: AbortSignal.timeout(betweenProbes) }).catch(
      () => {},
    );
    const state = answer?.headers.has("X-Request-Id") ? "reached" : "unreached";
    for (const part of all("#kept [data-while]")) part.hidden = part.dataset.while !== state;
  }
  setTimeout(probe, betweenProbes);
}

document.addEventListener("click", ({ target }) => closest(target, "[data-reload]") && location.reload());

// A place alone is not worth fetching its article again.
onJob("ended", (job) => job.body && job.headers && !job.code && kindOf(job) !== "place" && void refresh("soon"));

const refreshIfOld = () => document.hidden || void refresh("ifOld");

if (isPossible) {
  navigator.serviceWorker.addEventListener("message", showStatus);
  document.addEventListener("visibilitychange", refreshIfOld);
  addEventListener("online", refreshIfOld);
  setInterval(refreshIfOld, maxAge);
  void showStatus();
}
if (isCopy) void probe();
// The page before may have been left before it could ask.
else void refresh(changes("sent").some((change) => kindOf(change) !== "place") ? "soon" : "ifOld");
