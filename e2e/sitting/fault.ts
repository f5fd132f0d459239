/** A broken promise. Shrinking keeps only the replays that break the same one. */
export class Fault extends Error {
  constructor(
    readonly promise: string,
    detail: string,
  ) {
    super(`${promise}: ${detail}`);
  }
}
