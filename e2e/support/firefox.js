// Finds the Firefox that one journey drives. Run as a script, it installs one on Debian if there is none,
// or with --announce only says that it would.

import { fileURLToPath } from "node:url";
import { aptIsAtHand, findBrowser, installPackage } from "./programs.js";

export const noFirefox = "Firefox was not found: install it, then put it on PATH or set FIREFOX to its path.";

/** Returns $FIREFOX when it is set, else the first working Firefox on PATH. */
export const findFirefox = () => findBrowser("FIREFOX", ["firefox-esr", "firefox"]);

if (process.argv[1] === fileURLToPath(import.meta.url) && !findFirefox()) {
  if (process.argv[2] !== "--announce") {
    if (aptIsAtHand()) installPackage("firefox-esr");
    if (!findFirefox()) console.log(`${noFirefox} Its journey will ${process.env.CI ? "fail" : "be skipped"}.`);
  } else if (aptIsAtHand()) {
    console.log("This will install Firefox (apt-get install firefox-esr). To use one that you have, set FIREFOX.");
  }
}
