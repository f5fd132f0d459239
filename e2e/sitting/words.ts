// Every typed word is in its field, recoverable there, or saved from it; and it is nowhere else.

import type { Records } from "./api.ts";
import { Fault } from "./fault.ts";
import type { Note } from "./page/diary.ts";
import type { View } from "./page/read.ts";
import { wordsIn } from "./steps.ts";

const pathOf = (address: string) => new URL(address).pathname;
const search = "search q";

export class Words {
  /** The field that each word was typed into, such as "link-7 notes". */
  private readonly fields = new Map<string, string>();
  /** The words that are neither saved nor given up, each with the path of the page that must show it. */
  private readonly owed = new Map<string, string>();
  /** What the search box must hold, until the user leaves. */
  private searched?: string;

  follow(notes: Note[]) {
    for (const note of notes) {
      if (note.kind === "left" || note.kind === "moved in history") this.searched = undefined;
      if (note.kind === "gave up") this.release(wordsIn(note.text));
      if (note.kind !== "typed") continue;
      if (note.field === search) this.searched = note.after;
      this.release(wordsIn(note.before).filter((word) => !note.after.includes(word)));
      for (const word of wordsIn(note.after).filter((word) => !this.fields.has(word))) {
        this.fields.set(word, note.field);
        if (note.field !== search) this.owed.set(word, pathOf(note.address));
      }
    }
  }

  release(words: string[]) {
    for (const word of words) this.owed.delete(word);
  }

  /** The pages that must still have something to show. */
  pagesOwing() {
    return new Set(this.owed.values());
  }

  expectKept(view: View) {
    const path = pathOf(view.address);
    for (const [word, home] of this.owed) {
      const field = this.fields.get(word);
      const values = view.fields.filter(({ name }) => name === field).map(({ value }) => value);
      if (values.some((value) => value.includes(word)) || view.offered.includes(word)) continue;
      if (home === path || values.length > 0)
        throw new Fault("Nothing typed is lost", `${word} is not in ${field} (${JSON.stringify(values)}) on ${path}`);
    }
    const box = view.fields.find(({ name }) => name === search)?.value;
    if (this.searched !== undefined && box !== this.searched)
      throw new Fault("Nothing typed is lost", `the search box holds "${box}", not "${this.searched}"`);
  }

  expectNoStray(view: View, { links, trash, highlights }: Records) {
    const saved = [...links, ...trash];
    const places = [
      ...view.fields,
      ...highlights.map(({ id, note }) => ({ name: `highlight-${id} note`, value: note })),
      ...saved.flatMap((link) =>
        (["url", "title", "notes"] as const).map((name) => ({ name: `link-${link.id} ${name}`, value: link[name] })),
      ),
    ];
    for (const { name, value } of places) {
      const [form, field] = name.split(" ");
      const address = saved.find(({ id }) => form === `link-${id}`)?.url;
      for (const word of wordsIn(value)) {
        const origin = this.fields.get(word) ?? "";
        const savedFrom = address !== undefined && [`new ${field}`, `quick-add ${field}`].includes(origin);
        // A link without a title goes by its address.
        const standsIn = field === "title" && address?.includes(word);
        if (origin !== name && !savedFrom && !standsIn)
          throw new Fault("A word stays where it was typed", `${word} went from ${origin} to ${name}`);
      }
    }
  }
}
