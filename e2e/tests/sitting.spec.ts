// A seeded random walk by a user who does not wait for answers, on a bad line. See ../sitting/sitting.ts.
// A seed fixes the steps and the delays, but not how the two race: a failure may take a few runs to show again.
// SITTING_SEEDS=100-149 or SITTING_SEEDS=7,9 picks other seeds, and SITTING_SHRINK=0 skips the shrinking.

import { test } from "@playwright/test";
import { replay } from "../sitting/replay.ts";
import { shrink, shrinkTime } from "../sitting/shrink.ts";
import { walk } from "../sitting/walk.ts";

const length = 220;

function seedsIn(list: string) {
  return list.split(",").flatMap((part) => {
    const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
    if (!first) throw new Error(`SITTING_SEEDS takes numbers and ranges, like 7,9,100-149, not "${part}".`);
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, at) => Number(first) + at);
  });
}

test.use({ screenshot: "off" });

const sittings = [
  ...seedsIn(process.env.SITTING_SEEDS || "1-3").map((seed) => ({ seed, offline: false })),
  ...seedsIn(process.env.SITTING_SEEDS || "1-2").map((seed) => ({ seed, offline: true })),
];

for (const { seed, offline } of sittings) {
  test(
    `a sitting ${offline ? "that goes offline, " : ""}with seed ${seed}`,
    { tag: "@once" },
    async ({ browser }, info) => {
      test.slow();
      const first = await replay(browser, seed, walk(seed, length, offline), offline);
      if (!first) return;

      test.setTimeout(info.timeout + shrinkTime);
      const { fault, steps, transcript } =
        process.env.SITTING_SHRINK === "0"
          ? first
          : await shrink(first, (fewer) => replay(browser, seed, fewer, offline));
      throw new Error(
        [
          `SITTING_SEEDS=${seed} failed at step ${first.steps.length}. ${first.fault.message}`,
          `The shortest steps found:\n${steps.map((step) => JSON.stringify(step)).join("\n")}`,
          `They end in: ${fault.message}`,
          `What happened last:\n${transcript}`,
        ].join("\n\n"),
      );
    },
  );
}
