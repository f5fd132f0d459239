// The navigation: its counts follow every answer, and it stays unfolded as the user left it.

import { all, closest, one } from "./dom.js";
import { swaps } from "./htmx.js";
import { onJob } from "./requests.js";
import { Shelf } from "./storage.js";

const countsLast = 60_000;
let countedAt = Date.now();

export const countsAreOld = () => one("#places") !== null && Date.now() - countedAt > countsLast;

swaps.set("counts", (fresh) => {
  countedAt = Date.now();
  const counts = new URLSearchParams(fresh.getAttribute("value") ?? "");
  for (const count of all("[data-count]")) count.textContent = counts.get(count.dataset.count ?? "");
});

onJob("ended", ({ body, outcome, reads, headers, quiet }) => {
  // A change that has waited, whose answer is lost, or that leads on while the user stays, brings no counts.
  if (body && (quiet || outcome === "unanswered" || headers?.has("HX-Redirect"))) countedAt = 0;
  else if (reads === "watch" && outcome !== "dropped") countedAt = Date.now(); // a failure waits its turn too
});

/** @type {Shelf<boolean>} */
const unfolded = new Shelf("fold");

for (const fold of all("[data-fold]")) {
  fold.toggleAttribute("open", unfolded.get(fold.dataset.fold) ?? fold.hasAttribute("open"));
}

document.addEventListener("click", ({ target }) => {
  const fold = closest(target, "[data-fold] > summary")?.parentElement;
  if (fold) unfolded.set(!fold.hasAttribute("open"), fold.dataset.fold);
});

// Not scrollIntoView, which would move the page as well.
const current = one("#places details [aria-current]")?.getBoundingClientRect();
if (current && current.bottom > innerHeight) one(".site")?.scrollBy(0, current.bottom - innerHeight / 2);
