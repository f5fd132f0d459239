import { type APIRequestContext, expect } from "@playwright/test";
import { article, type Site } from "./site.ts";

export const email = "reader@example.com";
export const password = "several unrelated words";

const headers = { Accept: "text/html" };

/** Acts over HTTP with the browser's cookies: to set a scene, or as another tab would. */
export class Account {
  constructor(
    private readonly http: APIRequestContext,
    private readonly site: Site,
  ) {}

  register() {
    return this.post("/registration", { email, password }, "/registration");
  }

  /** Ends the login and starts another, which leaves every open page with a stale token. */
  async signInAfresh() {
    await this.post("/logout");
    await this.post("/login", { email, password }, "/login");
  }

  /** Posts a form with the token of the page `from`, expects success, and returns the next page. */
  async post(path: string, fields: Record<string, string> = {}, from = "/links/new") {
    const csrf = find(await this.get(from), /name="csrf" value="([^"]+)"/);
    const response = await this.http.post(path, { headers, form: { csrf, ...fields }, maxRedirects: 0 });
    const { location, "x-error-code": code } = response.headers();
    expect({ status: response.status(), code }, `POST ${path}`).toEqual({ status: 303 });
    return this.get(location);
  }

  /** Saves a link to a new article, and returns the link's path, such as /links/1. */
  async save(title: string, fields: Record<string, string> = {}) {
    const url = fields.url ?? this.site.set(`/${encodeURIComponent(title)}`, article(title));
    return find(await this.post("/links/new", { url, title, ...fields }), /href="(\/links\/\d+)">Open it/);
  }

  /** Follows the feed at this address, and returns its path, such as /feeds/1. */
  async follow(url: string, fields: Record<string, string> = {}) {
    return find(await this.post("/feeds/new", { url, ...fields }), /href="(\/feeds\/\d+)\/edit"/);
  }

  /** Waits until a link has something to read. A site is asked for one page a second at most. */
  async fetched(link: string) {
    const status = async () => (await this.http.get(link, { headers, maxRedirects: 0 })).status();
    await expect.poll(status, { intervals: [50] }).toBe(200);
  }

  async emptyTrash() {
    await this.post("/trash/empty", { mark: find(await this.get("/trash/empty"), /name="mark" value="(\d+)"/) });
  }

  private async get(path: string) {
    return (await this.http.get(path, { headers })).text();
  }
}

function find(html: string, pattern: RegExp) {
  const match = pattern.exec(html);
  if (!match) throw new Error(`The page has no ${pattern}:\n${html}`);
  return match[1];
}
