import { type APIRequestContext, expect } from "@playwright/test";
import type { Site } from "./site.ts";

type Link = {
  id: number;
  url: string;
  title: string;
  notes: string;
  tags: string[];
  read: boolean;
  starred: boolean;
  progress: number;
  version: number;
};

/** "Walk 1" to "Walk count". */
export const walks = (count: number) => Array.from({ length: count }, (_, n) => `Walk ${n + 1}`);

/** The account's links through the API: to fill a list quickly, and to ask what the server really holds. */
export class Library {
  private readonly headers: Record<string, string>;
  private readonly ids = new Map<string, number>();

  constructor(
    private readonly http: APIRequestContext,
    private readonly site: Site,
    token: string,
  ) {
    this.headers = { Authorization: `Bearer ${token}` };
  }

  /** Saves links so that they are listed in this order. The methods below know each by this first title. */
  async add(titles: string[], fields: Partial<Link> & { html?: string } = {}) {
    for (const title of titles.toReversed()) {
      const { id } = await this.send<Link>("POST", "/links", { url: this.address(title), title, ...fields });
      this.ids.set(title, id);
    }
  }

  address(title: string) {
    return `${this.site.url}/${title.replaceAll(" ", "-")}`;
  }

  /** A link's page, such as /links/1. */
  path(title: string) {
    return `/links/${this.ids.get(title)}`;
  }

  link(title: string) {
    return this.send<Link>("GET", this.path(title));
  }

  change(title: string, fields: Partial<Link>) {
    return this.send<Link>("PATCH", this.path(title), fields);
  }

  async trash(title: string) {
    await expect(await this.http.delete(`/api/v1${this.path(title)}`, { headers: this.headers })).toBeOK();
  }

  /** The passages that are highlighted in a link. */
  async passages(title: string) {
    return (await this.send<{ items: { text: string }[] }>("GET", `${this.path(title)}/highlights`)).items.map(
      ({ text }) => text,
    );
  }

  /** The titles of a whole list, in order. */
  async titles(list: "all" | "unread" | "starred" | "archive" | "trash") {
    const path = list === "trash" ? "/trash?limit=500" : `/links?limit=500&view=${list}`;
    return (await this.send<{ items: Link[] }>("GET", path)).items.map(({ title }) => title);
  }

  private async send<Answer>(method: string, path: string, data?: Partial<Link>): Promise<Answer> {
    const response = await this.http.fetch(`/api/v1${path}`, { method, headers: this.headers, data });
    await expect(response).toBeOK();
    return response.json();
  }
}
