// Suggests tags for the last item of a list that is being typed.

import { closest } from "./dom.js";

document.addEventListener("input", async ({ target }) => {
  const field = closest(target, "[name=tags]");
  if (!(field instanceof HTMLInputElement)) return;
  const typed = field.value;
  const prefix = typed.slice(typed.lastIndexOf(",") + 1).trimStart();
  const earlier = typed.slice(0, typed.length - prefix.length);
  let list = field.list;
  if (!list) {
    list = Object.assign(document.createElement("datalist"), { id: `${field.id}-suggestions` });
    field.after(list);
    field.setAttribute("list", list.id);
  }
  try {
    const address = `/tags/suggestions?${new URLSearchParams({ q: prefix })}`;
    const response = await fetch(address, { headers: { Accept: "application/json" } });
    /** @type {{items: string[]}} */
    const { items } = await response.json();
    if (field.value !== typed) return;
    const taken = earlier.split(",").map((tag) => tag.trim().toLowerCase());
    const fresh = items.filter((tag) => !taken.includes(tag.toLowerCase()));
    list.replaceChildren(...fresh.map((tag) => new Option("", earlier + tag)));
  } catch {
    // Tags can be typed without suggestions.
  }
});
