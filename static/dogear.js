// Every page works without this script. It covers what htmx leaves open: answers that never come
// or are not ours, and where the focus goes after a swap. Its words come from the page.
// The other scripts of this folder are joined to its end, and share its scope.

/**
 * @typedef {object} Exchange One htmx request.
 * @property {HTMLElement} sourceElement
 * @property {Event} [sourceEvent]
 * @property {{action: string, method: string, signal: AbortSignal}} request
 * @property {{status: number, headers: Headers}} [response]
 * @typedef {{ctx: Exchange, tasks: {fragment: DocumentFragment}[]}} Detail
 */

const notices = /** @type {HTMLElement} */ (document.getElementById("notices"));
const main = /** @type {HTMLElement} */ (document.getElementById("main"));

/** @type {(selector: string, root?: ParentNode) => HTMLElement[]} */
const all = (selector, root = document) => [
  .../** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(selector)),
];

/** @type {(selector: string, root?: ParentNode) => HTMLInputElement[]} */
const inputs = (selector, root) => /** @type {HTMLInputElement[]} */ (all(selector, root));

/** @type {(name: string, handle: (detail: Detail, event: Event) => void) => void} */
const onHtmx = (name, handle) =>
  document.addEventListener(`htmx:${name}`, (event) =>
    handle(/** @type {CustomEvent<Detail>} */ (event).detail, event),
  );

/** A poll keeps its troubles to itself: the next one may succeed. @param {Exchange} ctx */
const isQuiet = (ctx) => "quiet" in ctx.sourceElement.dataset;

/** @param {Exchange} ctx */
const isSearch = (ctx) => ctx.sourceElement.closest("form[role=search]") !== null;

/** The code that the last search failed with. */
let searchFailure = "";

/**
 * Notes how a search ended. While typing goes on, the same failure is told only once.
 * @param {Exchange} ctx
 * @param {string} code Empty for a success.
 */
function alreadyTold(ctx, code) {
  if (!isSearch(ctx)) return false;
  const repeated = code !== "" && code === searchFailure && ctx.sourceEvent?.type !== "submit";
  searchFailure = code;
  return repeated;
}

// Notices

/** @param {"CONNECTION_LOST" | "NO_ANSWER" | "PROXY_ERROR"} code */
function showFailure(code) {
  const message = document.createElement("p");
  message.dataset.code = code;
  message.textContent = notices.getAttribute(`data-${code.toLowerCase().replace("_", "-")}`);
  const toast = document.createElement("div");
  toast.className = "notice toast failed";
  toast.role = "alert";
  toast.append(message);
  notices.replaceChildren(toast);
  makeDismissible();
}

function makeDismissible() {
  for (const toast of all(".toast:not(:has(.i-close))", notices)) {
    const button = document.createElement("button");
    button.type = "button";
    button.className = "i-close";
    button.title = button.ariaLabel = notices.dataset.dismiss ?? "";
    button.addEventListener("click", () => {
      toast.remove();
      main.focus({ preventScroll: true });
    });
    toast.append(button);
  }
}

// Failures

onHtmx("before:response", ({ ctx }, event) => {
  if (!ctx.response) return;
  const { status, headers } = ctx.response;
  const code = headers.get("X-Error-Code");
  const ours = status >= 400 ? code !== null : headers.has("X-Request-Id");
  if (!ours || (code && isQuiet(ctx))) event.preventDefault();
  if (isQuiet(ctx)) {
    // What is gone or forbidden will not come back: stop asking.
    if (code && status < 500) ctx.sourceElement.dataset.quiet = "ended";
    return;
  }
  if (alreadyTold(ctx, ours ? (code ?? "") : "PROXY_ERROR")) return event.preventDefault();
  if (!ours) return showFailure("PROXY_ERROR");
  for (const earlier of all(".toast.failed", notices)) earlier.remove();
  const token = headers.get("X-Fresh-Token");
  if (token) for (const field of inputs("input[name=csrf]")) field.value = token;
});

onHtmx("before:request", ({ ctx }, event) => {
  if (isQuiet(ctx) && (document.hidden || ctx.sourceElement.dataset.quiet === "ended")) event.preventDefault();
});

onHtmx("error", ({ ctx }) => {
  if (!ctx || isQuiet(ctx)) return;
  const code = ctx.request.signal.reason === "timeout" ? "NO_ANSWER" : "CONNECTION_LOST";
  if (!alreadyTold(ctx, code)) showFailure(code);
});

// Swaps

/** The row that the user last acted on, with its place in the list. */
let lastRow = { id: "", index: 0 };
/** Whether an element had the focus when the swap began. */
let hadFocus = false;

onHtmx("before:swap", ({ ctx, tasks }) => {
  hadFocus = document.activeElement !== document.body;
  const row = (hadFocus ? document.activeElement : ctx.sourceElement)?.closest(".row");
  if (row) lastRow = { id: row.id, index: all(".row").indexOf(/** @type {HTMLElement} */ (row)) };
  for (const { fragment } of tasks) {
    const list = fragment.querySelector("#list");
    if (list) keepWorkInProgress(list, ctx.sourceElement);
    for (const field of inputs("[type=file]:not([aria-invalid])", fragment)) keepChosenFile(field, fragment);
  }
});

/**
 * A form that was refused through no fault of its file can be sent again as it is.
 * @param {HTMLInputElement} field
 * @param {DocumentFragment} fragment
 */
function keepChosenFile(field, fragment) {
  const chosen = inputs(`#${field.id}`)[0]?.files;
  if (!chosen?.length) return;
  field.files = chosen;
  fragment.querySelector(`#${field.id}-sent`)?.remove();
}

/**
 * Carries open editors over to a list that is about to replace the old one.
 * @param {Element} list
 * @param {HTMLElement} source
 */
function keepWorkInProgress(list, source) {
  for (const editor of all(".editor:has(form)")) {
    if (editor.contains(source)) continue;
    let place = list.querySelector(`#${editor.id}`);
    if (!place) {
      place = Object.assign(document.createElement("div"), { id: editor.id });
      list.prepend(place);
    }
    place.toggleAttribute("hx-preserve", true);
  }
}

onHtmx("after:swap", ({ ctx }) => {
  makeDismissible();
  const prefix = `${notices.dataset.errorPrefix} `;
  const title = document.title.startsWith(prefix) ? document.title.slice(prefix.length) : document.title;
  document.title = document.querySelector(".error-summary") ? prefix + title : title;
  const pressed = !isQuiet(ctx) && !isSearch(ctx);
  if (document.activeElement === document.body && (hadFocus || pressed)) focusNearLastRow();
});

/** The focused element has left: go to its row, else to the row that took its place. */
function focusNearLastRow() {
  const rows = all(".row");
  const row = document.getElementById(lastRow.id) ?? rows[Math.min(lastRow.index, rows.length - 1)];
  const target = (row && all("a[href], button", row)[0]) ?? all(".empty")[0] ?? main;
  target.focus({ preventScroll: target === main });
}

// Editing in place

document.addEventListener(
  "click",
  (event) => {
    const clicked = event.target instanceof Element ? event.target : main;
    const editor = clicked.closest("[data-close-editor]")?.closest(".editor");
    if (editor) {
      event.preventDefault();
      editor.replaceChildren();
      (document.getElementById(editor.id.replace(/-editor$/, "-edit")) ?? main).focus();
    }
    // A second click on Edit must not replace what has been typed.
    const open = clicked.closest("[data-shortcut=edit]")?.closest(".row")?.querySelector(".editor form");
    if (open) {
      event.preventDefault();
      event.stopPropagation();
      all("input:not([type=hidden])", open)[0]?.focus();
    }
  },
  { capture: true },
);

// Back can restore a page from memory without asking the server, even after sign-out.

addEventListener("pageshow", (event) => {
  const user = document.body.dataset.user ?? "";
  try {
    if (!event.persisted) sessionStorage.setItem("user", user);
    else if (sessionStorage.getItem("user") !== user) {
      document.body.hidden = true;
      location.reload();
    }
  } catch {
    // Storage is switched off; the server's Clear-Site-Data is what remains.
  }
});
