// Runs axe-core in a page. Its Playwright wrapper would send and compile the library twice for each run.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, type Page } from "@playwright/test";
import type Axe from "axe-core";

declare const axe: typeof Axe;

const library = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Expects the page, as it looks now, to break none of these rules. */
export async function expectNoViolation(page: Page, look: string, rules: Axe.RunOnly) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(`${library}; undefined`);
  expect.soft(await page.evaluate(violations, rules), `axe on ${page.url()} (${look})`).toEqual([]);
}

async function violations(runOnly: Axe.RunOnly) {
  await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
  const results = await axe.run({ runOnly, resultTypes: ["violations"] });
  return results.violations.flatMap(({ id, nodes }) => nodes.map((n) => `${id} at ${n.target}: ${n.failureSummary}`));
}
