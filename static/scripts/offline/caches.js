// Where the copies are, for both the pages and the service worker. A release must go on reading what an
// earlier one has stored.

export const workerAddress = "/service-worker.js";

const prefix = "dogear-account-";

/** @param {string} account */
export const cacheOf = (account) => prefix + account;

/** The name of the one cache that there is, if any. */
export const currentCache = async () => (await caches.keys()).find((name) => name.startsWith(prefix));

/** Removes the copies of every other account. @param {string} account */
export async function keepOnly(account) {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheOf(account));
  await Promise.all(others.map((name) => caches.delete(name)));
}

/** @type {(account: string, address: string) => Promise<Response | undefined>} */
export const readCopy = (account, address) => caches.match(address, { cacheName: cacheOf(account) });

/** The cache's entry that describes the others. No route has this address. */
export const statusAddress = "/offline/status";

/**
 * @typedef {object} Status How the latest refresh has left the copies.
 * @property {number} links
 * @property {number} size In bytes.
 * @property {number} [began] When the latest refresh began that fetched every page. They hold every change from before.
 * @property {string} [at] That time, in the user's words.
 * @property {boolean} [isComplete] Whether it has got to the last image.
 * @property {boolean} [leftOut] Whether something did not fit.
 * @property {"DEVICE_FULL" | "COPIES_NOT_UPDATED"} [trouble]
 */

/** @type {(account: string) => Promise<Status | undefined>} */
export const readStatus = async (account) => (await readCopy(account, statusAddress))?.json();

/**
 * @typedef {"now" | "soon" | "ifOld"} Urgency
 * @typedef {object} Wish A page's message. It may come from the page of an earlier release.
 * @property {string} account
 * @property {Urgency} urgency
 * @property {string} script The address of the page's script, which tells its release.
 */
