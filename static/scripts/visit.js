// Whether this page is the one that its tab shows. Events do not tell that alone: a page that Back
// restores from memory is at work before the one that is being left has heard of it.

import { newName } from "./dom.js";
import { Shelf } from "./storage.js";

/** @type {Shelf<string>} */
const shown = new Shelf("visit", "sessionStorage");

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
/** How the page was first reached: "navigate", "reload" or "back_forward". */
export const arrival = navigation?.type;

/** Names this showing of the page. */
export let visit = "";
/** The visit before it in this tab. @type {string | undefined} */
export let previousVisit;
let hidden = false;
let recorded = false;

export const isShowing = () => !hidden && (!recorded || shown.get() === visit);

function begin() {
  [previousVisit, visit, hidden] = [shown.get(), newName(), false];
  recorded = shown.set(visit);
}

/** Calls back when the page is restored from memory. @param {() => void} handle */
export const onReturn = (handle) => addEventListener("pageshow", ({ persisted }) => persisted && handle());

/** @type {(() => void)[]} */
const lastSteps = [];

/** Calls back when the page is left, before any other module hears of that. @param {() => void} handle */
export const beforeLeaving = (handle) => void lastSteps.push(handle);

begin();
onReturn(begin);
addEventListener("pagehide", () => {
  for (const handle of lastSteps) handle();
  hidden = true;
});
