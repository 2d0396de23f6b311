// Random numbers that are the same on every run, so that the same rows give the same index.

export class SeededRandom {
  constructor(private state = 1) {}

  /** A whole number from 0 up to `bound`. SplitMix with 32 bits. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * bound);
  }

  /** Up to `count` of the items, none twice. */
  choose(items: Uint32Array, count: number): Uint32Array {
    const shuffled = items.slice();
    for (let i = 0; i < Math.min(count, items.length); i++) {
      const j = i + this.below(items.length - i);
      [shuffled[i], shuffled[j]] = [shuffled[j], shuffled[i]];
    }
    return shuffled.subarray(0, count);
  }
}
