// The words and the blank parts that the page brings for offline reading.

import { one } from "../dom.js";

const template = /** @type {HTMLTemplateElement} */ (one("#offline-parts"));

/** @type {(message: string | null | undefined, value?: string | number) => string} */
export const filled = (message, value = "") => (message ?? "").replace("{}", () => String(value));

/** @type {(name: string, value?: number) => string} */
export const word = (name, value) => filled(template.getAttribute(`data-${name}`), value);

/**
 * A copy of a part, with these texts by selector. An element whose text is empty is left out.
 * @type {(selector: string, texts?: Record<string, string | undefined>) => HTMLElement}
 */
export function part(selector, texts = {}) {
  const copy = /** @type {HTMLElement} */ (one(selector, template.content)?.cloneNode(true));
  for (const [inner, text] of Object.entries(texts)) {
    if (text) one(inner, copy)?.replaceChildren(text);
    else one(inner, copy)?.remove();
  }
  return copy;
}
