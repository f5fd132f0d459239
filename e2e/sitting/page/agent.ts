import type { Field } from "../steps.ts";
import { journey, watchActivity } from "./activity.ts";
import { focusedField, focusField, focusRow, pointAt, selectField } from "./aim.ts";
import { readDiary, watchPage, watchPresses, watchTyping } from "./diary.ts";
import { watchFocus } from "./focus.ts";
import { readPage } from "./read.ts";

/** Starts watching a new page, and returns what the test may ask of it. */
export function startAgent() {
  const activity = watchActivity();
  const focus = watchFocus();
  watchPresses();
  watchTyping();
  watchPage(activity.isLeaving);
  return {
    status() {
      focus.check();
      return { activity: activity.state(), path: location.pathname, notes: Number(sessionStorage.getItem("diary")) };
    },
    focusField(field: Field, select: boolean) {
      focus.check();
      focus.moveOn();
      return focusField(field, select);
    },
    focusRow(number: number) {
      focus.check();
      focus.moveOn();
      focusRow(number);
    },
    selectField,
    travel(way: "back" | "forward") {
      const possible = way === "back" ? journey().canGoBack : journey().canGoForward;
      if (possible) history[way]();
      return possible;
    },
    reload: () => location.reload(),
    hearOfConnection: () => dispatchEvent(new Event("online")),
    open: (address: string) => location.assign(address),
    focusedField,
    pointAt,
    readDiary,
    readPage,
  };
}

export type Agent = ReturnType<typeof startAgent>;
