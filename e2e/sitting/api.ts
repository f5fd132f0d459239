export type Link = { id: number; url: string; title: string; notes: string; read: boolean; starred: boolean };
export type Entry = {
  id: number;
  feed_id: number;
  url: string;
  title: string;
  published_at: string;
  read: boolean;
  starred: boolean;
  link_id: number | null;
};
export type Highlight = { id: number; link_id: number; text: string; note: string };
export type Feed = { id: number; title: string; unread_count: number };

/** All that the account holds, but for the highlights of links in the trash. */
export type Records = { links: Link[]; trash: Link[]; feeds: Feed[]; entries: Entry[]; highlights: Highlight[] };

/** The server's own word, asked past the bad line and without the browser's login. */
export class Api {
  private readonly highlighted = new Set<number>();

  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  async create(path: string, fields: object) {
    const response = await this.send(path, { method: "POST", body: JSON.stringify(fields) });
    return ((await response.json()) as { id: number }).id;
  }

  async highlight(link: number, text: string) {
    this.highlighted.add(link);
    await this.create(`/links/${link}/highlights`, { text });
  }

  async records(): Promise<Records> {
    const [links, trash, feeds] = await Promise.all([
      this.list<Link>("/links", { view: "all" }),
      this.list<Link>("/trash"),
      this.list<Feed>("/feeds"),
    ]);
    const marked = links.filter(({ id }) => this.highlighted.has(id));
    const lists = await Promise.all(marked.map(({ id }) => this.list<Highlight>(`/links/${id}/highlights`)));
    const highlights = lists.flat().sort((a, b) => b.id - a.id);
    return { links, trash, feeds, highlights, entries: await this.entries(feeds, { view: "all" }) };
  }

  /** The entries of these feeds together, the newest first. */
  async entries(feeds: Feed[], query: Record<string, string>) {
    const lists = await Promise.all(feeds.map(({ id }) => this.list<Entry>(`/feeds/${id}/entries`, query)));
    return lists.flat().sort((a, b) => b.published_at.localeCompare(a.published_at));
  }

  /** A list to its end. Empty parameters are left out. */
  async list<Item>(path: string, query: Record<string, string> = {}) {
    const given = Object.entries({ ...query, limit: "500" }).filter(([, value]) => value);
    const response = await this.send(`${path}?${new URLSearchParams(given)}`);
    return ((await response.json()) as { items: Item[] }).items;
  }

  private async send(path: string, init: RequestInit = {}) {
    const headers = { Authorization: `Bearer ${this.token}`, "Content-Type": "application/json" };
    const response = await fetch(`${this.url}/api/v1${path}`, { ...init, headers });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  }
}
