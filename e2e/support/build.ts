import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const binDir = () => join(process.env.E2E_RUN_DIR ?? "", "bin");

/** The path of a program that `build` has built. */
export const binary = (name: "dogear" | "lockdb" | "mailbox") => join(binDir(), name);

/** Builds those programs, and returns what removes them. */
export function build() {
  mkdirSync(binDir(), { recursive: true });
  execFileSync("go", ["build", "-buildvcs=false", "-o", binDir() + sep, ".", "./e2e/lockdb", "./e2e/mailbox"], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: { ...process.env, CGO_ENABLED: "0" },
    stdio: "inherit",
  });
  return () => rmSync(binDir(), { recursive: true });
}
