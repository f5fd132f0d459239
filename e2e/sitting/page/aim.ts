// Finds what a step aims at.

import type { Control, Field } from "../steps.ts";
import { formName, isTextField, labelOf, shown, type TextField } from "./read.ts";

export function nth<Item>(items: Item[], number = 0) {
  return items.at(number % items.length);
}

/** Brings a control into view, and returns its middle. */
export function pointAt({ among, named, number }: Control) {
  const scope = { rows: ".row", editors: ":is(.editor, main > [action$=edit])", notices: "#notices", page: "body" }[
    among
  ];
  const skipped = { rows: ".editor", editors: "#notices", notices: ".row", page: ".row, .editor, .one-line, #notices" }[
    among
  ];
  const controls = [...document.querySelectorAll(`${scope} :is(a, button)`)].filter(
    (control) => named.includes(labelOf(control)) && !control.closest(`${skipped}, #sources nav`),
  );
  const control = nth(controls, number);
  if (!control) return undefined;
  control.closest("details")?.toggleAttribute("open", true);
  // The top of the window is the place to try when notices cover the middle.
  for (const block of ["center", "start"] as const) {
    control.scrollIntoView({ block, behavior: "instant" });
    const box = control.getBoundingClientRect();
    const point = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    if (control.contains(document.elementFromPoint(point.x, point.y))) return point;
  }
  return undefined;
}

/** Puts the caret at the end of a field, or selects its text. Returns its name, if it is there. */
export function focusField({ form, name, number }: Field, select: boolean) {
  const fields = shown<TextField>(`[name=${name}]`).filter(
    (field) => isTextField(field) && formName(field.form).replace(/^(link|highlight)-\d+$/, "editor") === form,
  );
  const field = nth(fields, number);
  field?.focus();
  field?.setSelectionRange(select ? 0 : field.value.length, field.value.length);
  return field?.name;
}

/** Goes to a row as j and k would, or just out of any field if there are no rows. */
export function focusRow(number: number) {
  const row = nth(shown("li.row"), number);
  (row?.querySelector<HTMLElement>("a[href], button") ?? document.getElementById("main"))?.focus();
}

export function focusedField() {
  return isTextField(document.activeElement) ? document.activeElement.name : undefined;
}

export function selectField(name: string) {
  const [field] = shown<TextField>(`[name=${name}]`);
  field.focus();
  field.select();
}
