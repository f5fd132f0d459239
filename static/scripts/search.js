// Searches as you type. The page takes the search's address, so that it can be reloaded and bookmarked.

import { closest, inputs, isCopy } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { ask } from "./queue.js";
import { onJob } from "./requests.js";
import { onReturn } from "./visit.js";

const [box] = inputs("[role=search][hx-get] [name=q]");

/** An address that the server has abridged does not spell out the search that the page was drawn for. */
function searchedText() {
  const query = new URLSearchParams(location.search);
  return query.get("q") ?? (query.has("kept") ? box.defaultValue : "");
}

/** Searches for what the box holds, if the list is not of that. Returns whether it does. */
export function catchUp() {
  const behind = box !== undefined && !isCopy && box.value !== searchedText();
  if (behind) box.form?.requestSubmit();
  return behind;
}

/** Gives up a search that the page has not taken. */
export function resetSearch() {
  if (box) box.value = searchedText();
}

/** @type {import("./requests.js").Job | undefined} */
let latest;
/** While typing goes on, the same failure is told only once. @type {string | undefined} */
let failure;

onHtmx("config:request", ({ ctx }, event) => {
  if (ctx.job || !closest(ctx.sourceElement, "[role=search]")) return;
  event.preventDefault();
  const query = String(
    new URLSearchParams([...ctx.request.body].flatMap(([name, value]) => (value ? [[name, String(value)]] : []))),
  );
  const [address, isSubmitted] = [ctx.request.action + (query && `?${query}`), ctx.sourceEvent?.type === "submit"];
  // A copy must not take in the server's rows.
  if (isCopy) return isSubmitted && location.assign(address);
  latest = { address, reads: "list", toldCode: isSubmitted ? undefined : failure };
  ask(latest);
});

onJob("ended", (job) => {
  if (job !== latest || job.outcome === "dropped") return;
  failure = job.code;
  if (job.outcome === "done" && !job.leadsTo) history.replaceState(null, "", job.address);
});

// The page may have been left before its last search was answered.
onReturn(catchUp);
