// The line at the top of a copy: how old the copy is, and whether the current page can be had.

import { all, one } from "../dom.js";
import { account } from "../storage.js";
import { onReturn } from "../visit.js";
import { readStatus } from "./caches.js";
import { showFacts } from "./facts.js";
import { isReached } from "./reach.js";

const betweenProbes = 5000;

/** @param {HTMLElement} line */
async function probe(line) {
  if (!document.hidden) {
    const state = (await isReached()) ? "reached" : "unreached";
    for (const part of all("[data-while]", line)) part.hidden = part.dataset.while !== state;
  }
  setTimeout(probe, betweenProbes, line);
}

/** @param {HTMLElement} line */
async function follow(line) {
  for (const button of all("button", line)) button.addEventListener("click", () => location.reload());
  void probe(line);
  const status = await readStatus(account);
  showFacts(line, status);
  // Back has restored a copy that is older than the device's, and the changes that it lacks are forgotten.
  onReturn(async () => (await readStatus(account))?.began === status?.began || location.reload());
}

const line = one("#kept");
if (line) void follow(line);
