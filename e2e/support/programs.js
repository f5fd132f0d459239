// Finding and installing a program. This and the scripts that use it are JavaScript so that Node
// can run them without Playwright's TypeScript loader.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

/**
 * Returns the browser that an environment variable names when it is set, else the first working one on PATH.
 * @param {string} variable
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function findBrowser(variable, names) {
  const chosen = process.env[variable];
  if (!chosen) return names.flatMap(onPath).find(works);
  const found = [...onPath(chosen), resolve(chosen)].find(works);
  return found ?? fail(`${variable} is set to ${chosen}, which is not a browser that runs.`);
}

/** @param {string} name */
export function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((dir) => join(dir, name))
    .filter((path) => existsSync(path));
}

/**
 * Being there is not enough: Ubuntu ships a stub that only asks for a snap, and a download may lack libraries.
 * @param {string} path
 */
export function works(path) {
  // On Windows --version opens a window instead of printing.
  return process.platform === "win32" ? existsSync(path) : spawnSync(path, ["--version"]).status === 0;
}

/** @param {string[]} command */
export function run(...command) {
  console.log(command.join(" "));
  return spawnSync(command[0], command.slice(1), { stdio: "inherit" }).status === 0;
}

/** Whether this is Debian, and installing a package needs no password. */
export function aptIsAtHand() {
  const debian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  return debian && (process.getuid?.() === 0 || spawnSync("sudo", ["-n", "true"]).status === 0);
}

/** @param {string} name */
export function installPackage(name) {
  const root = process.getuid?.() === 0;
  if (onPath("apt-get").length === 0 || (!root && onPath("sudo").length === 0)) return;
  const apt = [...(root ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  // One unreachable source fails the update, though the others may have the package.
  run(...apt, "update");
  run(...apt, "install", "-y", "--no-install-recommends", name, "fonts-liberation");
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
