// Takes the marks from an article that the server has drawn anew. Every other element stays, so no
// image loads again, and a selection that the user has made meanwhile is put back.

import { all, closest } from "./dom.js";
import { onHtmx, swaps } from "./htmx.js";
import { offsetOf, pointAt, selectedRange } from "./passages.js";
import { article } from "./place.js";
import { onJob } from "./requests.js";

/** What highlights add to an article, and the formulas that they wrap whole. */
const drawn = "mark.highlight, .highlight-note, math";

/** An element's lasting children, and the stretches of other nodes around those. @param {Element} parent */
function split(parent) {
  /** @type {{lasting: Element[], stretches: ChildNode[][]}} */
  const { lasting, stretches } = { lasting: [], stretches: [[]] };
  for (const node of parent.childNodes) {
    if (node instanceof Element && !node.matches(drawn)) {
      lasting.push(node);
      stretches.push([]);
    } else stretches[lasting.length].push(node);
  }
  return { lasting, stretches, shape: String(lasting.map(({ tagName }) => tagName)) };
}

/** @type {(old: Element, fresh: Element) => void} */
function redraw(old, fresh) {
  const [was, now] = [split(old), split(fresh)];
  if (was.shape !== now.shape) return old.replaceChildren(...fresh.childNodes); // it was fetched again
  was.stretches.forEach((nodes, i) => {
    const others = now.stretches[i];
    if (nodes.length === others.length && nodes.every((node, j) => node.isEqualNode(others[j]))) return;
    for (const node of nodes) node.remove();
    for (const node of others) old.insertBefore(node, was.lasting[i] ?? null);
  });
  for (const [i, element] of was.lasting.entries()) redraw(element, now.lasting[i]);
}

swaps.set("marks", (fresh) => {
  const [old, selection] = [article(), getSelection()];
  if (!old) return;
  if (!selection?.anchorNode || !selection.focusNode || !selectedRange()) return redraw(old, fresh);
  const from = offsetOf(selection.anchorNode, selection.anchorOffset);
  const to = offsetOf(selection.focusNode, selection.focusOffset);
  redraw(old, fresh);
  selection.setBaseAndExtent(...pointAt(from, from < to), ...pointAt(to, to < from));
});

// When the entry that has the focus leaves the list of highlights, the next one takes it.
let focusedEntry = -1;

onHtmx("before:swap", () => {
  const entry = closest(document.activeElement, "#highlights li");
  focusedEntry = entry ? all("#highlights li").indexOf(entry) : -1;
});

onJob("ended", () => {
  const links = all("#highlights [data-shortcut=edit]");
  if (focusedEntry >= 0 && document.activeElement === document.body) (links[focusedEntry] ?? links.at(-1))?.focus();
  focusedEntry = -1;
});
