// Brings one account's copies in line with the server's table of contents. It fetches only what has
// changed, and can be cut off at any point: no page is kept before its scripts and styles are.

import { cacheOf, readStatus, statusAddress } from "../offline/caches.js";

/**
 * @typedef {{address: string, stamp?: string}} Wanted
 * @typedef {{account: string, at: string, max_size: number, files: string[], pages: Wanted[]}} Contents
 * @typedef {{stamp?: string, size: number, images?: string[]}} Entry
 */

const indexAddress = "/offline/index";
const timeouts = { page: 30_000, image: 120_000 };
/** After so many fetches, the index is stored and the pages hear how far it has got. */
const betweenReports = 25;
const atOnce = 3;

const isReader = /^\/links\/\d+$/;
const storedImage = /<img [^>]*?src="(\/media\/[\w-]+(?:\?size=thumbnail)?)"/g;

export class Store {
  /** @type {(account: string, onProgress: () => Promise<void>) => Promise<Store>} */
  static async open(account, onProgress) {
    const cache = await caches.open(cacheOf(account));
    const store = new Store(account, cache, onProgress);
    store.index = new Map((await (await cache.match(indexAddress))?.json()) ?? []);
    store.status = { ...store.status, ...(await readStatus(account)), isComplete: false, trouble: undefined };
    return store;
  }

  /** What the cache holds, by address. @type {Map<string, Entry>} */
  index = new Map();
  /** @type {import("../offline/caches.js").Status} */
  status = { links: 0, size: 0 };
  /** The addresses that are to stay, and the bytes that are left for more. */
  kept = new Set([indexAddress, statusAddress]);
  room = 0;
  fetched = 0;

  /**
   * @param {string} account
   * @param {Cache} cache
   * @param {() => Promise<void>} onProgress
   */
  constructor(account, cache, onProgress) {
    this.account = account;
    this.cache = cache;
    this.onProgress = onProgress;
  }

  async refresh() {
    try {
      await this.fill();
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      this.status.trouble = isFull ? "DEVICE_FULL" : "COPIES_NOT_UPDATED";
    }
    await this.report();
  }

  async fill() {
    const began = Date.now();
    /** @type {Contents} */
    const contents = await (await this.ask("/offline/contents", { Accept: "application/json" }))?.json();
    if (contents.account !== this.account) throw new Error("another account has signed in");
    const { files, pages, at } = contents;
    this.room = contents.max_size;
    await this.keepAll(files.map((address) => ({ address })));
    // A link that has left makes room before any other is fetched.
    await this.removeUnless(
      (address) => !address.startsWith("/links/") || pages.some((page) => page.address === address),
    );
    await this.keepAll(pages);
    Object.assign(this.status, { began, at });
    const images = new Set(pages.flatMap(({ address }) => this.index.get(address)?.images ?? []));
    await this.removeUnless((address) => this.kept.has(address) || images.has(address));
    await this.keepAll([...images].map((address) => ({ address })));
    await this.removeUnless((address) => this.kept.has(address));
    Object.assign(this.status, { isComplete: true, leftOut: this.room < 0 });
  }

  /** Keeps these in order, for as long as there is room. @param {Wanted[]} wanted */
  async keepAll(wanted) {
    for (let at = 0; at < wanted.length && this.room >= 0; at += atOnce) {
      const some = wanted.slice(at, at + atOnce);
      const copies = await Promise.all(some.map((each) => this.fetchIfChanged(each)));
      for (const [i, { address }] of some.entries()) await this.keep(address, copies[i]);
    }
  }

  /** @type {(wanted: Wanted) => Promise<{entry: Entry, answer?: Response} | undefined>} */
  async fetchIfChanged({ address, stamp }) {
    const entry = this.index.get(address);
    if (entry && entry.stamp === stamp) return { entry };
    const answer = await this.ask(address, stamp ? { Accept: "text/html", "X-Offline-Copy": "true" } : {});
    if (!answer) return undefined;
    const body = await answer.blob();
    const headers = new Headers(answer.headers);
    for (const name of ["Content-Encoding", "Content-Length", "Vary", "Cache-Control"]) headers.delete(name);
    // Not the answer itself: a browser shows no page that came through a redirect.
    const copy = new Response(body, { headers });
    if (!stamp) return { entry: { size: body.size }, answer: copy };
    if (!headers.has("X-Offline-Copy") || headers.get("X-Account") !== this.account) throw new Error("that is no copy");
    const images = [...(await body.text()).matchAll(storedImage)].map(([, image]) => image);
    return { entry: { stamp, size: body.size, images }, answer: copy };
  }

  /** @type {(address: string, copy: {entry: Entry, answer?: Response} | undefined) => Promise<void>} */
  async keep(address, copy) {
    if (!copy) return;
    this.room -= copy.entry.size;
    if (this.room < 0) return;
    this.kept.add(address);
    if (!copy.answer) return;
    await this.cache.put(address, copy.answer);
    this.index.set(address, copy.entry);
    if (++this.fetched % betweenReports === 0) await this.report();
  }

  /**
   * Returns nothing for what has been deleted meanwhile.
   * @type {(address: string, headers: Record<string, string>) => Promise<Response | undefined>}
   */
  async ask(address, headers) {
    const isImage = address.startsWith("/media/");
    const signal = AbortSignal.timeout(isImage ? timeouts.image : timeouts.page);
    // An image that a page has shown is in the browser's own cache.
    const answer = await fetch(address, { headers, signal, cache: isImage ? "default" : "no-store", priority: "low" });
    if (answer.status === 404 && answer.headers.has("X-Error-Code") && !address.startsWith("/static/"))
      return undefined;
    // One page that the server cannot draw must not cost all that follow it.
    if (answer.status === 500 && answer.headers.has("X-Error-Code") && address.startsWith("/links/")) {
      this.status.trouble = "COPIES_NOT_UPDATED";
      return undefined;
    }
    if (!answer.ok || !answer.headers.has("X-Request-Id"))
      throw new Error(`${address} was answered with ${answer.status}`);
    return answer;
  }

  /** @param {(address: string) => boolean} stays */
  async removeUnless(stays) {
    const held = (await this.cache.keys()).map(({ url }) => url.slice(location.origin.length));
    const leaving = held.filter((address) => !stays(address));
    if (leaving.length === 0) return;
    for (const address of leaving) this.index.delete(address);
    await this.storeIndex(); // first, so that it never names what is gone
    for (const address of leaving) await this.cache.delete(address);
  }

  storeIndex() {
    return this.cache.put(indexAddress, Response.json([...this.index]));
  }

  async report() {
    this.status.links = [...this.index.keys()].filter((address) => isReader.test(address)).length;
    this.status.size = [...this.index.values()].reduce((sum, { size }) => sum + size, 0);
    await this.cache.put(statusAddress, Response.json(this.status));
    await this.onProgress();
    await this.storeIndex();
  }
}
