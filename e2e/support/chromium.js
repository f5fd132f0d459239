// Finds the Chromium that the tests drive. Run as a script, it installs one if there is none,
// or with --announce only says that it would.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { aptIsAtHand, fail, findBrowser, installPackage, run, works } from "./programs.js";

// The headless shell does the same work for a third less: it has no window to keep.
const shell = "chromium-headless-shell";
const names = [shell, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/**
 * Returns $CHROMIUM when it is set, else the first working browser on PATH, else Playwright's own download.
 * @returns {string | undefined}
 */
export function findChromium() {
  return findBrowser("CHROMIUM", names) ?? playwrightsOwn().find(works);
}

/** Playwright is not installed yet when --announce runs for the first time. */
function playwrightsOwn() {
  if (!existsSync(new URL("../node_modules/@playwright/test", import.meta.url))) return [];
  return [String(createRequire(import.meta.url)("@playwright/test").chromium.executablePath())];
}

function installWithApt() {
  installPackage(shell);
}

function installWithPlaywright() {
  const cli = fileURLToPath(import.meta.resolve("@playwright/test/cli"));
  run(process.execPath, cli, "install", "--no-shell", "chromium");
}

/** Debian's package brings its libraries along, so it goes first where it needs no password. */
function installers() {
  return aptIsAtHand() ? [installWithApt, installWithPlaywright] : [installWithPlaywright, installWithApt];
}

function ensureChromium() {
  if (findChromium()) return;
  for (const install of installers()) {
    install();
    if (findChromium()) return;
  }
  fail("Could not find or install Chromium: install it, then put it on PATH or set CHROMIUM to its path.");
}

function announce() {
  if (findChromium()) return;
  const how = installers()[0] === installWithApt ? `apt-get install ${shell} fonts-liberation` : "playwright install";
  console.log(`This will install Chromium (${how}). To use one that you have, set CHROMIUM to its path.`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv[2] === "--announce") announce();
  else ensureChromium();
}
