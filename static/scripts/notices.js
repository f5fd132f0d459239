// The live region. A notice stays until the user has had the chance to see it: an answer replaces
// only those that were showing when its press was made.

import { all, main, one } from "./dom.js";
import { htmx, onHtmx } from "./htmx.js";
import { onJob } from "./requests.js";

/**
 * @typedef {import("./requests.js").Job} Job
 * @typedef {object} Wording
 * @property {string} text
 * @property {string} [code]
 * @property {string} [quote] Text of the user's own.
 * @property {{label: string, href: string}} [link]
 * @property {{label: string, press: () => void, undoes?: boolean}[]} [buttons] One that undoes also ends its notice.
 */

const maxSuccesses = 3;
/** A quick user presses on without having seen a failure, so that gets longer. */
const timeToNotice = 5000;

const region = /** @type {HTMLElement} */ (one("#notices"));
const template = /** @type {HTMLTemplateElement} */ (one("#script-notice"));
const stack = region.appendChild(Object.assign(document.createElement("div"), { className: "toasts" }));

/** @type {WeakMap<HTMLElement, number>} */
const shownAt = new WeakMap();
/**
 * The requests that a failure is about, each with its row's title.
 * @type {WeakMap<HTMLElement, Map<string, string>>}
 */
const subjects = new WeakMap();

/** A word from the page, such as "dismiss" or "no-answer". @param {string} name */
export const word = (name) => template.getAttribute(`data-${name}`) ?? "";

/** @param {string} selector */
const blank = (selector) => /** @type {HTMLElement} */ (one(selector, template.content)?.cloneNode(true));

/** @param {Wording} wording */
export function build({ text, code, quote, link, buttons = [] }) {
  const notice = blank("div");
  const [message, quoted, way, button] = all("p, blockquote, a, button", notice);
  notice.className = "notice";
  message.textContent = text;
  if (code) message.dataset.code = code;
  if (quote) quoted.textContent = quote;
  else quoted.remove();
  if (link) Object.assign(way, { href: link.href, textContent: link.label });
  else way.remove();
  button.replaceWith(
    ...buttons.map(({ label, press, undoes }) => {
      const made = Object.assign(blank("button"), { textContent: label, onclick: press });
      if (undoes) {
        made.dataset.shortcut = "undo";
        made.addEventListener("click", () => dismiss(notice));
      }
      return made;
    }),
  );
  return notice;
}

/** @param {HTMLElement} notice */
export function dismiss(notice) {
  if (notice.contains(document.activeElement)) main.focus({ preventScroll: true });
  // The page's own notices stand above the list, whose rows must not slide under the pointer.
  if (notice.parentElement === region && getComputedStyle(region).position === "static") {
    region.style.minHeight = `${region.offsetHeight}px`;
  }
  notice.remove();
}

/** @param {HTMLElement} notice */
export function show(notice) {
  const close = Object.assign(blank("button"), { className: "i-close", onclick: () => dismiss(notice) });
  close.title = close.ariaLabel = word("dismiss");
  notice.append(close);
  notice.classList.add("toast");
  shownAt.set(notice, performance.now());
  stack.append(notice);
  stack.scrollTop = stack.scrollHeight;
  htmx.process(notice);
}

/** @type {(notice: HTMLElement, job: Job, margin?: number) => boolean} */
const wasSeen = (notice, job, margin = 0) => (shownAt.get(notice) ?? 0) + margin <= (job.press?.at ?? 0);

/** @param {HTMLElement} notice */
const offersUndo = (notice) => one("[data-shortcut=undo]", notice) !== null;

const successes = () => all(".notice:not(.failed, .offer)", region);

/** @type {(job: Job, notice: HTMLElement) => void} */
export function showSuccess(job, notice) {
  const pressed = successes().find((each) => job.form && each.contains(job.form));
  const undoing = pressed !== undefined && offersUndo(pressed);
  for (const earlier of successes()) {
    // One Undo leaves the others of a quick run within reach.
    if (earlier === pressed || (wasSeen(earlier, job) && !(undoing && offersUndo(earlier)))) dismiss(earlier);
  }
  for (const oldest of successes()
    .reverse()
    .slice(maxSuccesses - 1))
    dismiss(oldest);
  if (job.about) one("p:not([data-about])", notice)?.setAttribute("data-about", job.about);
  show(notice);
}

/** Removes the notice whose Undo has been done some other way. */
export function dismissLatestUndo() {
  const latest = successes().findLast(offersUndo);
  if (latest) dismiss(latest);
}

/** @param {Job} job */
const subjectOf = (job) => job.subject ?? job.reads ?? job.address;

/** @type {(notice: HTMLElement, about: Map<string, string>) => void} */
function setSubjects(notice, about) {
  subjects.set(notice, about);
  if (about.size === 0) return dismiss(notice);
  const titles = [...new Set(about.values())].filter(Boolean).join("\n");
  if (titles) notice.firstElementChild?.setAttribute("data-about", titles);
}

/** Takes back what was said of an earlier try, and what the user has long seen. @param {Job} job */
function retireFailures(job) {
  for (const notice of all(".failed", stack)) {
    const about = subjects.get(notice) ?? new Map();
    if (wasSeen(notice, job, timeToNotice)) about.clear();
    about.delete(subjectOf(job));
    setSubjects(notice, about);
  }
}

/** Failures with one code share a notice. @type {(job: Job, notice: HTMLElement) => void} */
export function showFailure(job, notice) {
  retireFailures(job);
  for (const earlier of successes()) if (wasSeen(earlier, job) && !offersUndo(earlier)) dismiss(earlier);
  /** @param {HTMLElement} each */
  const codesOf = (each) => String(all("[data-code]", each).map((message) => message.dataset.code));
  const same = all(".failed", stack).find((earlier) => codesOf(earlier) === codesOf(notice));
  const about = new Map(same && subjects.get(same)).set(subjectOf(job), job.about ?? "");
  if (same) dismiss(same);
  notice.classList.add("failed");
  notice.role = "alert";
  show(notice);
  setSubjects(notice, about);
}

/** Shows the summary of a refused form that the user cannot see. @type {(job: Job, summary: HTMLElement) => void} */
export function showRefusal(job, summary) {
  const notice = build({ text: "" });
  notice.firstElementChild?.replaceChildren(...all(":scope > :not(h2)", summary).map((part) => part.cloneNode(true)));
  showFailure(job, notice);
}

onHtmx("after:request", ({ ctx: { job } }) => {
  if (job?.headers && !job.quiet && !(job.code && job.code === job.toldCode)) retireFailures(job);
});

onHtmx("before:swap", ({ ctx: { job = { address: "" } }, tasks }) => {
  const at = tasks.findIndex(({ target }) => target === region);
  if (at < 0) return;
  for (const notice of all(".notice", tasks.splice(at, 1)[0].fragment)) {
    (notice.matches(".failed") ? showFailure : showSuccess)(job, notice);
  }
});

// A refusal is out of sight when the user has scrolled on, and it could not take the focus.
onJob("ended", (job) => {
  const summary = job.outcome === "refused" && job.form?.id && one(`#${job.form.id} .error-summary`);
  if (!summary || job.leadsTo || summary === document.activeElement) return;
  const { top, bottom } = summary.getBoundingClientRect();
  if (bottom <= 0 || top >= innerHeight) showRefusal(job, summary);
});

// The styles keep the focus and the end of the page clear of the stack.
new ResizeObserver(() => document.documentElement.style.setProperty("--toasts", `${stack.offsetHeight}px`)).observe(
  stack,
);
