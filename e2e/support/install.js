// Installs the Debian package of a program that some Go tests run, if the program is not there. With
// --announce it only says that it would.

import { aptIsAtHand, installPackage, onPath } from "./programs.js";

const [name, flag] = process.argv.slice(2);
const found = () => onPath(name).length > 0;

if (!found()) {
  if (flag !== "--announce") {
    if (aptIsAtHand()) installPackage(name);
    if (!found()) console.log(`${name} was not found. Its tests will ${process.env.CI ? "fail" : "be skipped"}.`);
  } else if (aptIsAtHand()) {
    console.log(
      `This will install ${name} and what it needs (apt-get install ${name}). To use your own, put it on PATH.`,
    );
  }
}
