import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import type { Random } from "./random.ts";
import type { Trouble } from "./steps.ts";

const usualDelay = 60;
const slowDelay = 300;

/** A request of the browser, and what became of it. */
export type Exchange = {
  at: number;
  method: string;
  path: string;
  sent: URLSearchParams;
  /** What the page calls the press. Two requests with one name are copies. */
  name?: string;
  /** The browser keeps the change, and sends it until it hears how that ended. */
  kept: boolean;
  /** Absent if the request did not reach the server. The code is that of an error. */
  answer?: { code?: string; text: string };
  /** The browser got a failure of the line in place of an answer. */
  broken: boolean;
};

export const accepted = ({ answer }: Exchange) => answer !== undefined && answer.code === undefined;
export const failed = (request: Exchange) => request.broken || !accepted(request);

/** A proxy that delays every answer, and loses some when told to. Unlike routing, it leaves the cache on. */
export class Line {
  url = "";
  readonly exchanges: Exchange[] = [];
  readonly troubles: Record<"change" | "read", Trouble[]> = { change: [], read: [] };
  underWay = 0;
  /** While it is down, nothing gets through. */
  down = false;
  private readonly server = createServer(async (incoming, outgoing) => {
    this.underWay++;
    await this.relay(incoming, outgoing).catch(() => outgoing.destroy());
    this.underWay--;
  });

  constructor(
    private readonly target: string,
    private readonly random: Random,
  ) {}

  async start() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop() {
    this.server.close().closeAllConnections();
  }

  /** Forgets the troubles that no request has met. */
  mend() {
    this.troubles.change = [];
    this.troubles.read = [];
  }

  private async relay(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method = "GET", url: path = "/" } = incoming;
    const body = await buffer(incoming);
    const { "x-press": press, "x-kept-press": keptPress, "x-offline-copy": copy } = incoming.headers;
    // A reader's place is no press, and the copies are nothing that the user waits for.
    const isAside = /^\/(static|manifest|offline|healthz|service-worker)|\/progress$/.test(path) || copy !== undefined;
    const trouble = this.down ? "lost on the way there" : isAside ? undefined : this.troubleFor(incoming);
    const broken = trouble !== undefined && trouble !== "slow";
    const [name, kept] = [(keptPress ?? press)?.toString(), keptPress !== undefined];
    const exchange: Exchange = {
      at: Date.now(),
      method,
      path,
      sent: new URLSearchParams(String(body)),
      broken,
      name,
      kept,
    };
    if (!isAside) this.exchanges.push(exchange);

    const arrives = trouble !== "lost on the way there" && trouble !== "502 before";
    const answer = arrives ? await this.ask(incoming, body) : undefined;
    if (answer) exchange.answer = { code: answer.headers["x-error-code"]?.toString(), text: String(answer.body) };
    if (!isAside) await delay(trouble === "slow" ? slowDelay : this.random.below(usualDelay));

    if (answer && !broken) outgoing.writeHead(answer.status, answer.headers).end(answer.body);
    else if (trouble?.startsWith("502")) outgoing.writeHead(502, { "Content-Type": "text/html" }).end("Bad Gateway");
    // Chromium repeats a request by itself if the connection ends before the first byte of an answer.
    else outgoing.socket?.end("cut off");
  }

  /** A page that fails to load shows the browser's own error, which is not ours to test. */
  private troubleFor({ method, headers }: IncomingMessage) {
    const bySignedInScript =
      headers["sec-fetch-dest"] === "empty" &&
      !headers.accept?.includes("application/xhtml") &&
      !headers.referer?.includes("/login");
    return bySignedInScript ? this.troubles[method === "POST" ? "change" : "read"].shift() : undefined;
  }

  /** Host goes along as it came, since Dogear holds Origin against it. */
  private async ask({ method, url, headers }: IncomingMessage, body: Buffer) {
    const options = { method, headers: { ...headers, "accept-encoding": "identity" } };
    const [answer]: IncomingMessage[] = await once(request(this.target + url, options).end(body), "response");
    return { status: answer.statusCode ?? 0, headers: answer.headers, body: await buffer(answer) };
  }
}
