// The ticks for changing several links: all at once, and those whose rows a search has taken away.

import { closest, inputs, one } from "./dom.js";
import { onHtmx } from "./htmx.js";
import { isBackAtWork, onJob } from "./requests.js";
import { tidy } from "./rows.js";

const listed = () => inputs(".row input[name=ids]");
const away = () => inputs(".away input[name=ids]:checked");

function update() {
  tidy();
  const ticked = listed().filter((tick) => tick.checked).length;
  for (const box of inputs("[data-tick-all]")) {
    box.closest("[hidden]")?.removeAttribute("hidden");
    box.checked = ticked > 0 && ticked === listed().length;
    box.indeterminate = ticked > 0 && !box.checked;
  }
  one(".ticked-away")?.toggleAttribute("hidden", away().length === 0);
  one(".ticked-away b")?.replaceChildren(String(away().length));
}

document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.matches("[data-tick-all]")) {
    for (const tick of listed()) tick.checked = target.checked;
  }
  update();
});

document.addEventListener("click", ({ target }) => {
  if (!closest(target, ".ticked-away button")) return;
  for (const tick of away()) tick.checked = false;
  one("[data-tick-all]")?.focus();
  update();
});

// The ticks that were sent have done their work. Any made since then stay.
onHtmx("before:swap", ({ ctx: { job } }) => {
  if (job?.outcome !== "done" || job.address !== "/links/bulk") return;
  const sent = job.body?.getAll("ids") ?? [];
  for (const tick of inputs("input[name=ids]")) tick.checked &&= !sent.includes(tick.value);
  const inUse = one("input[name=ids]:checked") || isBackAtWork(job);
  if (!inUse) one("#bulk")?.removeAttribute("open");
});

onJob("queued", () => queueMicrotask(update));
onJob("ended", () => queueMicrotask(update));
addEventListener("pageshow", update);
update();
