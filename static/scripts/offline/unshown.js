// Knows which changes the server had not made when it drew the page.

import { isCopy } from "../dom.js";
import { onJob } from "../requests.js";
import { list } from "../rows.js";
import { kindOf, linkOf, opposites } from "./kinds.js";
import { changes, named } from "./outbox.js";

/** @typedef {import("./outbox.js").Change} Change */

/** Each change that the page lacks, as it was last seen. One that is sent leaves the outbox in time. @type {Map<string, Change>} */
const lacking = new Map();

/** The changes that the page's own markup does not show, oldest first. */
export function unshownChanges() {
  for (const [name, seen] of lacking) {
    const now = named(name);
    if (now?.state === "sent") lacking.set(name, now);
    else if (now || seen.state !== "sent") lacking.delete(name);
  }
  for (const change of isCopy ? changes("waiting", "sent") : changes("waiting")) lacking.set(change.name, change);
  return [...lacking.values()].sort((one, other) => one.at - other.at);
}

/** The server has drawn the page's parts anew, or is about to change them. A reader's title and notes are no parts. */
function forgetSent() {
  for (const change of isCopy ? [] : lacking.values())
    if (change.state === "sent" && (list || kindOf(change) !== "edit")) lacking.delete(change.name);
}

onJob("ending", ({ reads, outcome, body, headers, quiet }) => {
  if (outcome === "done" && (reads === "refresh" || reads === "list" || (body && headers && !quiet))) forgetSent();
});

/** The latest of each link's presses that set one mark. @param {Change[]} unshown */
export function latestMarks(unshown) {
  const marks = unshown.filter((change) => kindOf(change) in opposites);
  /** @param {Change} change */
  const markOf = (change) => String([linkOf(change), kindOf(change), opposites[kindOf(change)]].sort());
  return [...new Map(marks.map((change) => [markOf(change), change])).values()];
}
