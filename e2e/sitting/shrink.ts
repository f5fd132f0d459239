import type { Failure } from "./replay.ts";
import type { Step } from "./steps.ts";

const maxReplays = 60;
/** No replay starts after this many milliseconds. */
export const shrinkTime = 120_000;

/** Leaves out ever smaller runs of steps, for as long as the same promise is still broken. */
export async function shrink(failure: Failure, replay: (steps: Step[]) => Promise<Failure | undefined>) {
  const deadline = Date.now() + shrinkTime;
  let [shortest, replays] = [failure, 0];
  const mayGoOn = () => replays < maxReplays && Date.now() < deadline;
  const stillFails = async (steps: Step[]) => {
    replays++;
    const again = await replay(steps);
    if (again?.fault.promise === failure.fault.promise) shortest = again;
    return shortest === again;
  };

  // The cause is mostly in the last few steps, and those replay quickly.
  for (let size = 8; size < shortest.steps.length && mayGoOn(); size *= 2)
    await stillFails(shortest.steps.slice(-size));
  for (let size = shortest.steps.length >> 1; size > 0; size >>= 1)
    for (let at = 0; at < shortest.steps.length && mayGoOn(); )
      if (!(await stillFails(shortest.steps.toSpliced(at, size)))) at += size;
  return shortest;
}
