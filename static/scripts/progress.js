// The reader opens where reading stopped, and notes how far it has got.

import { all, closest, one } from "./dom.js";
import { show } from "./notices.js";
import { article, currentPlace, goTo } from "./place.js";
import { keepPlace, unsentPlace } from "./progress-store.js";
import { arrival } from "./visit.js";

/** Milliseconds without scrolling. Going back may be only a glance, so that has to last longer. */
const rests = { shown: 100, onward: 600, back: 3000 };
/** Less than this is an image arriving or a window being resized. */
const smallestStep = 0.002;
/** Where one jumps to read on. */
const readingOn = "#place, .prose :is(h2, h3, h4, h5, h6)";

const bar = one("#progress");
// Once offline reading has had its turn, which may hold a later place.
if (bar instanceof HTMLProgressElement) queueMicrotask(() => follow(bar, bar.dataset.action ?? ""));

/** @param {number} place */
function resume(place) {
  const root = article();
  const placedOtherwise = location.hash || arrival === "back_forward";
  const hasSetOff = scrollY > 0 && arrival !== "reload";
  if (!root || place <= 0 || place >= 1 || placedOtherwise || hasSetOff || one(".error-summary, .failed")) return;
  // What the page says at its top must stay in view.
  for (const notice of all("#notices > .notice")) show(notice);
  goTo(root, place);
}

/** @type {(bar: HTMLProgressElement, address: string) => void} */
function follow(bar, address) {
  let kept = unsentPlace(address) ?? bar.value;
  let [timer, moved] = [0, false];
  bar.value = kept;
  resume(kept);
  // Where the page opened is no news, even if this screen already shows the end from there.
  let restingAt = scrollY;
  let jumped = Boolean(location.hash);
  /** Where a look at a note or a highlight has led. @type {number | undefined} */
  let asideAt;

  function measure() {
    const root = article();
    return root ? currentPlace(root) : 0;
  }

  /** A jump away from the place is no reading, until the reader has gone on for a screen from there. */
  function isAside() {
    if (jumped) {
      const isNear = Math.abs(measure() - kept) * (article()?.offsetHeight ?? 0) < innerHeight;
      asideAt = isNear || !location.hash || one(":target")?.matches(readingOn) ? undefined : scrollY;
    } else if (asideAt !== undefined && Math.abs(scrollY - asideAt) > innerHeight) asideAt = undefined;
    jumped = false;
    return asideAt !== undefined;
  }

  /** The top is where the navigation is, so going there loses no place. @param {number} place */
  function keep(place) {
    [moved, restingAt] = [false, scrollY];
    if (place === 0 || place === kept || (Math.abs(place - kept) < smallestStep && place < 1)) return;
    kept = place;
    keepPlace(address, place);
  }

  function rest() {
    const place = measure();
    bar.value = place;
    if (!isAside()) timer = setTimeout(keep, place > kept ? rests.onward : rests.back, place);
  }

  addEventListener("scroll", () => {
    moved ||= scrollY !== restingAt;
    clearTimeout(timer);
    if (moved) timer = setTimeout(rest, rests.shown);
  });

  function leave() {
    clearTimeout(timer);
    if (moved && !isAside()) keep(Math.max(measure(), kept));
  }
  addEventListener("click", ({ target }) => closest(target, "a[href^='#']") && leave());
  addEventListener("popstate", () => {
    jumped = true;
  });
  // The next page may have started by the time that this one is hidden.
  addEventListener("beforeunload", leave);
  document.addEventListener("visibilitychange", () => document.hidden && leave());
}
