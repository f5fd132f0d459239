// The model: what the records must be, given the presses that the server accepted.

import type { Records } from "./api.ts";
import { Fault } from "./fault.ts";
import { hasWords, wordsIn } from "./steps.ts";

type Marks = { read: boolean; starred: boolean; trashed: boolean };
/** A highlight has a link, and counts as trashed once it is deleted. */
type Item = Marks & { title: string; notes: string; link?: Item };
type Setting = { item: Item; mark: keyof Marks; value: boolean };

/** What one press did, if it has an Undo. */
export type Change = { settings: Setting[]; undone: boolean };

const blank: Item = { read: false, starred: false, trashed: false, title: "", notes: "" };

/** A link that the user saves has no id until the API is next asked, so records go by their addresses. */
const keyOf = (kind: string, url: string) => `${kind} /${wordsIn(url).at(0) ?? url.trim().split("/").at(-1)}`;

/** Whether a record, or the link that it belongs to, is in the trash. */
export const isAway = (item: Item) => item.trashed || item.link?.trashed === true;

function itemsOf({ links, trash, entries, highlights }: Records) {
  const link = (trashed: boolean) => (record: Records["links"][0]) => {
    const { id, url, read, starred, title, notes } = record;
    return { row: `link-${id}`, key: keyOf("link", url), feed: 0, item: { read, starred, trashed, title, notes } };
  };
  return [
    ...links.map(link(false)),
    ...trash.map(link(true)),
    ...entries.map(({ id, url, read, starred, title, feed_id: feed }) => {
      return { row: `entry-${id}`, key: keyOf("entry", url), feed, item: { ...blank, read, starred, title } };
    }),
    ...highlights.map(({ id, note }) => {
      return { row: `highlight-${id}`, key: `highlight-${id}`, feed: 0, item: { ...blank, notes: note } };
    }),
  ];
}

export class Shelf {
  private readonly items: Map<string, Item>;
  private known: ReturnType<typeof itemsOf>;
  private readonly changes: Change[] = [];
  /** The change that last moved each link to the trash. Once restored, a link owes nothing to an earlier one. */
  private readonly trashedBy = new Map<Item, Change | undefined>();
  private readonly lastChanges = new Map<string, Change>();

  constructor(records: Records) {
    this.known = itemsOf(records);
    this.items = new Map(this.known.map(({ key, item }) => [key, item]));
    for (const { id, link_id } of records.highlights) this.item(`highlight-${id}`).link = this.item(`link-${link_id}`);
  }

  learnIds(records: Records) {
    this.known = itemsOf(records);
  }

  item(row: string) {
    const item = this.items.get(this.key(row));
    if (!item) throw new Fault("A press acts once, in its turn", `no press saved ${row}`);
    return item;
  }

  /** What a row's button would change, on the page at this address. */
  settingsOf(label: string, row: string, address: string): Setting[] {
    const set = (mark: keyof Marks, value: boolean, item = this.item(row)) =>
      item[mark] === value ? [] : [{ item, mark, value }];
    switch (label) {
      case "Star":
      case "Unstar":
        return set("starred", label === "Star");
      case "Open":
      case "Mark as read":
      case "Mark read and go on":
      case "Mark read and go back":
        return set("read", true);
      case "Mark as unread":
        return set("read", false);
      case "Move to trash":
      case "Delete the highlight":
      case "Restore":
        return set("trashed", label !== "Restore");
      case "Read later":
        return [...set("read", true), ...set("trashed", false, this.linkOf(row) ?? this.unsavedLinkOf(row))];
      case "Mark all read": {
        const { feed, q = "", view } = Object.fromEntries(new URL(address).searchParams);
        return this.known
          .filter((record) => record.feed !== 0 && (!feed || record.feed === Number(feed)))
          .map((record) => this.item(record.row))
          .filter(({ title, starred }) => hasWords(title, q) && (starred || view !== "starred"))
          .flatMap((item) => set("read", true, item));
      }
      default:
        return [];
    }
  }

