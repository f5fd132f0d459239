// What opens over a list closes again with Escape or a press beside it. On a phone, "Save a link" opens quick-add.

import { all, closest, one } from "./dom.js";

document.addEventListener("click", (event) => {
  for (const menu of all(".menu[open]")) if (menu !== closest(event.target, ".menu")) menu.removeAttribute("open");
  const quickAdd = one(".quick-add");
  if (!closest(event.target, ".save-link") || quickAdd?.offsetWidth !== 1) return; // the styles have not folded it away
  event.preventDefault();
  one("[name=url]", quickAdd)?.focus();
});

document.addEventListener("keydown", ({ key }) => {
  const menu = one(".menu[open]");
  if (key !== "Escape" || !menu) return;
  menu.removeAttribute("open");
  one("summary", menu)?.focus();
});
