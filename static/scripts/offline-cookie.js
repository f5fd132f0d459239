// Only a device on which offline reading is on needs its script and its words, and asks for them with
// a cookie. That may have gone with the login, so every page sets it again.

import { one } from "./dom.js";
import { account, isOnAnyShelf } from "./storage.js";
import { onReturn } from "./visit.js";

const lifetime = 400 * 24 * 60 * 60;

/** @param {boolean} wanted */
export function askForOffline(wanted) {
  // biome-ignore lint/suspicious/noDocumentCookie: it must be set before the next request, which cookieStore does not promise.
  document.cookie = `dogear_offline=on; path=/; samesite=lax; max-age=${wanted ? lifetime : 0}`;
}

if (isOnAnyShelf("offline")) askForOffline(true);

/** A page from before it was turned on would keep no change, and sign out with no warning. */
function catchUp() {
  if (account === "0" || one("#offline-parts") || !isOnAnyShelf("offline")) return;
  askForOffline(true);
  location.reload();
}
addEventListener("storage", ({ key }) => key?.endsWith(":offline:") && catchUp());
onReturn(catchUp);
