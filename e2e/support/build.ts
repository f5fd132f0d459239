import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const binDir = () => join(process.env.E2E_RUN_DIR ?? "", "bin");

/** The path of a program that `build` has built. */
export const binary = (name: "dogear" | "lockdb" | "mailbox" | "provider") => join(binDir(), name);

/** Builds those programs, and returns what removes them. E2E_BINARY names another Dogear to test, such as a release. */
export function build() {
  mkdirSync(binDir(), { recursive: true });
  const other = process.env.E2E_BINARY;
  if (other) copyFileSync(other, binary("dogear"));
  const packages = [...(other ? [] : ["."]), "./e2e/lockdb", "./e2e/mailbox", "./e2e/provider"];
  execFileSync("go", ["build", "-buildvcs=false", "-o", binDir() + sep, ...packages], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: { ...process.env, CGO_ENABLED: "0" },
    stdio: "inherit",
  });
  return () => rmSync(binDir(), { recursive: true });
}
