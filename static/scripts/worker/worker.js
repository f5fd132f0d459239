// The service worker. It keeps copies of the server's pages, and shows one only when the server does not
// answer. Changes do not pass through it, and nothing that it holds is lost when it is replaced.

import { fromCache, navigate } from "./answers.js";
import { grant } from "./refresh.js";
import { worker } from "./scope.js";

worker.addEventListener("install", () => void worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(grant(event.data)));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (request.method !== "GET" || origin !== location.origin) return;
  if (/^\/(static|media)\//.test(pathname)) event.respondWith(fromCache(request));
  else if (request.mode === "navigate") event.respondWith(navigate(request));
});
