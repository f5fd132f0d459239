import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const binDir = () => join(process.env.E2E_RUN_DIR ?? "", "bin");

/** The path of a program that `build` has built. */
export const binary = (name: "dogear" | "lockdb" | "mailbox" | "provider") => join(binDir(), name);

/** Builds those programs, and returns what removes them. E2E_BINARY names another Dogear to test, such as a release. */
export function build() {
  mkdirSync(binDir(), { recursive: true });
  const other = process.env.E2E_BINARY;
  if (other) copyFileSync(other, binary("dogear"));
  goBuild("-o", binDir() + sep, ...(other ? [] : ["."]), "./e2e/lockdb", "./e2e/mailbox", "./e2e/provider");
  return () => rmSync(binDir(), { recursive: true });
}

function goBuild(...args: string[]) {
  const env = { ...process.env, CGO_ENABLED: "0" };
  execFileSync("go", ["build", "-buildvcs=false", ...args], { cwd: root, env, stdio: "inherit" });
}

/** Builds a Dogear whose files have these lines added, and returns its path. */
export function buildNextRelease(added: Record<string, string>) {
  const folder = mkdtempSync(join(binDir(), "next-"));
  const Replace: Record<string, string> = {};
  for (const [file, lines] of Object.entries(added)) {
    Replace[join(root, file)] = join(folder, basename(file));
    writeFileSync(join(folder, basename(file)), `${readFileSync(join(root, file), "utf8")}${lines}\n`);
  }
  writeFileSync(join(folder, "overlay.json"), JSON.stringify({ Replace }));
  goBuild("-overlay", join(folder, "overlay.json"), "-o", join(folder, "dogear"), ".");
  return join(folder, "dogear");
}
