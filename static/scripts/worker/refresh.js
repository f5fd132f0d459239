// Decides when the copies are refreshed, and says how that went.

import { cacheOf, readCopy, readStatus } from "../offline/caches.js";
import { after, worker } from "./scope.js";
import { Store } from "./store.js";

/** @typedef {import("../offline/caches.js").Wish} Wish */

/** Younger copies are not worth a request. */
const freshFor = 60_000;
/** One refresh serves a run of presses. */
const timeToGather = 2000;

/** The wish that waits for its turn. @type {Wish | undefined} */
let due;

/** @param {Wish} wish */
async function isOld({ account, script }) {
  const { began = 0, isComplete } = (await readStatus(account)) ?? {};
  const hasScript = await readCopy(account, script);
  return !isComplete || !hasScript || Math.abs(Date.now() - began) > freshFor;
}

async function tellPages() {
  for (const page of await worker.clients.matchAll({ includeUncontrolled: true })) page.postMessage("status");
}

/** @param {Wish} wish */
export async function grant(wish) {
  if (wish.urgency === "soon") await after(timeToGather);
  const isQueued = due !== undefined;
  if (!isQueued || wish.urgency !== "ifOld") due = wish;
  // A worker that has been replaced may still be at work. A failure here means that the cache is gone or full.
  if (!isQueued) await navigator.locks.request("dogear-copies", refresh).catch(() => {});
}

async function refresh() {
  const wish = due;
  due = undefined;
  // Without its cache, offline reading has been turned off.
  if (!wish || !(await caches.has(cacheOf(wish.account)))) return;
  if (wish.urgency === "ifOld" && !(await isOld(wish))) return;
  await (await Store.open(wish.account, tellPages)).refresh();
}
