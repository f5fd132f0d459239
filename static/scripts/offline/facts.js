// Says how many links the device keeps, and since when.

import { all } from "../dom.js";
import { filled } from "./parts.js";

/** @typedef {import("./caches.js").Status} Status */

/** @type {(root: HTMLElement, status: Status | undefined) => void} */
export function showFacts(root, status) {
  const size = ((status?.size ?? 0) / 2 ** 20).toLocaleString(document.documentElement.lang, {
    maximumFractionDigits: 1,
  });
  /** @type {Record<string, string | number | undefined>} */
  const values = { links: status?.links, at: status?.at, size };
  for (const facts of all("[data-kept-facts]", root)) facts.hidden = !status;
  for (const fact of all("[data-fact]", root)) {
    const value = values[fact.dataset.fact ?? ""];
    const text = filled(fact.dataset.text, value);
    fact.hidden = value === undefined;
    if (fact.textContent !== text) fact.textContent = text;
  }
}
