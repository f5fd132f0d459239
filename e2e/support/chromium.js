// Finds the Chromium that the tests drive. Run as a script, it installs one if there is none,
// or with --announce only says that it would.
// This is JavaScript so that Node can run it without Playwright's TypeScript loader.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

// The headless shell does the same work for a third less: it has no window to keep.
const shell = "chromium-headless-shell";
const names = [shell, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/**
 * Returns $CHROMIUM when it is set, else the first working browser on PATH, else Playwright's own download.
 * @returns {string | undefined}
 */
export function findChromium() {
  const chosen = process.env.CHROMIUM;
  if (chosen) {
    const found = [...onPath(chosen), resolve(chosen)].find(works);
    return found ?? fail(`CHROMIUM is set to ${chosen}, which is not a browser that runs.`);
  }
  return names.flatMap(onPath).find(works) ?? playwrightsOwn().find(works);
}

/** Playwright is not installed yet when --announce runs for the first time. */
function playwrightsOwn() {
  if (!existsSync(new URL("../node_modules/@playwright/test", import.meta.url))) return [];
  return [String(createRequire(import.meta.url)("@playwright/test").chromium.executablePath())];
}

/** @param {string} name */
function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((dir) => join(dir, name))
    .filter((path) => existsSync(path));
}

/**
 * Being there is not enough: Ubuntu ships a stub that only asks for a snap, and a download may lack libraries.
 * @param {string} path
 */
function works(path) {
  // On Windows --version opens a window instead of printing.
  return process.platform === "win32" ? existsSync(path) : spawnSync(path, ["--version"]).status === 0;
}

/** @param {string[]} command */
function run(...command) {
  console.log(command.join(" "));
  return spawnSync(command[0], command.slice(1), { stdio: "inherit" }).status === 0;
}

function installWithApt() {
  const root = process.getuid?.() === 0;
  if (onPath("apt-get").length === 0 || (!root && onPath("sudo").length === 0)) return;
  const apt = [...(root ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  // One unreachable source fails the update, though the others may have the package.
  run(...apt, "update");
  run(...apt, "install", "-y", "--no-install-recommends", shell, "fonts-liberation");
}

function installWithPlaywright() {
  const cli = fileURLToPath(import.meta.resolve("@playwright/test/cli"));
  run(process.execPath, cli, "install", "--no-shell", "chromium");
}

/** Debian's package brings its libraries along, so it goes first where it needs no password. */
function installers() {
  const debian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  const aptFirst = debian && (process.getuid?.() === 0 || spawnSync("sudo", ["-n", "true"]).status === 0);
  return aptFirst ? [installWithApt, installWithPlaywright] : [installWithPlaywright, installWithApt];
}

function ensureChromium() {
  if (findChromium()) return;
  for (const install of installers()) {
    install();
    if (findChromium()) return;
  }
  fail("Could not find or install Chromium: install it, then put it on PATH or set CHROMIUM to its path.");
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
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
