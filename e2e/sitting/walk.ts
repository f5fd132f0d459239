// Makes the steps of a seed. It never sees the browser, and only guesses which page the user is on.

import { feedNames, topics } from "./library.ts";
import { Random } from "./random.ts";
import { type Control, type Field, type Step, type Trouble, word } from "./steps.ts";

const star = ["Star", "Unstar"];
const read = ["Mark as read", "Mark as unread"];
const trash = ["Move to trash"];
const later = ["Read later"];
const troubles: Trouble[] = ["lost on the way there", "lost on the way back", "502 before", "502 after"];

const follow = (...named: string[]): Step => ({ do: "click", among: "page", named });

/** With offline reading on, the walk loses its connection now and then, and keeps to the changes that can wait. */
export function walk(seed: number, length: number, offline: boolean) {
  const walker = new Walker(new Random(seed), offline);
  const steps: Step[] = [];
  while (steps.length < length) steps.push(...walker.stretch());
  return steps;
}

class Walker {
  private place: "links" | "news" = "links";
  private words = 0;

  constructor(
    private readonly random: Random,
    private readonly offline: boolean,
  ) {}

  /** A few errands with no pause between them, and then a look at the result. */
  stretch(): Step[] {
    const errands = Array.from({ length: 2 + this.random.below(4) }, () => [...this.mishap(), ...this.errand()]);
    return [...errands.flat(), { do: "check" }];
  }

  private mishap() {
    return this.random.weighted<Step[]>([
      [28, []],
      [8, [{ do: "disturb", next: "change", how: "slow" }]],
      [8, [{ do: "disturb", next: "change", how: this.random.pick(troubles) }]],
      [3, [{ do: "disturb", next: "read", how: "slow" }]],
      [1, [{ do: "disturb", next: "read", how: this.random.pick(troubles) }]],
      [1, [{ do: "expire login" }]],
      [this.offline ? 16 : 0, [{ do: "go offline" }, ...this.sometimes(50, follow("Links"))]],
      [this.offline ? 4 : 0, [{ do: "come back" }]],
    ]);
  }

  private errand() {
    const onLinks = this.place === "links";
    return this.random.weighted<() => Step[]>([
      [14, () => this.presses()],
      [5, () => this.undo()],
      [1, () => this.clearRows()],
      [5, () => this.search()],
      [4, () => this.openRow()],
      [
        3,
        () => [
          follow(
            this.random.pick(
              onLinks ? ["Unread", "Unread", "Starred", "Archive", "All"] : ["Unread", "Starred", "All"],
            ),
          ),
        ],
      ],
      [2, () => [follow("Older", "Newer", "Back to the newest")]],
      [4, () => this.random.pick<Step[]>([[{ do: "reload" }], [{ do: "back" }], [{ do: "back" }, { do: "forward" }]])],
      [onLinks ? 3 : 6, () => this.changePlace()],
      [2, () => this.visitTrash()],
      [2, () => this.saveNewLink()],
      [5, () => this.visitHighlights()],
      [onLinks ? 8 : 0, () => this.edit()],
      [onLinks ? 3 : 0, () => this.finishEditing()],
      [onLinks ? 5 : 0, () => this.quickAdd()],
      [onLinks ? 0 : 2, () => [follow("Mark all read"), ...this.sometimes(80, ...this.undo())]],
      [onLinks ? 0 : 2, () => [follow(this.random.pick(feedNames))]],
    ])();
  }

  private presses() {
    const names = this.place === "links" ? [star, read, trash] : [star, read, later];
    const keys = this.place === "links" ? ["s", "m", "#"] : ["s", "m", "l"];
    const press = () =>
      this.random.weighted<Step>([
        [4, this.press({ among: "rows", named: this.random.pick(names), number: this.row() })],
        [2, { do: "key", key: this.random.pick(keys), row: this.row() }],
        [1, { do: "key", key: this.random.pick([...keys, "j"]) }],
      ]);
    return Array.from({ length: 1 + this.random.below(4) }, press);
  }

  /** Enough to make a list run low. */
  private clearRows(): Step[] {
    return [{ do: "key", key: "m", row: 0 }, ...Array<Step>(37).fill({ do: "key", key: "m" })];
  }

  private undo() {
    if (this.offline) return []; // the model knows only the server's Undo
    const key: Step = { do: "key", key: "u", row: 0 };
    const button = this.press({ among: "notices", named: ["Undo"], number: this.random.below(3) });
    return this.random.pick([[key], [key, key], [button], [button]]);
  }

  private search(): Step[] {
    const search: Step = { do: "search", text: this.random.pick([...topics, ""]) };
    const typeOn: Step[] = [...this.sometimes(50, { do: "check" }), { do: "type on", word: this.word() }];
    return [
      search,
      ...this.sometimes(25, ...typeOn, { do: "search", text: this.random.pick(topics) }),
      ...this.sometimes(50, { do: "enter", form: "search", name: "q" }),
      ...this.sometimes(50, ...this.presses(), { do: "search", text: "" }),
    ];
  }

