/** Numbers that depend on nothing but the seed (mulberry32). */
export class Random {
  constructor(private state: number) {}

  /** A whole number from 0 up to, but not including, the limit. */
  below(limit: number) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  chance(percent: number) {
    return this.below(100) < percent;
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  weighted<T>(choices: [weight: number, choice: T][]) {
    return this.pick(choices.flatMap(([weight, choice]) => Array<T>(weight).fill(choice)));
  }
}
