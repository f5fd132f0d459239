// Highlights the selected text. The passage is tinted at once, and the server's marks follow.

import { closest, one } from "./dom.js";
import { jobFor } from "./highlight-store.js";
import { rangeOf, selectedPassage, wordsOf } from "./passages.js";
import { send, unanswered } from "./queue.js";
import { onJob } from "./requests.js";

/** @typedef {import("./passages.js").Passage} Passage */

const buttons = "#highlight, #highlight-bar .i-highlight";
/** The characters on each side that tell a passage from its repetitions. */
const contextLength = 400;
const address = one("#highlight-bar")?.dataset.action ?? "";

const waiting = () => unanswered().flatMap((job) => job.passage ?? []);

function tint() {
  CSS.highlights?.set("waiting", new Highlight(...waiting().map(rangeOf)));
}

/** @param {Passage} passage */
function highlight(passage) {
  const { start, end } = passage;
  const job = jobFor({
    address,
    text: wordsOf(passage),
    prefix: wordsOf({ start: start - contextLength, end: start }),
    suffix: wordsOf({ start: end, end: end + contextLength }),
  });
  send({ ...job, passage });
  tint();
}

/** A tap may end the selection before it is a click. @type {Passage | undefined} */
let atPress;

document.addEventListener("pointerdown", ({ target }) => {
  atPress = closest(target, buttons) ? selectedPassage() : undefined;
});

document.addEventListener("mousedown", (event) => atPress && event.preventDefault());

document.addEventListener("click", (event) => {
  if (!closest(event.target, buttons)) return;
  const passage = selectedPassage() ?? (event.detail > 0 ? atPress : undefined);
  // With nothing selected the link leads to the form, unless this is an impatient second press.
  if (passage || waiting().length > 0) event.preventDefault();
  if (!passage) return;
  getSelection()?.removeAllRanges();
  highlight(passage);
});

onJob("ended", (job) => {
  if (job.passage || waiting().length > 0) tint();
});
