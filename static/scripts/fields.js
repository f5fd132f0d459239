// What a person can put into a form, as data.

import { inputs } from "./dom.js";

/** @typedef {Record<string, string>} Values */

/** Selects and text areas are among them: they are read and set alike. @param {ParentNode} root */
export const fieldsOf = (root) => inputs(":is(input:not([type=hidden]), textarea, select)[name]", root);

/** @param {HTMLInputElement} field */
export const isChoice = (field) => field.type === "checkbox" || field.type === "radio";

/**
 * @param {Element | null} element
 * @returns {element is HTMLInputElement}
 */
export const takesText = (element) =>
  element?.matches("textarea, input:not([type=checkbox], [type=radio], [type=file], [type=hidden])") ?? false;

/** Such a field is never kept. @param {HTMLInputElement} field */
export const isSecret = (field) => field.type === "password" || field.autocomplete === "one-time-code";

/** The boxes of a group share their name. @param {HTMLInputElement} field */
export const keyOf = (field) => (isChoice(field) ? `${field.name}=${field.value}` : field.name);

/** @param {HTMLInputElement} field */
export const stateOf = (field) => (isChoice(field) ? String(field.checked) : field.value);

/** @type {(fields: HTMLInputElement[]) => Values} */
export const valuesOf = (fields) => Object.fromEntries(fields.map((field) => [keyOf(field), stateOf(field)]));

/** @type {(field: HTMLInputElement, state: string) => void} */
export function setState(field, state) {
  if (isChoice(field)) field.checked = state === "true";
  else field.value = state;
}

/** @type {(form: ParentNode, name: string) => HTMLInputElement | undefined} */
export const hiddenField = (form, name) => inputs(`input[type=hidden][name=${name}]`, form)[0];

/** @param {HTMLFormElement} form */
export const holdsText = (form) => fieldsOf(form).some((field) => takesText(field) && field.value !== "");

/** What a body says, whichever page it is sent from. @param {FormData} [body] */
export const contentOf = (body) =>
  /** @type {[string, string][]} */ (
    [...(body ?? [])].filter(([name]) => !["csrf", "from", "redirect_to"].includes(name))
  );

/** @param {[string, string][]} fields */
export function bodyWith(fields) {
  const body = new FormData();
  for (const [name, value] of fields) body.append(name, value);
  return body;
}
