// An answer can move the page between aiming and clicking. So the model does not go by the steps, but by
// this diary of what really received each event. It is in sessionStorage, which outlives a page.

import { fieldName, formName, isTextField, labelOf, recordOf, shown, textIn } from "./read.ts";

export type Press = {
  kind: "press";
  label: string;
  record: string;
  /** Where the button says it posts to. */
  action: string;
  /** The form that it sends, if that has text, and the text. */
  form: string;
  text: string;
  /** It fell on a new page whose scripts may not have started, so that a shortcut did nothing. */
  early: boolean;
};

type Happening =
  | Press
  | { kind: "typed"; field: string; before: string; after: string }
  | { kind: "gave up"; text: string }
  | { kind: "told"; what?: string; whileLeaving?: boolean }
  | { kind: "left" | "arrived" | "moved in history" }
  | { kind: "fault"; promise: string; detail: string };

export type Dated<Note> = Note & { at: number; address: string };
export type Note = Dated<Happening>;

export function readDiary(from = 0) {
  const length = Number(sessionStorage.getItem("diary"));
  return Array.from({ length: length - from }, (_, at): Note => JSON.parse(sessionStorage[`diary ${from + at}`]));
}

export function note(happening: Happening) {
  const length = Number(sessionStorage.getItem("diary"));
  const dated: Note = { ...happening, at: Date.now(), address: location.href };
  sessionStorage.setItem(`diary ${length}`, JSON.stringify(dated));
  sessionStorage.setItem("diary", String(length + 1));
}

export function notePress(button: HTMLButtonElement | undefined, label = button ? labelOf(button) : "") {
  const form = formName(button?.form ?? null);
  if (!label || form === "search") return;
  const action = button?.getAttribute("formaction") ?? button?.form?.getAttribute("action") ?? "";
  const text = form && button?.form ? textIn(button.form) : "";
  note({
    kind: "press",
    label,
    record: recordOf(button ?? null),
    action,
    form,
    text,
    early: document.readyState !== "complete",
  });
}

/** Listens ahead of the product, and only to the user: not to the clicks that a script makes. */
export function onUser<Name extends keyof WindowEventMap>(name: Name, listen: (event: WindowEventMap[Name]) => void) {
  addEventListener(name, (event) => event.isTrusted && location.pathname !== "/login" && listen(event), true);
}

export function watchPresses() {
  onUser("click", ({ target, detail }) => {
    const control = target instanceof Element ? target.closest("a, button") : null;
    // The second click of a double click means nothing, unless it falls on a new page before its script has started.
    // Enter in a field is a click too, numbered 0.
    if (!control || (detail > 1 && document.readyState === "complete")) return;
    if (["Cancel", "Discard it"].includes(labelOf(control))) {
      const [notice, form] = [control.closest("#notices .notice"), control.closest("form")];
      const main = document.getElementById("main") ?? document.body;
      // A notice that offers no text of its own is about the form of its page.
      const offer = notice?.textContent?.includes("zq") ? notice.textContent : textIn(notice ? main : (form ?? main));
      note({ kind: "gave up", text: offer });
    } else if (control instanceof HTMLButtonElement && control.type === "submit" && control.form) notePress(control);
  });

  const labels: Record<string, string[]> = {
    s: ["Star", "Unstar"],
    m: ["Mark as read", "Mark as unread"],
    l: ["Read later"],
    "#": ["Move to trash", "Delete the highlight"],
  };
  const undoButtons = () => shown<HTMLButtonElement>("#notices button").filter((button) => labelOf(button) === "Undo");
  onUser("keydown", ({ key, target }) => {
    if (!(target instanceof Element) || isTextField(target) || target.closest(".editor, .error-summary")) return;
    if (key === "u") return notePress(undoButtons().at(-1), "u");
    const row = target.closest(".row") ?? document.getElementById("toolbar");
    if (row)
      notePress(shown<HTMLButtonElement>("button", row).find((button) => labels[key]?.includes(labelOf(button))));
  });
}

export function watchTyping() {
  let before = "";
  onUser("beforeinput", ({ target }) => {
    if (isTextField(target)) before = target.value;
  });
  onUser("input", ({ target }) => {
    if (isTextField(target)) note({ kind: "typed", field: fieldName(target), before, after: target.value });
  });
}

export function watchPage(isLeaving: () => boolean) {
  new MutationObserver((changes) => {
    const added = changes.flatMap(({ addedNodes }) => [...addedNodes]);
    for (const message of document.querySelectorAll<HTMLElement>("[role=alert] [data-code]"))
      if (added.some((node) => node.contains(message)))
        note({ kind: "told", what: message.dataset.code, whileLeaving: isLeaving() });
  }).observe(document, { childList: true, subtree: true });
  addEventListener("pageshow", () => {
    if (document.getElementById("waiting-count")?.textContent.includes("Refused"))
      note({ kind: "told", what: "of a refusal" });
  });
  // Being asked to sign in is how the user hears of an expired login.
  if (location.pathname === "/login") note({ kind: "told", what: "to sign in" });

  // Opening an unread entry is a press too. This comes before the page's script has shown it.
  document.addEventListener("readystatechange", () => {
    const [{ type }] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const record = recordOf(null);
    const isUnread = shown("#toolbar button").some((button) => labelOf(button) === "Mark as read");
    if (document.readyState === "interactive" && type === "navigate" && record.startsWith("entry") && isUnread)
      note({ kind: "press", label: "Open", record, action: "/news/seen", form: "", text: "", early: true });
  });

  addEventListener("pageshow", () => note({ kind: "arrived" }));
  addEventListener("pagehide", () => note({ kind: "left" }));
  addEventListener("popstate", () => note({ kind: "moved in history" }));
  const noteError = (detail: string) => note({ kind: "fault", promise: "The script does not fail", detail });
  addEventListener("error", ({ error, message }) => noteError(error?.stack ?? message));
  addEventListener("unhandledrejection", ({ reason }) => noteError(reason?.stack ?? String(reason)));
  addEventListener("securitypolicyviolation", ({ violatedDirective }) => noteError(violatedDirective));
}
