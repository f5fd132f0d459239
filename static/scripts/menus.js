// What opens above a list: its order, and on a phone quick-add.

import { closest, one } from "./dom.js";

document.addEventListener("click", (event) => {
  const form = one(".quick-add");
  if (!closest(event.target, ".save-link") || form?.offsetWidth !== 1) return; // the styles have not folded it away
  event.preventDefault();
  one("[name=url]", form)?.focus();
});

// It then stays open: folding as the focus leaves would move the list under the next tap.
document.addEventListener("focusin", ({ target }) => {
  if (closest(target, ".quick-add")) document.body.classList.add("adding");
});

document.addEventListener("keydown", ({ key }) => {
  const menu = one(".menu[open]");
  if (key !== "Escape" || !menu) return;
  menu.removeAttribute("open");
  one("summary", menu)?.focus();
});
