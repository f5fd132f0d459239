import { build } from "./build.ts";
import { Server } from "./server.ts";

/** Playwright's global set-up. What it returns is the tear-down. */
export default async function setUp() {
  const tearDown = build();
  await Server.makeTemplate();
  return tearDown;
}
