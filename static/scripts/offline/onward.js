// The copy of an article leads on to the next link that is kept and has not been read or trashed since.

import { isCopy, one } from "../dom.js";
import { hiddenField } from "../fields.js";
import { kindOf, linkOf } from "./kinds.js";
import { keptRows } from "./spare-rows.js";
import { latestMarks, unshownChanges } from "./unshown.js";

/** @param {HTMLElement} onward */
async function leadOn(onward) {
  const gone = latestMarks(unshownChanges()).filter((mark) => ["read", "trash"].includes(kindOf(mark)));
  const rows = await keptRows("/links");
  const from = rows.findIndex(({ id }) => one(`#${id}-title`));
  if (from < 0) return;
  const next = rows.slice(from + 1).find(({ id }) => !gone.some((mark) => id === `link-${linkOf(mark)}`));
  const title = next && one("h2 a", next);
  const address = title?.getAttribute("href") ?? "/links";
  hiddenField(onward, "from")?.setAttribute("value", address);
  one("#next")?.setAttribute("href", address);
  if (title) one("bdi", onward)?.replaceChildren(title.textContent.trim());
  else one(":scope > p", onward)?.remove();
}

const onward = one("#onward");
if (isCopy && onward) void leadOn(onward);
