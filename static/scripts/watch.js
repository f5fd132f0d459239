// Asks again for the rows that say that they are being fetched, all in one request.

import { all } from "./dom.js";
import { ask, unanswered } from "./queue.js";
import { mayPass, onJob } from "./requests.js";

const every = 2000;

let refused = false;

setInterval(() => {
  const ids = all("#rows > .row:has([data-fetching])").map((row) => ["ids", row.id.replace("link-", "")]);
  if (ids.length === 0 || document.hidden || refused || unanswered().length > 0) return;
  ask({ address: `/links/summaries?${new URLSearchParams(ids)}`, reads: "watch", quiet: true });
}, every);

onJob("ended", (job) => {
  if (job.outcome === "done") refused = false;
  else if (job.reads === "watch" && job.outcome === "refused") refused = !mayPass(job);
});
