// Passages of the article as offsets in its text. Unlike ranges, those outlast the drawing of marks.

import { closest } from "./dom.js";
import { article } from "./place.js";

/** @typedef {{start: number, end: number}} Passage */

const blocks = "p, li, dt, dd, pre, td, th, h2, h3, h4, h5, h6, figcaption, caption, summary, blockquote, div";

/** The article's texts, but for a ruby's brackets and reading. */
function texts() {
  const walker = document.createTreeWalker(article() ?? new DocumentFragment(), NodeFilter.SHOW_TEXT);
  /** @type {Text[]} */
  const found = [];
  while (walker.nextNode()) found.push(/** @type {Text} */ (walker.currentNode));
  return found.filter((text) => !text.parentElement?.closest("rp, rt"));
}

/** A point outside the article is at its start or its end. @type {(node: Node, offset: number) => number} */
export function offsetOf(node, offset) {
  const point = new Range();
  point.setStart(node, offset);
  let length = 0;
  for (const text of texts()) {
    if (text === node) return length + offset;
    if (point.comparePoint(text, 0) >= 0) break;
    length += text.length;
  }
  return length;
}

/**
 * Between two texts, a passage's start belongs to the later one.
 * @type {(offset: number, starts: boolean) => [Node, number]}
 */
export function pointAt(offset, starts) {
  let rest = offset;
  for (const text of texts()) {
    if (rest < text.length || (rest === text.length && !starts)) return [text, rest];
    rest -= text.length;
  }
  const root = article() ?? document.body;
  return [root, root.childNodes.length];
}

/** @param {Passage} passage */
export function rangeOf({ start, end }) {
  const range = new Range();
  range.setStart(...pointAt(start, true));
  range.setEnd(...pointAt(end, false));
  return range;
}

/** A passage's text, with a line for each block. @param {Passage} passage */
export function wordsOf({ start, end }) {
  let [words, at, block] = ["", 0, /** @type {HTMLElement | null} */ (null)];
  for (const text of texts()) {
    const part = text.data.slice(Math.max(start - at, 0), Math.max(end - at, 0));
    at += text.length;
    if (!part) continue;
    const own = closest(text.parentElement, blocks);
    words += (own !== block || text.previousSibling?.nodeName === "BR" ? "\n" : "") + part.replace(/\s+/g, " ");
    block = own;
  }
  return words.replace(/\s*\n\s*/g, "\n").trim();
}

/** The selection's range, if that has words of the article in it. */
export function selectedRange() {
  const [selection, root] = [getSelection(), article()];
  const range = selection?.rangeCount ? selection.getRangeAt(0).cloneRange() : undefined;
  if (!root || !range?.intersectsNode(root)) return;
  if (!root.contains(range.startContainer)) range.setStart(root, 0);
  if (!root.contains(range.endContainer)) range.setEnd(root, root.childNodes.length);
  if (String(range).trim()) return range;
}

/** @returns {Passage | undefined} */
export function selectedPassage() {
  const range = selectedRange();
  if (!range) return;
  return {
    start: offsetOf(range.startContainer, range.startOffset),
    end: offsetOf(range.endContainer, range.endOffset),
  };
}
