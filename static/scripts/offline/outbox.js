// The changes that the device keeps. Each has a key of its own, so that no tab writes over another's.
// A later release must go on reading this format.

import { newName } from "../dom.js";
import { Shelf } from "../storage.js";
import { onReturn } from "../visit.js";

/**
 * @typedef {object} Change
 * @property {string} name By which the server knows a repeat.
 * @property {number} at Orders the changes.
 * @property {string} address
 * @property {[string, string][]} fields
 * @property {"waiting" | "refused" | "sent"} state One that was sent stays until the copies show it.
 * @property {string} [about] The title of its link.
 * @property {import("../passages.js").Passage} [passage]
 * @property {string} [follows] The name of the edit whose text this one was typed over.
 * @property {boolean} [undone] Whether it has been undone, or is itself an undo.
 * @property {string} [code] Why it was refused.
 * @property {string} [reason] That, in the server's words.
 * @property {number} [sentAt]
 * @property {string} [version] The record's, after this edit.
 */

/** Copies that are never refreshed must not fill the storage. */
const maxSent = 200;

/** @type {Shelf<Change>} */
const shelf = new Shelf("outbox");
const events = new EventTarget();
/** Every change, as last read. Each press asks for them many times. @type {Change[] | undefined} */
let known;

function announce() {
  known = undefined;
  events.dispatchEvent(new Event("change"));
}

/** Calls back whenever this tab or another may have changed the outbox. @param {() => void} handle */
export const onOutbox = (handle) => events.addEventListener("change", handle);

addEventListener("storage", ({ key }) => (key ?? shelf.prefix).startsWith(shelf.prefix) && announce());
onReturn(announce);
// Other modules may ask before this one has heard that Back has restored the page.
addEventListener("pagehide", () => {
  known = undefined;
});

/** The changes in these states, oldest first. @param {Change["state"][]} states */
export function changes(...states) {
  known ??= shelf
    .keys()
    .flatMap((key) => shelf.get(key) ?? [])
    .sort((one, other) => one.at - other.at);
  return known.filter(({ state }) => states.includes(state));
}

/** @param {string | undefined} name */
export const named = (name) => (name ? shelf.get(name) : undefined);

let latest = 0;

/** A time after that of every change, even if the clock has been put back. */
export function nextTime() {
  latest = Math.max(Date.now(), latest + 1, (changes("waiting", "refused", "sent").at(-1)?.at ?? 0) + 1);
  return latest;
}

/** @type {(address: string, fields: Change["fields"], about?: string) => Change} */
export const newChange = (address, fields, about) => ({
  name: newName(),
  at: nextTime(),
  address,
  fields,
  about,
  state: "waiting",
});

/** Returns false if the browser would not keep it. @param {Change} change */
export function put(change) {
  const stored = shelf.set(change, change.name);
  if (!stored) shelf.unstored.delete(change.name); // what the page alone remembers must not pass for kept
  announce();
  return stored;
}

/** @param {Change[]} unwanted */
export function discard(...unwanted) {
  for (const { name } of unwanted) shelf.take(name);
  if (unwanted.length > 0) announce();
}

/** The copies lack a change until they are refreshed, and the line may drop before that. @type {(change: Change, answer?: Headers) => void} */
export function markSent(change, answer) {
  const version = answer?.get("X-Fresh-Version") ?? undefined;
  discard(...changes("sent").slice(0, -maxSent));
  if (!put({ ...change, state: "sent", sentAt: Date.now(), version })) discard(change);
}

export const discardAll = () => discard(...changes("waiting", "refused", "sent"));

/** @type {(change: Change, name: string) => string} */
export const fieldOf = ({ fields }, name) => fields.find(([each]) => each === name)?.[1] ?? "";