  private openRow(): Step[] {
    const names =
      this.place === "links" ? [star, read, trash] : [star, read, later, ["Mark read and go on", "Next entry"]];
    const named = this.random.pick(names);
    return [
      { do: "key", key: "o", row: this.row() },
      this.press({ among: "page", named }),
      ...this.sometimes(30, { do: "check" }),
      ...this.sometimes(named === trash ? 30 : 100, { do: "back" }),
    ];
  }

  private changePlace() {
    this.place = this.place === "links" && !this.offline ? "news" : "links";
    return [follow(this.place === "links" ? "Links" : "News")];
  }

  private visitTrash(): Step[] {
    const restore = () => this.press({ among: "rows", named: ["Restore"], number: this.row() });
    return [follow("Trash"), restore(), ...this.sometimes(50, restore(), { do: "check" }), { do: "back" }];
  }

  private visitHighlights(): Step[] {
    const number = this.row();
    const note: Field = { form: "editor", name: "note", number };
    const save = this.press({ among: "editors", named: ["Save", "Save mine instead"], number });
    const remove = this.press({ among: "rows", named: ["Delete the highlight"], number: this.row() });
    this.place = "links";
    return [
      follow("Highlights"),
      { do: "click", among: "rows", named: ["Edit the highlight"], number },
      this.type(note),
      ...this.sometimes(25, { do: "reload" }, { do: "check" }),
      ...this.sometimes(30, remove, ...this.sometimes(70, ...this.undo())),
      ...this.sometimes(20, { do: "search", text: this.random.pick(topics) }),
      ...this.sometimes(70, ...this.mishap(), save, ...this.sometimes(30, this.type(note))),
      ...this.sometimes(50, { do: "check" }),
      follow("Links"),
    ];
  }

  private edit(): Step[] {
    const field = (): Field => ({ form: "editor", name: this.random.pick(["title", "notes"]), number: this.row() });
    return [
      this.random.pick<Step>([
        { do: "click", among: "rows", named: ["Edit"], number: this.row() },
        { do: "key", key: "e", row: this.row() },
      ]),
      this.type(field()),
      ...this.sometimes(40, this.type(field())),
      ...this.sometimes(55, ...this.finishEditing()),
    ];
  }

  private finishEditing(): Step[] {
    const number = this.row();
    const save = this.press({ among: "editors", named: ["Save", "Save mine instead"], number });
    return this.random.weighted<Step[]>([
      [4, [save]],
      [2, [save, this.type({ form: "editor", name: "notes", number })]],
      [
        1,
        [
          { do: "enter", form: "editor", name: "title", number },
          { do: "type on", word: this.word() },
        ],
      ],
      [1, [{ do: "click", among: "editors", named: ["Cancel", "Discard it"], number }]],
    ]);
  }

  private quickAdd(): Step[] {
    const box: Field = { form: "quick-add", name: "url" };
    return [
      ...this.sometimes(20, {
        do: "click",
        among: "notices",
        named: [this.random.pick(["Put it back", "Discard it"])],
      }),
      ...this.sometimes(70, { do: "erase", ...box }),
      this.type(box),
      ...this.sometimes(85, { do: "enter", ...box }),
      ...this.sometimes(40, { do: "type on", word: this.word() }, ...this.sometimes(60, { do: "enter", ...box })),
    ];
  }

  private saveNewLink(): Step[] {
    const field = (name: string): Field => ({ form: "new", name });
    this.place = "links";
    return [
      follow("Save a link"),
      { do: "erase", ...field("url") },
      this.type(field("url")),
      this.type(field(this.random.pick(["title", "notes"]))),
      ...this.sometimes(30, { do: "reload" }, { do: "check" }),
      ...this.random.weighted<Step[]>([
        [4, [this.press({ among: "page", named: ["Save"] }), ...this.sometimes(30, this.type(field("notes")))]],
        [1, [follow("Cancel")]],
        [1, []],
      ]),
      this.random.pick([{ do: "check" }, follow("Links")]),
    ];
  }

  private press(control: Control): Step {
    return { do: this.random.chance(20) ? "double-click" : "click", ...control };
  }

  private type(field: Field): Step {
    return { do: "type", word: this.word(), ...field };
  }

  /** Mostly the first few, so that presses meet on one record. */
  private row() {
    return this.random.below(this.random.chance(85) ? 4 : 50);
  }

  private word() {
    return word(++this.words);
  }

  private sometimes(percent: number, ...steps: Step[]) {
    return this.random.chance(percent) ? steps : [];
  }
}
