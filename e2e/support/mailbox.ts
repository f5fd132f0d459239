import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { binary } from "./build.ts";

type Mail = { to: string; subject: string; body: string };

/** A real SMTP server on a free port of loopback. */
export class Mailbox {
  url = "";
  private readonly child = spawn(binary("mailbox"), { stdio: ["ignore", "pipe", "inherit"] });
  private readonly lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();

  async start() {
    this.url = `smtp://${await this.line()}`;
  }

  /** Waits for the next mail. */
  async next(): Promise<Mail> {
    return JSON.parse(await this.line());
  }

  stop() {
    this.child.kill();
  }

  private async line() {
    const { done, value } = await this.lines.next();
    if (done) throw new Error("The mailbox ended early");
    return value;
  }
}
