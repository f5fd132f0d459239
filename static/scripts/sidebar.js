// The navigation: its counts follow every answer, and it stays unfolded as the user left it.

import { all, closest, one } from "./dom.js";
import { swaps } from "./htmx.js";
import { Shelf } from "./storage.js";

swaps.set("counts", (fresh) => {
  const counts = new URLSearchParams(fresh.getAttribute("value") ?? "");
  for (const count of all("[data-count]")) count.textContent = counts.get(count.dataset.count ?? "");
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
