// A place in the article is the share of its content that lies above the top of the window. Unlike a
// scroll position, that is the same on every screen.

import { one } from "./dom.js";

/** How many characters an image counts for. Package outline weighs alike. */
const imageWeight = 300;

/** @typedef {{node: Node, weight: number, box: DOMRect}} Piece */

export const article = () => one(".reader > .prose");

/** Where the text comes out from under the toolbar, once that has reached the top. */
const topEdge = () => one("#toolbar")?.offsetHeight ?? 0;

/** The texts and images that are drawn, read anew each time: highlights cut them up. @param {HTMLElement} root */
function piecesOf(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
  const range = document.createRange();
  /** @type {Piece[]} */
  const pieces = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const weight = node instanceof HTMLImageElement ? imageWeight : (node.nodeValue ?? "").replace(/\s+/g, "").length;
    if (weight === 0 || node.parentElement?.closest("details:not([open])")) continue;
    range.selectNode(node);
    const box = range.getBoundingClientRect();
    if (box.height > 0) pieces.push({ node, weight, box });
  }
  return pieces;
}

/** @type {(pieces: Piece[], y: number) => number} */
function shareAbove(pieces, y) {
  let [above, total] = [0, 0];
  for (const { weight, box } of pieces) {
    above += weight * Math.min(Math.max((y - box.top) / box.height, 0), 1);
    total += weight;
  }
  return total && above / total;
}

/** From 0, while the start is in view, to 1, once the end is. @param {HTMLElement} root */
export function currentPlace(root) {
  const { top, bottom } = root.getBoundingClientRect();
  if (bottom <= innerHeight && scrollY > 0) return 1;
  return top >= topEdge() ? 0 : Number(shareAbove(piecesOf(root), topEdge()).toFixed(4));
}

/** Scrolls there, and has the keyboard and screen readers go on from it. @type {(root: HTMLElement, place: number) => void} */
export function goTo(root, place) {
  const pieces = piecesOf(root);
  let { top, bottom } = root.getBoundingClientRect();
  while (bottom - top > 0.5) {
    const middle = (top + bottom) / 2;
    if (shareAbove(pieces, middle) < place) top = middle;
    else bottom = middle;
  }
  scrollBy(0, top - topEdge());
  const block = pieces.find(({ box }) => box.bottom > top + 1)?.node.parentElement?.closest(":not(a, math, math *)");
  if (!(block instanceof HTMLElement) || block === root) return;
  if (!block.hasAttribute("tabindex")) block.tabIndex = -1;
  block.focus({ preventScroll: true });
}
