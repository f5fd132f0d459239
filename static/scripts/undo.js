// Undoes the latest change that still stands, whichever page it was made on.

import { here, newName } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { dismissLatestUndo } from "./notices.js";
import { drop, send } from "./queue.js";
import { onJob } from "./requests.js";

const address = "/changes/undo";

export function undoLatest() {
  const [body, name] = [new FormData(), newName()];
  body.set("from", here());
  body.set("press", name);
  send({ address, body, lasting: name });
}

onHtmx("after:request", ({ ctx: { job } }) => {
  if (job?.address === address && job.outcome === "done") dismissLatestUndo();
});

// After a change that failed, the latest is not the one that the user meant.
onJob("ended", ({ body, code }) => {
  if (body && code) drop((job) => job.address === address);
});
