// The files of this folder run in the browser. They reach it as the text of their exported functions, so
// they hold nothing else. This one reads the page as a user would.

export type TextField = HTMLInputElement | HTMLTextAreaElement;

export function shown<Found extends HTMLElement>(selector: string, root: ParentNode = document) {
  return [...root.querySelectorAll<Found>(selector)].filter((element) => element.checkVisibility());
}

export function labelOf(control: Element) {
  return (control.ariaLabel ?? (control.querySelector("span") ?? control).textContent ?? "").trim();
}

export function isTextField(target: EventTarget | null): target is TextField {
  return target instanceof Element && target.matches("textarea, input:is([type=text], [type=search])");
}

/** "link-7" or "highlight-7" for either editor of that record, else "new", "quick-add" or "search". Other forms have no name. */
export function formName(form: HTMLFormElement | null) {
  if (form?.role === "search") return "search";
  const action = form?.getAttribute("action") ?? "";
  const [, kind, id, name] = /^\/(link|highlight)s\/(?:(\d+)\/edit|(new|quick-add))/.exec(action) ?? [];
  return id ? `${kind}-${id}` : (name ?? "");
}

export function fieldName(field: TextField) {
  return `${formName(field.form)} ${field.name}`;
}

/** The row that holds an element, or else the record that the page is about. */
export function recordOf(element: Element | null) {
  const [, list, id] = /^\/(links|news)\/(\d+)/.exec(location.pathname) ?? [];
  return element?.closest("li[id]")?.id ?? (id ? `${list === "links" ? "link" : "entry"}-${id}` : "");
}

export function textIn(root: Element) {
  const fields = [...root.querySelectorAll("input, textarea")].filter(isTextField);
  return fields.map((field) => field.value).join(" ");
}

/** The text of the refused changes, which are listed behind their count. */
export function refusedText() {
  document.getElementById("waiting-count")?.click();
  const list = document.querySelector<HTMLDialogElement>("dialog#waiting");
  const text = list?.open ? list.textContent : "";
  list?.close();
  return text;
}

export function readPage() {
  const notices = document.getElementById("notices");
  return {
    address: location.href,
    loadedAt: performance.timeOrigin,
    isCopy: shown("#kept").length > 0,
    /** A reader's toolbar counts as a row. */
    rows: shown("li.row, #toolbar").map((row) => ({
      record: recordOf(row),
      title: row.querySelector(".summary h2")?.textContent ?? "",
      buttons: [...row.querySelectorAll("button")].map(labelOf),
    })),
    tab: shown(".tabs [aria-current]").map(labelOf).join(),
    older: shown<HTMLAnchorElement>(".paging [rel=next]").at(0)?.href,
    unreadCounts: [...document.querySelectorAll("#places a[href*='feed=']")].map((link) => ({
      feed: labelOf(link),
      count: Number.parseInt(link.nextElementSibling?.textContent?.trim() || "0", 10),
    })),
    totals: ["links", "news"].map((name) => document.querySelector(`#places [data-count=${name}]`)?.textContent),
    fields: shown("input, textarea")
      .filter(isTextField)
      .filter((field) => formName(field.form))
      .map((field) => ({ name: fieldName(field), value: field.value })),
    /** Text that is handed back outside its form. */
    offered: [
      notices?.textContent,
      refusedText(),
      ...shown<TextField>("textarea[readonly]").map((field) => field.value),
    ].join(" "),
  };
}

export type View = ReturnType<typeof readPage>;
