// A step says what to aim at in words that hold on any page, so that it still makes sense when the steps
// before it are left out. One whose target is not there is skipped.

/** A button or a link. A number counts among those on the page, and wraps around. */
export type Control = { among: "rows" | "editors" | "notices" | "page"; named: string[]; number?: number };

export type Field = { form: "editor" | "new" | "quick-add" | "search"; name: string; number?: number };

/** What the line does to the next request. */
export type Trouble = "slow" | "lost on the way there" | "lost on the way back" | "502 before" | "502 after";

export type Step =
  | ({ do: "click" | "double-click" } & Control)
  /** Without a row, the key goes wherever the product has left the focus. */
  | { do: "key"; key: string; row?: number }
  | ({ do: "type"; word: string } & Field)
  | { do: "type on"; word: string }
  | ({ do: "erase" | "enter" } & Field)
  | { do: "search"; text: string }
  | { do: "disturb"; next: "change" | "read"; how: Trouble }
  | { do: "back" | "forward" | "reload" | "expire login" | "go offline" | "come back" | "check" };

/** Every typed word is unique, so wherever it turns up, it is known where it came from. */
export const word = (number: number) => `zq${String(number).padStart(3, "0")}`;

export const wordsIn = (text: string): string[] => text.match(/zq\d{3}/g) ?? [];

/** Whether a search finds a text. */
export const hasWords = (text: string, search: string) =>
  search.split(" ").every((term) => ` ${text}`.includes(` ${term}`));
