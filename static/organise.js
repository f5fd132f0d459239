// Searching as you type, tag suggestions, and the ticks for bulk actions.

// Search

onHtmx("before:request", ({ ctx }) => {
  if (!isSearch(ctx)) return;
  // The server writes this address into the list's forms, so it must be the one that the page takes.
  const address = new URL(ctx.request.action, location.href);
  address.search = String(new URLSearchParams([...address.searchParams].filter(([, value]) => value)));
  ctx.request.action = address.pathname + address.search;
});

onHtmx("before:swap", ({ ctx }) => {
  if (!isSearch(ctx) || ctx.response?.status !== 200) return;
  for (const from of inputs("input[name=from]:not(#list *)")) {
    if (from.value.split("?")[0] === location.pathname) from.value = ctx.request.action;
  }
  history.replaceState(history.state, "", ctx.request.action);
});

// Tag suggestions

document.addEventListener("input", async ({ target: field }) => {
  if (!(field instanceof HTMLInputElement) || field.name !== "tags") return;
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

// Ticks

function showTickAll() {
  const ticks = inputs("input[name=ids]");
  const ticked = ticks.filter((tick) => tick.checked).length;
  for (const box of inputs("[data-tick-all]")) {
    box.closest("[hidden]")?.removeAttribute("hidden");
    box.checked = ticked > 0 && ticked === ticks.length;
    box.indeterminate = ticked > 0 && !box.checked;
  }
}

document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.matches("[data-tick-all]")) {
    for (const tick of inputs("input[name=ids]")) tick.checked = target.checked;
  }
  showTickAll();
});
onHtmx("after:swap", showTickAll);
addEventListener("pageshow", showTickAll);
showTickAll();

onHtmx("before:swap", ({ ctx, tasks }) => {
  if (inputs("input[name=ids]")[0]?.form?.contains(ctx.sourceElement)) return;
  for (const { fragment } of tasks) {
    const list = fragment.querySelector("#list");
    if (list) keepBulkChoices(list, isSearch(ctx));
  }
});

/**
 * Carries what was ticked, opened and typed over to a list that is about to replace the old one.
 * @param {Element} list
 * @param {boolean} otherMatches A choice of "everything that matches" must not pass to other links.
 */
function keepBulkChoices(list, otherMatches) {
  for (const old of inputs("#list :is(input:not([type=hidden]), select)[id]:not(.editor *)")) {
    const [next] = inputs(`#${CSS.escape(old.id)}`, list);
    if (!next) continue;
    if (old.type === "checkbox" || old.type === "radio") {
      if (old.name === "ids" || !otherMatches) next.checked = old.checked;
    } else next.value = old.value;
  }
  const panels = all("details", list);
  for (const [index, old] of all("#list details:not(.editor *)").entries()) {
    panels[index]?.toggleAttribute("open", old.hasAttribute("open"));
  }
}
