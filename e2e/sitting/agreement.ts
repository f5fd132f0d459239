// The page shows what the API says.

import type { Api, Entry, Link, Records } from "./api.ts";
import { Fault } from "./fault.ts";
import type { View } from "./page/read.ts";
import { hasWords } from "./steps.ts";

/** A list with fewer rows than this takes more from its next page. */
const lowWater = 15;

const rowOf = (record: Link | Entry) => `${"feed_id" in record ? "entry" : "link"}-${record.id}`;

function expectSame(what: string, shown: unknown, expected: unknown) {
  const [is, should] = [JSON.stringify(shown), JSON.stringify(expected)];
  if (is !== should) throw new Fault(`The page agrees with the API (${what})`, `it shows ${is}, not ${should}`);
}

/** Shows two lists from where they part. */
function expectSameRows(what: string, shown: string[], expected: string[]) {
  const at = [...shown, undefined].findIndex((row, index) => row !== expected[index]);
  const part = (rows: string[]) => ({ length: rows.length, [`from row ${at + 1}`]: rows.slice(at, at + 3) });
  if (at >= 0) expectSame(what, part(shown), part(expected));
}

export async function expectAgreement(view: View, api: Api, records: Records) {
  await expectRows(view, api, records);
  for (const row of view.rows) expectMarks(row, records);
  const unread = [records.links, records.entries].map((all) => String(all.filter(({ read }) => !read).length || ""));
  if (view.totals[0] !== undefined) expectSame("totals", view.totals, unread);
  for (const { feed, count } of view.unreadCounts)
    expectSame(
      "unread counts",
      { [feed]: count },
      { [feed]: records.feeds.find(({ title }) => title === feed)?.unread_count },
    );
}

/** A copy may lack rows, but those that it shows belong there, and have every change made on the device. */
export function expectTrueCopy(view: View, records: Records) {
  const tab = new URL(view.address).pathname === "/links" && tabAt(new URL(view.address));
  for (const row of view.rows) {
    const link = records.links.find((each) => rowOf(each) === row.record);
    if (tab)
      expectSame(
        "a copy's rows",
        { [row.record]: tab === "starred" ? link?.starred : link?.read === false },
        { [row.record]: true },
      );
    expectMarks(row, records);
  }
}

/** The rows are held against the address, so the address must say what the search box does. */
export function expectSearchDone({ address, fields }: View) {
  const box = fields.find(({ name }) => name === "search q");
  if (box) expectSame("search", new URL(address).searchParams.get("q")?.trim() ?? "", box.value.trim());
}

async function expectRows(view: View, api: Api, records: Records) {
  const address = new URL(view.address);
  const listed = await listAt(address, api, records);
  if (!listed) return;
  const shown = view.rows.map(({ record }) => record);
  if (view.tab) expectSame("tab", view.tab.toLowerCase(), tabAt(address));
  // An edit may change a link's rank, and must not move its row. No search here fills a page.
  if (address.searchParams.get("q")?.trim()) return expectSameRows("rows", shown.toSorted(), listed.toSorted());
  expectSameRows("rows", shown, listed.slice(0, Math.max(shown.length, lowWater)));
  const older = view.older ? await listAt(new URL(view.older), api, records) : [];
  expectSameRows("older rows", older ?? [], listed.slice(shown.length));
}

const tabAt = ({ searchParams }: URL) => searchParams.get("view") || (searchParams.get("q")?.trim() ? "all" : "unread");

/** The rows of the list at an address, from its cursor to the very end. */
async function listAt(address: URL, api: Api, { feeds, links, highlights }: Records) {
  const { q = "", cursor = "", feed } = Object.fromEntries(address.searchParams);
  const view = tabAt(address);
  const matches = (text: string) => hasWords(text, q);
  switch (address.pathname) {
    case "/links":
      return (await api.list<Link>("/links", { view, q: q.trim(), cursor })).map(rowOf);
    case "/trash":
      return (await api.list<Link>("/trash", { cursor })).map(rowOf);
    case "/highlights":
      return highlights
        .filter(({ link_id, text, note }) =>
          matches(`${text} ${note} ${links.find(({ id }) => id === link_id)?.title}`),
        )
        .map(({ id }) => `highlight-${id}`);
    case "/news": {
      const chosen = feeds.filter(({ id }) => !feed || id === Number(feed));
      // The API does not search entries. Here they have nothing but a title.
      return (await api.entries(chosen, { view, cursor })).filter(({ title }) => matches(title)).map(rowOf);
    }
    default:
      return undefined;
  }
}

function expectMarks({ record: row, title, buttons }: View["rows"][0], { links, entries }: Records) {
  const record = [...links, ...entries].find((each) => rowOf(each) === row);
  if (!record) return;
  const expected = [
    record.read ? "Mark as unread" : "Mark as read",
    record.starred ? "Unstar" : "Star",
    ...("link_id" in record && !record.link_id ? ["Read later"] : []),
  ];
  const marks = buttons.filter((label) => /^(Mark as|Star|Unstar|Read later)/.test(label));
  expectSame("marks", { [row]: marks.toSorted() }, { [row]: expected.toSorted() });
  const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();
  if (title && record.title) expectSame("titles", squeezed(title), squeezed(record.title));
}