  /** Applies a button, and returns what its Undo is for. */
  press(label: string, row: string, address: string) {
    if (label === "Read later" && !this.linkOf(row)) this.items.set(this.linkKey(row), this.unsavedLinkOf(row));
    const change: Change = { settings: this.settingsOf(label, row, address), undone: false };
    for (const { item, mark, value } of change.settings) item[mark] = value;
    if (["Star", "Unstar", "Restore", "Open"].includes(label)) return undefined;
    // A press that changes nothing offers the Undo of the one that it repeats.
    const subject = `${label.replace(/^Mark read and.*/, "Mark as read")} ${row}`;
    if (change.settings.length === 0) return this.lastChanges.get(subject);
    this.lastChanges.set(subject, change);
    this.changes.push(change);
    if (["Move to trash", "Delete the highlight"].includes(label)) this.trashedBy.set(this.item(row), change);
    return change;
  }

  /** The newest change of which something is left to undo. */
  latest() {
    const stands = (change: Change, { item, mark, value }: Setting) =>
      item[mark] === value &&
      !item.link?.trashed &&
      (!item.trashed || (mark === "trashed" && this.trashedBy.get(item) === change));
    return this.changes.findLast((change) => !change.undone && change.settings.some((each) => stands(change, each)));
  }

  undo(change: Change) {
    for (const { item, mark, value } of change.undone ? [] : change.settings) {
      if (mark === "trashed" && !item.trashed) this.trashedBy.delete(item);
      item[mark] = !value;
    }
    change.undone = true;
  }

  /** Applies a form: "new", "quick-add", or the row whose editor it is. */
  save(form: string, sent: URLSearchParams) {
    const [url, title, notes] = ["url", "title", "notes"].map((name) => sent.get(name)?.trim() ?? "");
    if (form.startsWith("highlight-")) return void Object.assign(this.item(form), { notes: sent.get("note") ?? "" });
    if (form.startsWith("link-")) return void Object.assign(this.item(form), { title, notes });
    if (wordsIn(url).length > 1) throw new Fault("Two addresses are not one link", `"${url}" was accepted`);
    const saved = this.items.get(keyOf("link", url));
    if (!saved) return void this.items.set(keyOf("link", url), { ...blank, title, notes });
    // Saving the address of a trashed link restores it, with what is new added.
    Object.assign(saved, { trashed: false, title: title || saved.title, notes: `${saved.notes} ${notes}` });
  }

  /** Expects the server to hold exactly this. Of a text only the typed words count: an empty title is made up. */
  compare(records: Records) {
    const describe = (item?: Item) =>
      !item || (item.link && isAway(item))
        ? ""
        : JSON.stringify({
            ...item,
            link: undefined,
            title: wordsIn(item.title),
            notes: [...new Set(wordsIn(item.notes))],
          });
    const actual = itemsOf(records);
    const keys = new Set([...this.items.keys(), ...actual.map(({ key }) => key)]);
    for (const key of keys) {
      const found = actual.filter((record) => record.key === key);
      const [is, expected] = [found.map(({ item }) => describe(item)).join(), describe(this.items.get(key))];
      if (is !== expected)
        throw new Fault(
          "The records are as the presses left them",
          `${found[0]?.row} (${key}) is ${is}, not ${expected}`,
        );
    }
  }

  private key(row: string) {
    return this.known.find((record) => record.row === row)?.key ?? row;
  }

  private linkKey(entry: string) {
    return this.key(entry).replace("entry", "link");
  }

  private linkOf(entry: string) {
    return this.items.get(this.linkKey(entry));
  }

  /** It starts in the trash, which is where Undo puts it. */
  private unsavedLinkOf(entry: string): Item {
    return { ...blank, trashed: true, title: this.item(entry).title };
  }
}
