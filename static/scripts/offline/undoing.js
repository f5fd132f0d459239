// Undoes a mark that is still waiting. Its answer may only have been lost, so the opposite mark follows it.

import { dismissLatestUndo } from "../notices.js";
import { withdraw } from "../queue.js";
import { end, onJob } from "../requests.js";
import { address as undoLatest } from "../undo.js";
import { kindOf, linkOf, opposites } from "./kinds.js";
import { changes, named, newChange, put } from "./outbox.js";
import { word } from "./parts.js";

/** @typedef {import("./outbox.js").Change} Change */

/** @param {Change} change */
const canUndo = (change) => !change.undone && ["read", "unread", "trash"].includes(kindOf(change));

/** @param {Change} change */
function undo(change) {
  const stored = named(change.name);
  if (stored?.undone) return;
  if (stored) put({ ...stored, undone: true });
  put({ ...newChange(`/links/${linkOf(change)}/${opposites[kindOf(change)]}`, [], change.about), undone: true });
}

/** The Undo for a change's notice, if it has one. @param {Change} change */
export const undoButtons = (change) =>
  canUndo(change) ? [{ label: word("undo"), press: () => undo(change), undoes: true }] : [];

onJob("queued", (job) => {
  const latest = job.address === undoLatest && changes("waiting").findLast(canUndo);
  if (!latest) return;
  withdraw(job);
  undo(latest);
  dismissLatestUndo();
  queueMicrotask(() => end(Object.assign(job, { outcome: "done" })));
});
