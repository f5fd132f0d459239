// Back shows what is true now. The browser may restore a page from memory, even after a sign-out.

import { isThisPath, wholeAddress } from "./dom.js";
import { refreshList } from "./list.js";
import { onJob } from "./requests.js";
import { list } from "./rows.js";
import { account, Shelf } from "./storage.js";
import { arrival, onReturn } from "./visit.js";

/** When this tab last sent a change, or had one answered. @type {Shelf<number>} */
const lastChange = new Shelf("changed", "sessionStorage");
/** The page before may have had an answer while this one was on its way. */
const overtaken = (lastChange.get() ?? 0) > performance.timeOrigin;
let restored = false;

onJob("queued", () => lastChange.set(Date.now()));

onJob("ended", ({ body, outcome, reads, leadsTo }) => {
  if (body && outcome === "done") lastChange.set(Date.now());
  if (reads !== "refresh" || !restored) return;
  // The list is gone or the login has ended, which only a whole page can tell.
  if (outcome === "refused" || leadsTo) location.reload();
  restored = outcome === "unanswered" || outcome === "dropped";
});

/** @param {boolean} fromMemory */
function isAnothersPage(fromMemory) {
  try {
    if (fromMemory) return sessionStorage.getItem("user") !== account;
    sessionStorage.setItem("user", account);
  } catch {
    // Storage is switched off; the server's Clear-Site-Data is what remains.
  }
  return false;
}

onReturn(() => {
  if (isAnothersPage(true)) {
    document.body.hidden = true;
    location.reload();
  } else if (list) {
    restored = true;
    refreshList();
  } else if ((lastChange.get() ?? 0) > performance.timeOrigin) {
    // A reload by a script does not repeat the Referer.
    if (isThisPath(wholeAddress())) history.replaceState(history.state, "", wholeAddress() + location.hash);
    location.reload();
  }
});

isAnothersPage(false);
if (overtaken || arrival === "back_forward") refreshList();
