import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export type Answer = { status?: number; type?: string; headers?: Record<string, string>; body?: string | Buffer };

/** The first sentence of every article. */
export const opening = "A folded corner marks the place where the reading stopped.";

/** A page that holds an article, with any further HTML at its end. */
export function article(title: string, more = ""): Answer {
  const paragraph = `<p>${"The page waits, as pages do, until there is time for it again. ".repeat(6)}</p>`;
  const text = `<h1>${title}</h1><p>${opening}</p>${paragraph.repeat(3)}${more}`;
  return { body: `<!doctype html><html lang="en"><title>${title}</title><article>${text}</article></html>` };
}

/** An RSS feed with an entry for each title, the newest first. Its links are relative: /Title. */
export function feed(title: string, entries: string[] = []): Answer {
  const item = (name: string, index: number) =>
    `<item><title>${name}</title><link>/${encodeURIComponent(name)}</link><description>${opening}</description>
     <pubDate>${new Date(Date.now() - (index + 1) * 3_600_000).toUTCString()}</pubDate></item>`;
  const channel = `<channel><title>${title}</title><link>/</link>${entries.map(item).join("")}</channel>`;
  return { type: "application/rss+xml", body: `<rss version="2.0">${channel}</rss>` };
}

/** The web, as far as a test is concerned: a site on loopback. A path that is not set answers 404. */
export class Site {
  url = "";
  private readonly pages = new Map<string, Answer | Promise<Answer>>();
  private readonly server = createServer(async (request, response) => {
    const answer = (await this.pages.get(request.url ?? "")) ?? { status: 404 };
    const { status = 200, type = "text/html; charset=utf-8", headers, body } = answer;
    response.writeHead(status, { "Content-Type": type, ...headers }).end(body);
  });

  async start() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Sets what a path answers, and returns its address. */
  set(path: string, answer: Answer) {
    this.pages.set(path, answer);
    return this.url + path;
  }

  /** Keeps requests for a path waiting until `release` is called. */
  hold(path: string) {
    let release: (answer: Answer) => void = () => {};
    const answer = new Promise<Answer>((resolve) => {
      release = resolve;
    });
    this.pages.set(path, answer);
    return { url: this.url + path, release };
  }

  stop() {
    this.server.close().closeAllConnections();
  }
}
