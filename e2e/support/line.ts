import { expect, type Page, type Route } from "@playwright/test";

/** A request on its way. The server has not seen it until `arrive` or `answer`. */
class Held {
  private answered?: ReturnType<Route["fetch"]>;

  constructor(private readonly route: Route) {}

  /** The server acts on it, but its answer stays on the line. */
  arrive() {
    this.answered ??= this.route.fetch({ maxRedirects: 0 });
    return this.answered;
  }

  async answer() {
    await this.route.fulfill({ response: await this.arrive() });
  }

  /** The connection breaks. */
  drop() {
    return this.route.abort("connectionreset");
  }

  /** A proxy answers in the server's place. */
  badGateway() {
    return this.route.fulfill({ status: 502, contentType: "text/html", body: "<h1>Bad Gateway</h1>" });
  }
}

/** A slow line that the test works by hand: what the page's script sends waits until it is let through. */
export class Line {
  /** Every request that was held, such as "POST /links/1/star". */
  readonly sent: string[] = [];
  private readonly waiting: { name: string; route: Route }[] = [];
  private pattern?: RegExp;
  private routed = false;

  constructor(private readonly page: Page) {}

  /** From now on, holds the requests that match: the changes that the user asked for, unless told otherwise. */
  async hold(pattern = /^POST (?!.*\/progress$)/) {
    this.pattern = pattern;
    if (this.routed) return;
    this.routed = true;
    await this.page.route("**", (route) => {
      const request = route.request();
      const { pathname, search } = new URL(request.url());
      const name = `${request.method()} ${pathname}${search}`;
      if (request.isNavigationRequest() || !this.pattern?.test(name)) return route.fallback();
      this.sent.push(name);
      this.waiting.push({ name, route });
    });
  }

  /** Waits for the oldest request that is held, expects it to end in these words, and hands it over. */
  async next(ending = "") {
    const message = `a request for …${ending}`;
    await expect.poll(() => this.waiting.length, { message, intervals: [20] }).toBeGreaterThan(0);
    const [{ name, route }] = this.waiting.splice(0, 1);
    expect(name).toMatch(new RegExp(`${ending.replace(/\W/g, "\\$&")}$`));
    return new Held(route);
  }

  /** Lets the oldest request through, and its answer back. */
  async answer(ending = "") {
    await (await this.next(ending)).answer();
  }

  /** Holds nothing more, and lets through what `next` has not handed over. */
  async release() {
    this.pattern = undefined;
    for (const { route } of this.waiting.splice(0)) await route.fallback();
  }
}
