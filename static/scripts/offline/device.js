// Whether offline reading is on, which holds for one account on this device.

import { isCopy } from "../dom.js";
import { askForOffline } from "../offline-cookie.js";
import { account, isOnAnyShelf, Shelf } from "../storage.js";
import { onReturn } from "../visit.js";
import { cacheOf, keepOnly, workerAddress } from "./caches.js";
import { discardAll } from "./outbox.js";

/** @type {Shelf<boolean>} */
const setting = new Shelf("offline");

export const isPossible = "serviceWorker" in navigator && "caches" in window && "locks" in navigator;

export const isOn = () => isPossible && setting.get() === true;

/** The worker fills only a cache that exists, so nothing comes back after turning off. */
async function prepare() {
  await navigator.serviceWorker.register(workerAddress);
  if (isOn()) await caches.open(cacheOf(account));
}

/** Ends once the device is ready to be filled. A copy leaves that to the pages that the server has drawn. */
export const prepared = isOn() && !isCopy ? prepare().catch(() => {}) : Promise.resolve();

/** Returns false if the browser refuses. */
export async function turnOn() {
  try {
    if (!setting.set(true)) throw new Error("storage is off");
    await prepare();
  } catch {
    setting.take();
    return false;
  }
  askForOffline(true);
  void navigator.storage?.persist?.(); // or the browser may clear waiting changes when it runs short of space
  return true;
}

/** Removes all that is kept for the account. Another account's waiting changes stay. */
export async function turnOff() {
  setting.take();
  discardAll();
  const isUnused = !isOnAnyShelf("offline");
  if (isUnused) askForOffline(false);
  if (!isPossible) return;
  await caches.delete(cacheOf(account));
  if (isUnused) await (await navigator.serviceWorker.getRegistration())?.unregister();
}

// The worker sees to this too, but a forced reload passes it by.
if (isPossible && !isCopy) void keepOnly(account);

// Another tab has signed out, or turned it off.
function leaveRemovedCopy() {
  if (!isCopy || isOn()) return;
  document.body.hidden = true;
  location.reload();
}
addEventListener("storage", leaveRemovedCopy);
onReturn(leaveRemovedCopy);
