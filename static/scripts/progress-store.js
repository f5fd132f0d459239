// Takes a reader's place to the server. Nobody asked for that, so it neither waits in the queue of
// presses nor holds that up. What has not arrived stays in the browser, and the next page sends it.

import { one } from "./dom.js";
import { hiddenField } from "./fields.js";
import { refreshList } from "./list.js";
import { list } from "./rows.js";
import { account, Shelf } from "./storage.js";
import { onReturn } from "./visit.js";

/** @typedef {{progress: number, at: number}} Place */

/** By the address that it is posted to. @type {Shelf<Place>} */
const shelf = new Shelf("places");
/** What has arrived since this tab last loaded a page, and when. @type {Shelf<Place>} */
const arrived = new Shelf("arrivedPlaces", "sessionStorage");
/** After this, the user may have read on with another device. */
const maxAge = 60 * 60 * 1000;
const timeout = 15_000;
const pauses = { first: 2000, longest: 60_000 };

/** @type {Record<string, string>} */
const reasons = {
  UNAUTHORIZED: "signedOut",
  INVALID_CSRF_TOKEN: "signedOut",
  LINK_NOT_FOUND: "gone",
  LINK_TRASHED: "gone",
};

/** The places that this page has taken on. @type {Map<string, number>} */
const owed = new Map();
let sending = false;
let pause = pauses.first;
let retry = 0;

/** A place that the server may not have yet. @param {string} address */
export function unsentPlace(address) {
  const unsent = shelf.get(address);
  return unsent && Date.now() - unsent.at < maxAge ? unsent.progress : undefined;
}

/**
 * With offline reading on, a place that cannot reach the server waits with the other changes. The keeper is
 * told of each, and returns whether it has taken that over.
 * @type {(address: string, progress: number, stage: "new" | "unreached" | "arrived") => boolean}
 */
let keeper = () => false;

/** @param {typeof keeper} other */
export function setKeeper(other) {
  keeper = other;
}

/** @type {(address: string, progress: number) => void} */
export function keepPlace(address, progress) {
  if (!owed.has(address) && keeper(address, progress, "new")) return;
  shelf.set({ progress, at: Date.now() }, address);
  owed.set(address, progress);
  void sendOwed();
}

/** Returns why it failed, or nothing. @type {(address: string, progress: number) => Promise<string>} */
async function post(address, progress) {
  const body = new URLSearchParams({ csrf: hiddenField(document, "csrf")?.value ?? "", progress: String(progress) });
  const options = { method: "POST", body, headers: { Accept: "application/json" }, keepalive: true };
  const answer = await fetch(address, { ...options, signal: AbortSignal.timeout(timeout) }).catch(() => undefined);
  if (answer?.status === 204) return "";
  if ((answer?.headers.get("X-Account") ?? account) !== account) return "signedOut";
  return reasons[answer?.headers.get("X-Error-Code") ?? ""] ?? "unreached";
}

/** @type {(address: string, reason: string) => void} */
function report(address, reason) {
  const status = one("#place-status");
  if (!status || one("#progress")?.dataset.action !== address) return;
  const text = status.dataset[reason] ?? "";
  if (status.textContent !== text) status.textContent = text;
}

/** One at a time, so that the latest place arrives last. */
async function sendOwed() {
  const [next] = owed;
  if (sending || !next) return;
  const [address, progress] = next;
  clearTimeout(retry);
  sending = true;
  let reason = await post(address, progress);
  sending = false;
  const isTakenOver = ["", "unreached"].includes(reason) && keeper(address, progress, reason ? "unreached" : "arrived");
  if (isTakenOver) reason = "kept";
  report(address, reason);
  if (reason === "unreached") {
    retry = setTimeout(sendOwed, pause);
    pause = Math.min(2 * pause, pauses.longest);
    return;
  }
  pause = pauses.first;
  if (!reason) arrived.set({ progress, at: Date.now() }, address);
  if (owed.get(address) === progress) owed.delete(address);
  if (reason !== "signedOut" && shelf.get(address)?.progress === progress) shelf.take(address);
  if (!reason && list) refreshList();
  void sendOwed();
}

function takeOver() {
  for (const address of shelf.keys()) {
    const progress = unsentPlace(address);
    if (progress === undefined) shelf.take(address);
    else owed.set(address, progress);
  }
  void sendOwed();
}

// A place that arrived while this page was on its way may be missing from it, so it counts as unsent.
for (const address of arrived.keys()) {
  const place = arrived.take(address);
  if (place && place.at > performance.timeOrigin && !shelf.get(address)) shelf.set(place, address);
}
queueMicrotask(takeOver);
onReturn(takeOver);
addEventListener("online", sendOwed);
