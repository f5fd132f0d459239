// What a sitting starts with: more links and entries than a page holds.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { email, password } from "../support/account.ts";
import { Server } from "../support/server.ts";
import type { Site } from "../support/site.ts";
import { Api } from "./api.ts";

export const topics = ["harbour", "ferry", "orchard"];
export const feedNames = ["Coast", "Kitchen"];

const passages = ["The boats are in.", "Nobody waits on the quay."];
const size = 64;
const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000);
const items = (noun: string) =>
  Array.from({ length: size }, (_, at) => ({
    path: `/${noun}${at}`,
    title: `${noun} ${at} ${topics[at % topics.length]}`,
    date: hoursAgo(at + 1),
  }));

/** Starts the server with fetching off, so that nothing but the user changes a record. */
export async function startWithLibrary(server: Server, site: Site) {
  const data = join(server.data, "library");
  mkdirSync(data);
  const token = await followFeeds(site, join(data, "dogear.db"));
  await server.start(["--data", data, "--fetch-from", "none"]);
  const api = new Api(server.url, token);
  for (const [at, { path, title, date }] of items("link").entries()) {
    const highlighted = at % 20 === 3;
    const id = await api.create("/links", {
      url: site.url + path,
      title,
      saved_at: date,
      starred: at % 5 === 2,
      read: at % 9 === 5,
      html: highlighted ? `<p>${passages.join(" ")}</p>` : undefined,
    });
    for (const passage of highlighted ? passages : []) await api.highlight(id, passage);
  }
  return api;
}

/** Following a feed takes a server that fetches. This one leaves a copy of its database, and a token for it. */
async function followFeeds(site: Site, copy: string) {
  const server = new Server();
  try {
    await server.start([]);
    server.cli(["user", "add", email], `${password}\n`);
    const token = server.cli(["token", "create", email]).trim();
    for (const [number, name] of feedNames.entries()) {
      const entries = items("entry")
        .filter((_, at) => at % feedNames.length === number)
        .map(
          ({ path, title, date }) =>
            `<title>${title}</title><link>${path}</link><pubDate>${date.toUTCString()}</pubDate>`,
        )
        .map((fields) => `<item>${fields}</item>`);
      const body = `<rss version="2.0"><channel><title>${name}</title><link>/</link>${entries.join("")}</channel></rss>`;
      const url = site.set(`/${name}`, { type: "application/rss+xml", body });
      await new Api(server.url, token).create("/feeds", { url });
    }
    server.cli(["backup", copy]);
    return token;
  } finally {
    await server.stop();
  }
}
