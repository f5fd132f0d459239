// Undoes the latest change that still stands, whichever page it was made on.

import { here, newName } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { dismissLatestUndo } from "./notices.js";
import { drop, send, unanswered } from "./queue.js";
import { onJob } from "./requests.js";

export const address = "/changes/undo";

/** The name of a press that got no answer. Trying again must not undo a second change. @type {string | undefined} */
let inDoubt;

export function undoLatest() {
  const [body, name] = [new FormData(), inDoubt ?? newName()];
  body.set("from", here());
  body.set("press", name);
  send({ address, body, lasting: name });
}

onHtmx("after:request", ({ ctx: { job } }) => {
  if (job?.address === address && job.outcome === "done") dismissLatestUndo();
});

onJob("queued", () => {
  inDoubt = undefined;
});

onJob("ended", (ended) => {
  // After a change that failed, the latest is not the one that the user meant.
  if (ended.body && ended.code && !ended.quiet) drop((job) => job.address === address);
  const isLastChange = !unanswered().some((job) => job.body);
  if (ended.address === address && ended.outcome === "unanswered" && isLastChange) inDoubt = ended.lasting;
});
