import { setTimeout as delay } from "node:timers/promises";
import type { CDPSession, Page } from "@playwright/test";
import { Fault } from "./fault.ts";
import type { Line } from "./line.ts";
import * as activity from "./page/activity.ts";
import * as agent from "./page/agent.ts";
import * as aim from "./page/aim.ts";
import * as diary from "./page/diary.ts";
import * as focus from "./page/focus.ts";
import * as read from "./page/read.ts";

type Agent = agent.Agent;

const patience = 20_000;
const pollInterval = 10;
const inputPatience = 3000;
const functions = [activity, agent, aim, diary, focus, read].flatMap((file) => Object.values(file));
const script = `if (location.protocol === "http:") { ${functions.join("\n")}\n window.agent = startAgent(); }`;

/**
 * The browser's tab. It is worked through the DevTools protocol: Playwright's actions wait for the page,
 * which this user does not, and they lose track of a page that comes out of the back/forward cache.
 */
export class Tab {
  private constructor(
    private readonly session: CDPSession,
    private readonly line: Line,
  ) {}

  static async open(page: Page, line: Line) {
    await page.addInitScript(script);
    await page.goto(`${line.url}/login`);
    return new Tab(await page.context().newCDPSession(page), line);
  }

  /** Calls the agent in the page, as soon as there is a page. */
  async ask<Name extends keyof Agent>(name: Name, ...args: Parameters<Agent[Name]>) {
    const expression = `window.agent && { result: agent.${name}(...${JSON.stringify(args)}) }`;
    const { result } = await this.until(`an answer to ${name}`, async () => {
      const reply = await this.session
        .send("Runtime.evaluate", { expression, returnByValue: true })
        .catch(betweenPages);
      if (reply?.exceptionDetails) throw new Error(reply.exceptionDetails.exception?.description);
      return reply?.result.value as { result: ReturnType<Agent[Name]> } | undefined;
    });
    return result;
  }

  /** Waits until there is a page to act on, and returns its path. It may still be waiting for answers. */
  async loaded() {
    return this.until("the page to load", async () => {
      const { activity, path } = await this.ask("status");
      return activity === "loading" ? undefined : path;
    });
  }

  /** Waits until `find` finds something, or until the page has nothing left to do. */
  async seek<Found>(find: () => Promise<Found | undefined>) {
    // Twice in a row with no request between, since a page passes work from one task to the next.
    let quietAfter = -1;
    const { found } = await this.until("the page to become quiet", async () => {
      const { activity } = await this.ask("status");
      const rests = activity === "quiet" || (activity === "due to try again" && this.line.down);
      const requests = rests && this.line.underWay === 0 ? this.line.exchanges.length : -1;
      const found = activity === "loading" ? undefined : await find();
      if (found !== undefined || (requests >= 0 && requests === quietAfter)) return { found };
      quietAfter = requests;
      return undefined;
    });
    return found;
  }

  async settle() {
    await this.seek(async () => undefined);
  }

  /** Waits for the page that `move` leads to, unless that returns false. */
  async navigate(move: () => Promise<unknown>) {
    const { notes } = await this.ask("status");
    if ((await move()) === false) return;
    await this.until("the next page", async () =>
      (await this.ask("readDiary", notes)).find(({ kind }) => kind === "arrived" || kind === "moved in history"),
    );
  }

  /** Waits until the device has a copy of every page that it keeps. */
  async copiesMade() {
    const expression = `caches.match("/offline/status").then((status) => status?.json()).then((status) => status?.began)`;
    await this.until("the copies", async () => {
      const reply = await this.session.send("Runtime.evaluate", { expression, awaitPromise: true }).catch(betweenPages);
      return reply?.result.value as number | undefined;
    });
  }

  async click(point: { x: number; y: number }, clickCount: number) {
    const send = (type: "mousePressed" | "mouseReleased") =>
      this.session.send("Input.dispatchMouseEvent", { type, ...point, button: "left", clickCount });
    await delivered(send("mousePressed"), send("mouseReleased"));
  }

  async key(key: string) {
    const special = { Enter: { text: "\r", windowsVirtualKeyCode: 13 }, Delete: { windowsVirtualKeyCode: 46 } }[key];
    const send = (type: "keyDown" | "keyUp") =>
      this.session.send("Input.dispatchKeyEvent", { type, key, ...(special ?? { text: key }) });
    await delivered(send("keyDown"), send("keyUp"));
  }

  /** Types in one event, so that a word lands in one place or in none. */
  async insert(text: string) {
    await delivered(this.session.send("Input.insertText", { text }));
  }

  private async until<Found>(what: string, find: () => Promise<Found | undefined>) {
    for (const start = Date.now(); Date.now() - start < patience; await delay(pollInterval)) {
      const found = await find();
      if (found !== undefined) return found;
    }
    throw new Fault("The page comes to rest", `waited ${patience} ms for ${what}`);
  }
}

/** Chromium may never answer input that falls between two pages. The diary tells whether it landed. */
async function delivered(...events: Promise<unknown>[]) {
  const answered = Promise.all(events.map((event) => event.catch(betweenPages)));
  await Promise.race([answered, delay(inputPatience, undefined, { ref: false })]);
}

function betweenPages(error: Error) {
  if (!/navigated|context|active page/i.test(error.message) || /has been closed/.test(error.message)) throw error;
  return undefined;
}
