import type { Browser } from "@playwright/test";
import { Server } from "../support/server.ts";
import { Site } from "../support/site.ts";
import { Fault } from "./fault.ts";
import { Hands } from "./hands.ts";
import { startWithLibrary } from "./library.ts";
import { Line } from "./line.ts";
import { Random } from "./random.ts";
import { Sitting } from "./sitting.ts";
import type { Step } from "./steps.ts";
import { Tab } from "./tab.ts";
import { transcript } from "./transcript.ts";

/** A fault, the steps up to it, and what last happened in the page and on the line. */
export type Failure = { fault: Fault; steps: Step[]; transcript: string };

/** Takes the steps on a fresh server, in a fresh browser profile. The seed decides the delays. */
export async function replay(
  browser: Browser,
  seed: number,
  steps: Step[],
  offline: boolean,
): Promise<Failure | undefined> {
  const [server, site] = [new Server(), new Site()];
  const cleanUps: (() => unknown)[] = [() => server.stop(), () => site.stop()];
  try {
    await site.start();
    const api = await startWithLibrary(server, site);
    const line = new Line(server.url, new Random(seed));
    await line.start();
    cleanUps.unshift(() => line.stop());
    // As in the other tests, every other origin is sent to a proxy that does not exist.
    const proxy = { server: "http://blocked.invalid", bypass: `<-loopback>,${line.url}` };
    const context = await browser.newContext({ proxy, baseURL: line.url });
    cleanUps.unshift(() => context.close());

    const tab = await Tab.open(await context.newPage(), line);
    const hands = new Hands(tab, site.url);
    await tab.settle();
    await hands.signIn();
    if (offline) await hands.turnOnOfflineReading();
    const sitting = new Sitting({ context, tab, hands, line, api }, await api.records());
    const taken: Step[] = [];
    try {
      for (const step of steps) {
        taken.push(step);
        await sitting.take(step);
      }
      await sitting.finish();
      return undefined;
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      return { fault, steps: taken, transcript: transcript(sitting.notes, line.exchanges) };
    }
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
