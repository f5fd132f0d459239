// Highlights the selected text. The passage is tinted at once, and the server's marks follow.

import { closest, here, newName, one } from "./dom.js";
import { build, dismiss, show, word } from "./notices.js";
import { rangeOf, selectedPassage, wordsOf } from "./passages.js";
import { send, unanswered } from "./queue.js";
import { onJob } from "./requests.js";

/**
 * @typedef {import("./passages.js").Passage} Passage
 * @typedef {import("./requests.js").Job} Job
 */

const buttons = "#highlight, #highlight-bar .i-highlight";
/** The characters on each side that tell a passage from its repetitions. */
const contextLength = 400;
const aboutLength = 80;

const { action = "", kept = "", again = "" } = one("#highlight-bar")?.dataset ?? {};

/** @type {WeakMap<Job, Passage>} */
const passages = new WeakMap();
const waiting = () => unanswered().flatMap((job) => passages.get(job) ?? []);

function tint() {
  CSS.highlights?.set("waiting", new Highlight(...waiting().map(rangeOf)));
}

/** @param {Passage} passage */
function highlight(passage) {
  const { start, end } = passage;
  const body = new FormData();
  body.set("from", here());
  body.set("text", wordsOf(passage));
  body.set("prefix", wordsOf({ start: start - contextLength, end: start }));
  body.set("suffix", wordsOf({ start: end, end: end + contextLength }));
  submit(body, passage);
}

/** @type {(body: FormData, passage: Passage) => void} */
function submit(body, passage) {
  const about = String(body.get("text")).replaceAll("\n", " ").slice(0, aboutLength);
  const job = { address: action, body, about, subject: JSON.stringify(passage), lasting: newName() };
  passages.set(job, passage);
  send(job);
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

/** The failure's own notice says why, and goes in time. This one stays. @type {(body: FormData, passage: Passage) => void} */
function offer(body, passage) {
  const retry = () => {
    dismiss(notice);
    submit(body, passage);
  };
  const choices = [
    { label: again, press: retry },
    { label: word("discard"), press: () => dismiss(notice) },
  ];
  const notice = build({ text: kept, quote: String(body.get("text")), buttons: choices });
  notice.classList.add("offer");
  show(notice);
}

onJob("ended", (job) => {
  const passage = passages.get(job);
  if (passage || waiting().length > 0) tint();
  if (passage && job.body && job.code && job.outcome !== "dropped" && !job.leadsTo) offer(job.body, passage);
});
