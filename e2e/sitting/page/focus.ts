import { note, onUser } from "./diary.ts";
import { fieldName, isTextField } from "./read.ts";

/** Returns what checks that the focus is still in the field last typed in, unless the user has moved on. */
export function watchFocus() {
  let typingIn = "";
  const moveOn = () => {
    typingIn = "";
  };
  const check = () => {
    const focused = document.activeElement;
    const now = isTextField(focused) ? fieldName(focused) : `${focused?.tagName}#${focused?.id}`;
    if (!typingIn || now === typingIn) return;
    note({ kind: "fault", promise: "The focus stays where the user types", detail: `it left ${typingIn} for ${now}` });
    moveOn();
  };
  onUser("input", ({ target }) => {
    check();
    if (isTextField(target)) typingIn = fieldName(target);
  });
  for (const name of ["pointerdown", "keydown", "pagehide", "popstate"] as const) onUser(name, moveOn);
  return { check, moveOn };
}
