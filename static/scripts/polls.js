// A part of a page that asks for itself again, marked data-quiet, keeps its troubles to itself: the
// next time may succeed.

import { onHtmx } from "./htmx.js";
import { unanswered } from "./queue.js";
import { isOurs, onJob } from "./requests.js";

/** An answer that a press has overtaken may be out of date. */
let overtaken = false;
onJob("queued", () => {
  overtaken = true;
});

onHtmx("before:request", ({ ctx: { sourceElement } }, event) => {
  const { quiet } = sourceElement.dataset;
  if (quiet === undefined) return;
  overtaken = false;
  if (quiet === "ended" || document.hidden || unanswered().length > 0) event.preventDefault();
});

onHtmx("before:response", ({ ctx }, event) => {
  if (!ctx.response || !("quiet" in ctx.sourceElement.dataset)) return;
  const refused = ctx.response.headers.has("X-Error-Code");
  if (refused || overtaken || !isOurs(ctx)) event.preventDefault();
  if (!refused || ctx.response.status >= 500) return;
  // What is gone or forbidden will not come back: stop asking. A page that is nothing else must say why.
  ctx.sourceElement.dataset.quiet = "ended";
  if ("wholePage" in ctx.sourceElement.dataset) location.reload();
});
