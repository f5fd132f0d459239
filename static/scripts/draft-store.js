// Unsent text in the browser's storage. Each form of each tab has a key of its own, so that no tab
// writes over another's text.

import { closest, here, isThisPath, newName } from "./dom.js";
import { fieldsOf, hiddenField, isSecret, takesText, valuesOf } from "./fields.js";
import { Shelf } from "./storage.js";

/**
 * @typedef {object} Draft
 * @property {string} key
 * @property {number} at
 * @property {string} tab
 * @property {string} form The form's id.
 * @property {string} page
 * @property {import("./fields.js").Values} values
 * @property {string} text What was typed, for showing it without its form.
 * @property {string} [version] The version of the record that it was typed against.
 * @property {{page: string, row: string, address: string}} [editor] Where it was typed in place, even if it went on elsewhere.
 */

/** @type {Shelf<Draft>} */
export const shelf = new Shelf("draft");

/** @type {Shelf<number>} */
const signOut = new Shelf("signed-out");

/** @type {Shelf<string>} */
const tabName = new Shelf("tab", "sessionStorage");

/** Names this tab, also after a reload. */
export const tab = tabName.get() ?? newName();
tabName.set(tab);

/** Such a form is a further step, so what the earlier one sent is not saved yet. @param {HTMLElement} form */
export const isUnfinished = (form) => form.hasAttribute("data-unfinished");

/** Every draft of the account, the latest first. */
export const storedDrafts = () =>
  shelf
    .keys()
    .flatMap((key) => shelf.get(key) ?? [])
    .sort((one, other) => other.at - one.at);

/** @param {Draft} draft */
export const reopensHere = ({ editor }) => editor !== undefined && isThisPath(editor.page);

/** @param {HTMLElement} form */
export const keptFields = (form) => fieldsOf(form).filter((field) => !isSecret(field) && field.type !== "file");

/**
 * Whether the server filled the form with unsaved text: a refusal's, or a draft of its own.
 * @param {HTMLElement} form
 */
export const cameFilled = (form) => form.querySelector(".error-summary, input[name=draft]") !== null;

/** The fields whose text is not saved. @param {HTMLElement} form */
export const unsentFields = (form) =>
  keptFields(form).filter((field) => takesText(field) && field.value !== (cameFilled(form) ? "" : field.defaultValue));

/** Returns false if the browser would not keep it. @type {(form: HTMLElement, key: string) => boolean} */
export function store(form, key) {
  const [editor, earlier] = [closest(form, ".editor"), shelf.get(form.dataset.draft ?? key)];
  const text = unsentFields(form).map((field) => field.value);
  const draft = {
    key,
    at: Date.now(),
    tab,
    form: form.id,
    page: here(),
    values: { ...(isUnfinished(form) && earlier?.values), ...valuesOf(keptFields(form)) },
    text: text.join("\n"),
    version: hiddenField(form, "version")?.value,
    editor: editor
      ? { page: here(), row: editor.parentElement?.id ?? "", address: editor.dataset.address ?? "" }
      : earlier?.editor,
  };
  return shelf.set(draft, key);
}

export function forgetAllDrafts() {
  for (const key of shelf.keys()) shelf.take(key);
  signOut.set(Date.now());
}

/** Whether the account has signed out, in any tab, since this page was opened. */
export const hasSignedOut = () => (signOut.get() ?? 0) > performance.timeOrigin;
