// Asks again for the rows that say that they are being fetched, all in one request. Now and then it
// asks even without any, since the answer has the navigation's counts.

import { all, isCopy, one } from "./dom.js";
import { refreshList } from "./list.js";
import { ask, isBusy } from "./queue.js";
import { mayPass, onJob } from "./requests.js";
import { countsAreOld } from "./sidebar.js";

const every = 2000;

let refused = false;

function watch() {
  const ids = all("#rows > .row:has([data-fetching])").map((row) => ["ids", row.id.replace("link-", "")]);
  const due = ids.length > 0 || countsAreOld();
  if (!due || isCopy || document.hidden || refused || isBusy()) return;
  ask({ address: `/links/summaries?${new URLSearchParams(ids)}`, reads: "watch", quiet: true });
}

setInterval(watch, every);

/** Rules follow a link's text within about a second, and may star it or take it out of the list. */
const timeToFile = 1500;

onJob("ended", (job) => {
  const asked = job.reads === "watch" ? new URL(job.address, location.href).searchParams.getAll("ids") : [];
  const anyFetched = asked.some((id) => one(`#link-${id}.row:not(:has([data-fetching]))`));
  if (anyFetched && one("[data-fold='/searches']")) setTimeout(refreshList, timeToFile);
  if (job.outcome === "done") refused = false;
  else if (job.reads === "watch" && job.outcome === "refused") refused = !mayPass(job);
});

onJob("ended", (job) =>
  queueMicrotask(() => {
    const isLeaving = job.leadsTo && !job.quiet;
    if (countsAreOld() && !isLeaving && job.outcome !== "dropped") watch();
  }),
);
