// The presses that have no answer when their page is left go to the account's next page, which sends
// them and shows their answers. A form is never sent for the user: its text is a draft.

import { here } from "./dom.js";
import { messageFor } from "./failures.js";
import { bodyWith, contentOf, takesText } from "./fields.js";
import { refreshList } from "./list.js";
import { build, showFailure, word } from "./notices.js";
import { drop, send, unanswered, wasSent } from "./queue.js";
import { onJob } from "./requests.js";
import { account, Shelf } from "./storage.js";
import { isShowing, onReturn, previousVisit, visit } from "./visit.js";

/**
 * @typedef {import("./requests.js").Job} Job
 * @typedef {Pick<Job, "address" | "about" | "lasting" | "change"> & {fields?: [string, string][]}} Press Only a lasting one has fields.
 * @typedef {{at: number, page: string, presses: Press[], left?: boolean}} Unanswered
 */

/** By visit. It is kept up as the queue changes, because a page may get no warning. @type {Shelf<Unanswered>} */
const shelf = new Shelf("presses");

/** After this, the user may have done otherwise on another device. */
const maxAge = 60 * 60 * 1000;
/** How long a form that was under way is given to arrive, before the list is read once more. */
const timeToArrive = 3000;

/** A plain button that has gone out needs nothing more. @param {Job} job */
const matters = (job) =>
  job.body && !job.quiet && (job.lasting || !wasSent(job) || [...(job.form?.elements ?? [])].some(takesText));

function record() {
  if (!isShowing() || account === "0") return;
  const presses = unanswered()
    .filter(matters)
    .map(({ address, about, lasting, change, body }) => ({
      address,
      about,
      lasting,
      change,
      fields: lasting ? contentOf(body) : undefined,
    }));
  if (presses.length > 0) shelf.set({ at: Date.now(), page: here(), presses }, visit);
  else shelf.take(visit);
}

onJob("queued", () => queueMicrotask(record));
onJob("ended", record);

addEventListener("pagehide", () => {
  const own = shelf.get(visit);
  if (own) shelf.set({ ...own, left: true }, visit); // for another tab, should this one be closing
  drop(() => true);
});

/** @param {Unanswered} earlier */
function takeOver({ at, page, presses }) {
  for (const { address, about, lasting, change, fields } of presses) {
    if (fields && (change || Date.now() - at < maxAge)) {
      send({ address, about, body: bodyWith([...fields, ["from", here()]]), lasting, change });
    } else {
      const link = page === here() ? undefined : { label: word("page"), href: page };
      showFailure({ address, about }, build({ code: "PAGE_LEFT", text: messageFor("PAGE_LEFT"), link }));
      setTimeout(refreshList, timeToArrive);
    }
  }
}

function takeOverAll() {
  // A tab that crashed has not said that it left.
  const abandoned = shelf.keys().filter((key) => {
    const { left, at = 0 } = shelf.get(key) ?? {};
    return key === previousVisit || left || Date.now() - at > maxAge;
  });
  const earlier = abandoned.flatMap((key) => shelf.take(key) ?? []);
  earlier.sort((one, other) => one.at - other.at).forEach(takeOver);
  // A press of another page may touch this list in ways that its answer does not tell.
  if (earlier.length > 0) refreshList();
}

// Once every module is listening, and before the user can press anything newer.
queueMicrotask(takeOverAll);
onReturn(takeOverAll);
