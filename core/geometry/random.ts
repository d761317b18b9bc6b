/** Seeded and repeatable: a Weyl sequence passed through an integer hash. */
export class Random {
  private state = 0;

  constructor(seed: number, stream = 0) {
    this.reseed(seed, stream);
  }

  /** Each `stream` of one seed is a sequence of its own. */
  reseed(seed: number, stream: number): void {
    this.state = subseed(seed, stream);
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  /** By the method of Box and Muller. */
  gaussian(mean: number, deviation: number): number {
    return mean + deviation * Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[], weight: (item: T) => number = () => 1): T {
    let rest = this.next() * items.reduce((sum, item) => sum + weight(item), 0);
    for (const item of items) {
      rest -= weight(item);
      if (rest < 0) return item;
    }
    return items[items.length - 1];
  }
}

/** The seed of one of a seed's streams. */
export const subseed = (seed: number, stream: number): number => scramble(scramble(seed) + stream);

function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
