// Chooses between the server's answer and a copy.

import { currentCache, keepOnly } from "../offline/caches.js";
import { after, worker } from "./scope.js";
import { sharedLinkForm } from "./share.js";

/** How long the server is waited for, in milliseconds. It gets longer where giving up has little to offer. */
const patience = { afterFailure: 1500, usual: 4000, withoutCopy: 10_000, onReload: 15_000 };
/** For how long a failure makes the next one likely. */
const failureLasts = 60_000;
/** Downloads and the single sign-on provider take as long as they take. */
const slowByNature = /^\/login\/|\/(export|epub)$/;

let failedAt = 0;

/** @param {string | Request} address */
async function copyOf(address) {
  const cacheName = await currentCache();
  return cacheName ? caches.match(address, { cacheName, ignoreVary: true }) : undefined;
}

/** For what never changes at its address. @param {Request} request */
export const fromCache = async (request) => (await copyOf(request).catch(() => {})) ?? fetch(request);

/** The address of a page's copy. Only a list is another page with another query. @param {URL} address */
function keyOf({ pathname, searchParams }) {
  const path = pathname.replace(/\/(fetch)?$/, "") || "/links";
  const query = String(searchParams);
  return path === "/links" && query && query !== "view=unread" ? `${path}?${query}` : path;
}

/** What stands for the page at an address, if anything does. @param {URL} address */
const standIn = async (address) =>
  address.pathname === "/share-target"
    ? Response.redirect(sharedLinkForm(address.searchParams))
    : copyOf(keyOf(address));

/** @type {(request: Request, hasCopy: boolean) => number} */
function patienceFor({ cache }, hasCopy) {
  if (cache === "no-cache" || cache === "reload") return patience.onReload;
  if (!hasCopy) return patience.withoutCopy;
  return Date.now() - failedAt < failureLasts ? patience.afterFailure : patience.usual;
}

/** A proxy's error page has no code. Some say 404 for a server that is down; a 401 or 403 may ask for a login. @param {Response} answer */
const isFromProxy = ({ status, headers }) => (status >= 500 || status === 404) && !headers.has("X-Error-Code");

/** Removes the copies of an account that is not signed in any more. @type {(answer: Response, address: URL) => Promise<void>} */
async function noteAccount({ headers }, { pathname }) {
  const account = headers.get("X-Account");
  if (account) return keepOnly(account);
  if (pathname !== "/login" || !headers.has("X-Request-Id")) return;
  await keepOnly("");
  void worker.registration.unregister(); // an account that wants it registers it again
}

/** @param {Request} request */
export async function navigate(request) {
  const address = new URL(request.url);
  const asked = fetch(request);
  const answered = asked.then(
    async (answer) => {
      if (isFromProxy(answer)) return undefined;
      failedAt = 0;
      await noteAccount(answer, address).catch(() => {});
      return answer;
    },
    () => undefined,
  );
  const hasCopy = await standIn(address).then(Boolean, () => false);
  const giveUp = slowByNature.test(address.pathname) ? [] : [after(patienceFor(request, hasCopy))];
  const answer = await Promise.race([answered, ...giveUp]);
  if (answer) return answer;
  failedAt = Date.now();
  return (await offlineAnswer(address).catch(() => {})) ?? asked;
}

/** @param {URL} address */
async function offlineAnswer(address) {
  const copy = await standIn(address);
  const notKept = copy ? undefined : await copyOf("/offline");
  if (!notKept) return copy;
  const headers = new Headers(notKept.headers);
  headers.set("X-Error-Code", "PAGE_NOT_KEPT");
  return new Response(notKept.body, { status: 503, headers });
}
