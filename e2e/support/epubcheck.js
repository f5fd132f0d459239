// Installs epubcheck on Debian if there is none, for the Go tests that have it judge Dogear's books. With
// --announce it only says that it would.

import { aptIsAtHand, installPackage, onPath } from "./programs.js";

const found = () => onPath("epubcheck").length > 0;

if (!found()) {
  if (process.argv[2] !== "--announce") {
    if (aptIsAtHand()) installPackage("epubcheck");
    if (!found()) console.log(`epubcheck was not found. Its tests will ${process.env.CI ? "fail" : "be skipped"}.`);
  } else if (aptIsAtHand()) {
    console.log("This will install epubcheck and Java (apt-get install epubcheck). To use your own, put it on PATH.");
  }
}
