import type { BrowserContext } from "@playwright/test";
import { expectAgreement, expectSearchDone, expectTrueCopy } from "./agreement.ts";
import type { Api, Records } from "./api.ts";
import { Fault } from "./fault.ts";
import type { Hands } from "./hands.ts";
import { accepted, type Line } from "./line.ts";
import type { Note } from "./page/diary.ts";
import type { View } from "./page/read.ts";
import { pair } from "./pairing.ts";
import { Presses } from "./presses.ts";
import { Shelf } from "./shelf.ts";
import { type Step, wordsIn } from "./steps.ts";
import type { Tab } from "./tab.ts";
import { Words } from "./words.ts";

type Parts = { context: BrowserContext; tab: Tab; hands: Hands; line: Line; api: Api };

/** Takes steps, and holds the product to its promises whenever things are quiet. */
export class Sitting {
  readonly notes: Note[] = [];
  private exchangesJudged = 0;
  private signedOut = false;
  private readonly shelf: Shelf;
  private readonly presses: Presses;
  private readonly words = new Words();

  constructor(
    private readonly parts: Parts,
    records: Records,
  ) {
    this.shelf = new Shelf(records);
    this.presses = new Presses(this.shelf, parts.line.exchanges);
  }

  async take(step: Step) {
    const { context, tab, hands, line } = this.parts;
    if ((await tab.loaded()) === "/login" && this.signedOut) await this.check();
    if (step.do === "check") await this.check();
    else if (step.do === "disturb") line.troubles[step.next].push(step.how);
    else if (step.do === "go offline") await this.goOffline();
    else if (step.do === "come back") await this.comeBack();
    else if (step.do === "expire login") {
      this.signedOut = true;
      await context.clearCookies();
    } else await hands.perform(step);
  }

  /** Goes back to every page on which unsaved words were left. */
  async finish() {
    const { tab } = this.parts;
    await this.check();
    for (const path of this.words.pagesOwing()) {
      await tab.navigate(() => tab.ask("open", path));
      await this.check();
    }
  }

  /** Only a device that has its copies goes offline: any other would show the browser's own error page. */
  private async goOffline() {
    const { line, tab } = this.parts;
    if (this.signedOut) return;
    await tab.copiesMade();
    line.down = true;
  }

  private async comeBack() {
    const { line, tab } = this.parts;
    if (!line.down) return;
    line.down = false;
    await tab.loaded();
    await tab.ask("hearOfConnection");
  }

  private async leaveCopy() {
    const { tab, api } = this.parts;
    const view = await tab.ask("readPage");
    if (!view.isCopy) return;
    if (!this.signedOut) expectTrueCopy(view, await api.records());
    await tab.navigate(() => tab.ask("reload"));
    await tab.settle();
  }

  private async check() {
    const { tab, line, api } = this.parts;
    await this.comeBack();
    await tab.settle();
    line.mend();
    await this.leaveCopy();
    const { signedOut } = this;
    const notes = signedOut ? await this.signInAgain() : await this.newNotes();
    const [view, records] = await Promise.all([tab.ask("readPage"), api.records()]);
    for (const note of notes) if (note.kind === "fault") throw new Fault(note.promise, note.detail);

    const exchanges = line.exchanges.slice(this.exchangesJudged);
    const attempts = pair(notes, exchanges);
    this.exchangesJudged = line.exchanges.length;
    this.shelf.learnIds(records);
    this.presses.judge({ notes, exchanges, attempts, signedOut });
    this.shelf.compare(records);

    this.words.follow(notes);
    const saves = attempts.flatMap(({ press, requests }) => (press.form ? requests.filter(accepted) : []));
    this.words.release(saves.flatMap(({ sent }) => wordsIn([...sent.values()].join(" "))));
    this.words.expectNoStray(view, records);
    this.words.expectKept(view);

    await expectAgreement(view, api, records);
    if (!this.searchFailed(view)) expectSearchDone(view);
  }

  /** After a search that failed, the box and the list differ. The page may have come back so from memory. */
  private searchFailed({ loadedAt }: View) {
    return this.parts.line.exchanges.some(({ method, broken, at }) => broken && method === "GET" && at >= loadedAt);
  }

  /** Returns the new notes, without those of a sign-in page that the product did not lead to by itself. */
  private async signInAgain() {
    const { tab, hands } = this.parts;
    const before = await this.newNotes();
    if ((await tab.loaded()) !== "/login") await tab.navigate(() => tab.ask("reload"));
    await tab.settle();
    const detour = (await this.newNotes()).filter(({ kind }) => kind !== "told");
    await hands.signIn();
    // Back may have brought an old sign-in page, whose token is stale.
    if ((await tab.loaded()) === "/login") await hands.signIn();
    this.signedOut = false;
    return [...before, ...detour, ...(await this.newNotes())];
  }

  private async newNotes() {
    const notes = await this.parts.tab.ask("readDiary", this.notes.length);
    this.notes.push(...notes);
    return notes;
  }
}
