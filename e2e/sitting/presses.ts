// Each press acted, or there was a reason why not and the user was told.

import { Fault } from "./fault.ts";
import { accepted, type Exchange, failed } from "./line.ts";
import type { Note } from "./page/diary.ts";
import { type Attempt, areCopies } from "./pairing.ts";
import { type Change, isAway, type Shelf } from "./shelf.ts";
import { wordsIn } from "./steps.ts";

/** The time between two checks. */
export type Stretch = { notes: Note[]; exchanges: Exchange[]; attempts: Attempt[]; signedOut: boolean };

const lineFailures = ["CONNECTION_LOST", "NO_ANSWER", "PROXY_ERROR"];

const happened = (notes: Note[], kind: Note["kind"], since: number) =>
  notes.some((note) => note.kind === kind && note.at >= since);

export class Presses {
  /** Once a login has ended, the browser's history holds pages with its token. */
  private staleTokens = false;
  private readonly made = new Map<Exchange, Change>();
  /** The links that were saved from an editor which may not have heard of it. */
  private readonly editedUnheard = new Set<string>();

  constructor(
    private readonly shelf: Shelf,
    private readonly exchanges: Exchange[],
  ) {}

  judge(stretch: Stretch) {
    const { notes } = stretch;
    this.staleTokens ||= stretch.signedOut;
    // The browser ends the requests of a page just as it takes that page away, so nobody sees what it says then.
    const alarm = notes.find(
      (note) => note.kind === "told" && !note.whileLeaving && lineFailures.includes(note.what ?? ""),
    );
    if (alarm && !stretch.exchanges.some(({ broken }) => broken))
      throw new Fault("Only a failure is told as one", "the page blamed the line, which had lost nothing");
    for (const attempt of stretch.attempts) {
      const { press, requests } = attempt;
      const name = `"${press.label}" on ${press.form || press.record || "the page"}`;
      const [acted, last] = [requests.find(accepted), requests.at(-1)];

      if (!acted && !this.mayNotAct(attempt, stretch))
        throw new Fault("A press acts", `${name} was ${last ? `refused with ${last.answer?.code}` : "never sent"}`);
      if (last?.kept && last.broken) throw new Fault("A change that waited arrives", `${name} was never answered`);
      if (last && failed(last)) {
        // The text of a form that was left is back as a draft, which tells the user that it is unsaved.
        const told = happened(notes, "told", last.at) || (press.form && happened(notes, "left", last.at));
        if (!told) throw new Fault("A failure is told", `${name} failed in silence`);
      }
      if (acted) this.apply(attempt, acted, happened(notes, "left", acted.at));
    }
  }

  private mayNotAct({ press, requests }: Attempt, { notes, attempts, signedOut }: Stretch) {
    const last = requests.at(-1);
    if (last) return last.answer?.code === undefined || this.mayRefuse(last.answer.code, press);
    const told = happened(notes, "told", press.at);
    if (press.early || (signedOut && told)) return true;
    const position = attempts.findIndex((other) => other.press === press);
    const earlier = attempts.slice(0, position);
    if (press.form) {
      const repeats = earlier.some((other) => other.press.form === press.form && other.press.text === press.text);
      return happened(notes, "left", press.at) || repeats || press.text.trim() === "";
    }
    // Behind a failure, u would undo something else than the user had in mind.
    const behindFailure = told && earlier.some(({ requests }) => requests.some(failed));
    if (press.label === "u") return behindFailure || !this.shelf.latest();
    // A button that is pressed again while it is under way shares the failure of its first press.
    const again = earlier.some((other) => other.press.action === press.action && other.requests.some(failed));
    if (press.label === "Undo") return (again && told) || this.offeredBy(press)?.undone === true;
    return this.shelf.settingsOf(press.label, press.record, press.address).length === 0;
  }

  private mayRefuse(code: string, press: Attempt["press"]) {
    switch (code) {
      case "UNAUTHORIZED":
      case "INVALID_CSRF_TOKEN":
        return this.staleTokens;
      case "LINK_TRASHED":
        if (press.label === "Undo") return this.offeredBy(press)?.settings.some(({ item }) => isAway(item));
        return isAway(this.shelf.item(press.form || press.record));
      case "HIGHLIGHT_NOT_FOUND":
        return this.shelf.item(press.form).trashed;
      case "EDIT_CONFLICT":
        return this.editedUnheard.has(press.form);
      case "VALIDATION_FAILED":
        return press.form !== "";
      default:
        return false;
    }
  }

  private apply({ press }: Attempt, request: Exchange, pageLeft: boolean) {
    if (press.form) {
      const unsent = wordsIn(press.text).filter((word) => !String(request.sent).includes(word));
      if (unsent.length > 0) throw new Fault("Save sends what is typed", `${press.form} went without ${unsent}`);
      if (request.broken || pageLeft || press.address.includes("/edit")) this.editedUnheard.add(press.form);
      this.shelf.save(press.form, request.sent);
    } else if (press.label === "u" || press.label === "Undo") {
      const change = press.label === "u" ? this.shelf.latest() : this.offeredBy(press);
      if (change && !this.retriesWhatActed(request)) this.shelf.undo(change);
    } else {
      const change = this.shelf.press(press.label, press.record, press.address);
      if (change) this.made.set(request, change);
    }
  }

  /** Whether the request repeats one that seemed to fail, and did not. */
  private retriesWhatActed(request: Exchange) {
    const copies = this.exchanges.slice(0, this.exchanges.indexOf(request)).filter((each) => areCopies(each, request));
    return copies.some(accepted) && copies.slice(-1).every(failed);
  }

  /** The change that an Undo belongs to. The button came with its answer, or with the page that followed. */
  private offeredBy(press: Attempt["press"]) {
    const offers = ({ answer, at }: Exchange) =>
      at <= press.at &&
      answer?.text.split("</form>").some((form) => form.includes(`"${press.action}"`) && form.includes(">Undo<"));
    const upToOffer = this.exchanges.slice(0, this.exchanges.findLastIndex(offers) + 1);
    // A notice may wait for its page while other changes are made, but a link's Undo names that link.
    const link = /^\/links\/\d+\//.exec(press.action)?.[0] ?? "";
    const request = upToOffer.findLast((exchange) => this.made.has(exchange) && exchange.path.startsWith(link));
    return request && this.made.get(request);
  }
}
