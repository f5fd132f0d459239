// Decides when the copies are refreshed, and says how that went.

import { cacheOf, readStatus } from "../offline/caches.js";
import { after, worker } from "./scope.js";
import { Store } from "./store.js";

/** @typedef {import("../offline/caches.js").Wish} Wish */

/** Younger copies are not worth a request. */
const freshFor = 60_000;
/** One refresh serves a run of presses. */
const timeToGather = 2000;

/** The refresh that is under way or, after that, due. @type {Promise<void>} */
let latest = Promise.resolve();
let isDue = false;

/** @param {Wish} wish */
async function isOld({ account, script }) {
  const { began = 0, isComplete } = (await readStatus(account)) ?? {};
  const hasScript = await caches.match(script, { cacheName: cacheOf(account) });
  return !isComplete || !hasScript || Math.abs(Date.now() - began) > freshFor;
}

async function tellPages() {
  for (const page of await worker.clients.matchAll({ includeUncontrolled: true })) page.postMessage("status");
}

/** @param {Wish} wish */
export async function grant(wish) {
  const { account, urgency } = wish;
  if (urgency === "soon") await after(timeToGather);
  if (urgency === "ifOld") {
    await latest;
    if (!(await isOld(wish))) return;
  }
  if (!isDue) {
    isDue = true;
    latest = latest.then(async () => {
      isDue = false;
      await refresh(account).catch(() => {}); // the cache is gone, or has no room even for its status
    });
  }
  return latest;
}

/** @param {string} account */
async function refresh(account) {
  if (!(await caches.has(cacheOf(account)))) return; // offline reading has been turned off
  const store = await Store.open(account, tellPages);
  await store.refresh();
}
