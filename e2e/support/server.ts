import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { binary } from "./build.ts";

/** A developer's own DOGEAR_ variables must not reach the server under test. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("DOGEAR_")));

/** A database with the schema and nothing else. Copying it is quicker than migrating for each test. */
const template = () => `${binary("dogear")}.db`;

/** The real binary, on a free port, with an empty data folder. It may fetch from loopback only. */
export class Server {
  url = "";
  log = "";
  readonly data = mkdtempSync(join(tmpdir(), "dogear-data-"));
  private readonly database = join(this.data, "dogear.db");
  private readonly children: ChildProcessWithoutNullStreams[] = [];
  private serving?: { child: ChildProcessWithoutNullStreams; flags: string[] };

  /** Has a server make the template. */
  static async makeTemplate() {
    const server = new Server();
    try {
      await server.serve([]);
      server.cli(["backup", template()]);
    } finally {
      await server.stop();
    }
  }

  async start(flags: string[]) {
    copyFileSync(template(), this.database);
    await this.serve(flags);
  }

  private async serve(flags: string[], program = binary("dogear")) {
    const address = this.url ? new URL(this.url).host : "127.0.0.1:0";
    const defaults = ["--data", this.data, "--addr", address, "--fetch-from", "127.0.0.0/8"];
    const { child, match } = await this.launch(program, ["serve", ...defaults, ...flags], /(http:\S+)\n/);
    [this.url, this.serving] = [match[1], { child, flags }];
  }

  /** Kills the server, and leaves its data. */
  async halt() {
    if (this.serving?.child.kill("SIGKILL")) await once(this.serving.child, "exit");
  }

  /** Starts it again at the same address, if need be as another release. */
  async resume(program?: string) {
    await this.serve(this.serving?.flags ?? [], program);
  }

  /** While `during` runs, the server takes connections and answers nothing. */
  async whileFrozen(during: () => Promise<void>) {
    this.serving?.child.kill("SIGSTOP");
    await during();
    this.serving?.child.kill("SIGCONT");
  }

  /** Runs a command, such as `user add EMAIL`, on the same data, and returns what it prints. */
  cli(args: string[], input = "") {
    return execFileSync(binary("dogear"), ["--data", this.data, ...args], { input, env, encoding: "utf8" });
  }

  /** Has another process hold the database's write lock while `during` runs. */
  async whileLocked(during: () => Promise<void>) {
    const { child } = await this.launch(binary("lockdb"), [this.database], /locked/);
    await during();
    child.stdin.end();
    await once(child, "exit");
  }

  async stop() {
    for (const child of this.children) if (child.kill("SIGKILL")) await once(child, "exit");
    rmSync(this.data, { recursive: true });
  }

  private launch(program: string, args: string[], ready: RegExp) {
    const child = spawn(program, args, { env });
    this.children.push(child);
    child.stderr.on("data", (chunk) => {
      this.log += chunk;
    });
    return new Promise<{ child: typeof child; match: RegExpExecArray }>((resolve, reject) => {
      let printed = "";
      child.stdout.on("data", (chunk) => {
        printed += chunk;
        const match = ready.exec(printed);
        if (match) resolve({ child, match });
      });
      child.on("error", reject);
      child.on("close", () => reject(new Error(`${program} ended early:\n${this.log}`)));
    });
  }
}
