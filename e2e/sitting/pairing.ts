// Pairs the presses with the changes that went over the line. Both are in order, so this is a diff.

import { Fault } from "./fault.ts";
import { accepted, type Exchange, failed } from "./line.ts";
import type { Dated, Note, Press } from "./page/diary.ts";
import { wordsIn } from "./steps.ts";

/** A press, and its requests: none if it was never sent, more than one if a later page sent it again. */
export type Attempt = { press: Dated<Press>; requests: Exchange[] };

type Pairing = { cost: number; requests: Exchange[][]; strays: Exchange[] };

const strayCost = 100_000;

const pathOf = (address: string) => address.split(/[?#]/)[0];

/** The key u has no button of its own. In a release that names no presses, it uses that of the newest notice. */
function fits(press: Dated<Press>, { path, at, name, sent }: Exchange) {
  const action = press.label === "u" && name !== undefined ? "/changes/undo" : press.action;
  const words = wordsIn(["url", "title", "notes", "note"].map((field) => sent.get(field)).join(" "));
  return at >= press.at && words.every((word) => press.text.includes(word)) && pathOf(path) === pathOf(action);
}

export const areCopies = (one: Exchange, other: Exchange) => one.name !== undefined && one.name === other.name;

/** A kept change counts as one request, at the time when it acted: the line's failures only delay it. */
function withoutRetries(exchanges: Exchange[]) {
  return exchanges.flatMap((exchange) => {
    if (!exchange.kept) return [exchange];
    const copies = exchanges.filter((other) => areCopies(exchange, other));
    const decisive = copies.find(accepted) ?? copies.at(-1);
    return exchange === decisive ? [{ ...exchange, broken: copies.every(({ broken }) => broken) }] : [];
  });
}

export function pair(notes: Note[], exchanges: Exchange[]): Attempt[] {
  const presses = notes.filter((note) => note.kind === "press");
  const changes = withoutRetries(exchanges).filter(
    ({ method, path }) => method === "POST" && /^\/(links|highlights|news|changes)/.test(path),
  );
  const between = (press: Dated<Press>, request: Exchange, ...kinds: Note["kind"][]) =>
    notes.some(({ kind, at }) => kinds.includes(kind) && press.at <= at && at <= request.at);

  // The server answers a form's identical repeat like the first. A button may be sent again by the next page.
  const mayRepeat = (press: Dated<Press>, first: Exchange, again: Exchange) =>
    press.form
      ? String(first.sent) === String(again.sent)
      : first.name === again.name && between(press, again, "left", "arrived");

  // Of several like presses, the first owns a request, unless it waited behind a failure and may have been dropped.
  const costOf = (press: Dated<Press>, own: Exchange[]) =>
    Math.abs(own.length - 1) * 10 + (own.length > 0 && between(press, own[0], "told") ? 1 : 0);

  const known = new Map<string, Pairing>();
  /** The cheapest way to explain the changes from c on by the presses from p on. */
  const explain = (p: number, c: number): Pairing => {
    const best = known.get(`${p} ${c}`) ?? options(p, c).reduce((a, b) => (b.cost <= a.cost ? b : a));
    known.set(`${p} ${c}`, best);
    return best;
  };
  const options = (p: number, c: number) => {
    const [press, found] = [presses.at(p), [] as Pairing[]];
    for (let end = c; press; end++) {
      const rest = explain(p + 1, end);
      const own = changes.slice(c, end);
      found.push({ ...rest, cost: rest.cost + costOf(press, own), requests: [own, ...rest.requests] });
      const next = changes.at(end);
      // Only u, tried again, takes the name of the press before it.
      if (
        end === c &&
        c > 0 &&
        next &&
        areCopies(changes[c - 1], next) &&
        !(press.label === "u" && failed(changes[c - 1]))
      )
        break;
      if (!next || !fits(press, next) || (end > c && !mayRepeat(press, changes[c], next))) break;
    }
    if (c < changes.length) {
      const rest = explain(p, c + 1);
      found.push({ ...rest, cost: rest.cost + strayCost, strays: [changes[c], ...rest.strays] });
    }
    return found.length > 0 ? found : [{ cost: 0, requests: [], strays: [] }];
  };

  const { requests, strays } = explain(0, 0);
  if (strays.length > 0)
    throw new Fault("A press acts once, in its turn", `no press explains POST ${strays.map(({ path }) => path)}`);
  return presses.map((press, at) => ({ press, requests: requests[at] }));
}
