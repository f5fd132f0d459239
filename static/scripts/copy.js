// A button with data-copied copies the value before it.

import { closest } from "./dom.js";

document.addEventListener("click", ({ target }) => {
  const button = closest(target, "[data-copied]");
  const field = button?.previousElementSibling;
  if (!button || !(field instanceof HTMLTextAreaElement)) return;
  field.focus();
  field.select();
  // navigator.clipboard needs HTTPS. Where this fails too, the value stays selected.
  if (!document.execCommand("copy")) return;
  const label = button.textContent;
  button.focus();
  button.textContent = button.dataset.copied ?? label;
  button.addEventListener("blur", () => button.replaceChildren(label ?? ""), { once: true });
});
