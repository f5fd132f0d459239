// A selection that could not be highlighted stays in the browser, and every page offers to send it
// again. The failure's own notice says why, and goes in time.

import { here, newName } from "./dom.js";
import { bodyWith } from "./fields.js";
import { build, dismiss, show, word } from "./notices.js";
import { send } from "./queue.js";
import { onJob } from "./requests.js";
import { Shelf } from "./storage.js";
import { isShowing } from "./visit.js";

/** @typedef {{address: string, text: string, prefix: string, suffix: string}} Quote */

/** @type {Shelf<Quote>} */
const shelf = new Shelf("passages");
const highlighting = /^\/links\/\d+\/highlights$/;
const aboutLength = 80;
/** Sending the same again cannot mend these. */
const hopeless = ["VALIDATION_FAILED", "LINK_NOT_FOUND", "REQUEST_TOO_LARGE"];

/** @type {(quote: Quote) => import("./requests.js").Job} */
export function jobFor(quote) {
  const { address, ...fields } = quote;
  const body = bodyWith(Object.entries({ ...fields, from: here() }));
  const about = quote.text.replaceAll("\n", " ").slice(0, aboutLength);
  return { address, body, about, subject: JSON.stringify(quote), lasting: newName() };
}

/** @param {string} key */
function offer(key) {
  const quote = shelf.get(key);
  if (!quote) return;
  const settle = () => {
    dismiss(notice);
    return shelf.take(key);
  };
  const buttons = [
    { label: word("again"), press: () => settle() && send(jobFor(quote)) },
    { label: word("discard"), press: settle },
  ];
  const notice = build({ text: word("passage-kept"), quote: quote.text, buttons });
  notice.classList.add("offer");
  show(notice);
}

onJob("ended", ({ address, body, outcome, quiet, code = "" }) => {
  const handedOver = outcome === "dropped" && !isShowing();
  if (!body || quiet || !highlighting.test(address) || outcome === "done" || handedOver || hopeless.includes(code))
    return;
  const [text, prefix, suffix] = ["text", "prefix", "suffix"].map((name) => String(body.get(name)));
  const key = `${Date.now()}-${newName()}`;
  shelf.set({ address, text, prefix, suffix }, key);
  offer(key);
});

shelf.keys().sort().forEach(offer);
