// Says so when no answer arrives that is meant for this page, and repeats a failure that came while its
// page was being left.

import { one } from "./dom.js";
import { build, showFailure, word } from "./notices.js";
import { onJob } from "./requests.js";
import { Shelf } from "./storage.js";

/** @typedef {import("./requests.js").Job} Job */

/** @type {Shelf<{at: number, job: Job, text: string}[]>} */
const lately = new Shelf("failures", "sessionStorage");
const maxRemembered = 20;

/** The message for one of the codes that the script raises. @param {string} code */
export const messageFor = (code) => word(code.toLowerCase().replaceAll("_", "-"));

onJob("ended", (job) => {
  const { address, about, code, body } = job;
  if (!code || job.outcome === "dropped" || job.quiet || job.leadsTo || code === job.toldCode) return;
  if (job.outcome === "unanswered" || code === "OTHER_ACCOUNT")
    showFailure(job, build({ code, text: messageFor(code) }));
  const text = one(`main [data-code=${code}]`)?.textContent.trim();
  if (!body || !text) return;
  const failure = { at: Date.now(), job: { address, about, code }, text };
  lately.set([...(lately.get() ?? []), failure].slice(-maxRemembered));
});

for (const { at, job, text } of lately.take() ?? []) {
  if (at > performance.timeOrigin) showFailure(job, build({ code: job.code, text }));
}
