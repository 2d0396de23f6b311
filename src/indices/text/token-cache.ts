// Remembers the token of each piece of text. Unlike a Map, it finds a piece without cutting it out of its text.

const FIRST_SLOTS = 64;
const MAX_SLOTS = 2 ** 18;
const MAX_PIECE_LENGTH = 64;

/** A hash table with open addressing, at most half full. At its largest, it starts afresh instead of growing. */
export class TokenCache {
  /** For each slot, a hash and the place of its entry, which is 0 if it is free. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  /** For each entry, a piece and then, at its place, the token. */
  private entries: (string | null)[] = [];
  /** Random, so that no text can be made to collide. Results do not depend on it. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** `tokenOf` gives null for a piece that is dropped. */
  constructor(private readonly tokenOf: (piece: string) => string | null) {}

  get(text: string, start: number, end: number): string | null {
    let hash = this.seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { slots, entries } = this;
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const place = slots[slot + 1];
      const piece = entries[place - 1];
      if (piece?.length !== end - start) continue;
      let same = 0;
      while (same < piece.length && piece.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === piece.length) return entries[place];
    }
    // A slice may keep its whole text in memory, here and wherever its token is kept. This one is of a copy.
    const piece = ` ${text.slice(start, end)}`.slice(1);
    const token = this.tokenOf(piece);
    if (piece.length <= MAX_PIECE_LENGTH) {
      if (2 * entries.length >= slots.length) this.makeRoom();
      this.occupy(hash, this.entries.push(piece, token) - 1);
    }
    return token;
  }

  private occupy(hash: number, place: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = place;
  }

  private makeRoom(): void {
    const old = this.slots;
    if (old.length === 2 * MAX_SLOTS) {
      old.fill(0);
      this.entries = [];
      return;
    }
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.occupy(old[slot], old[slot + 1]);
  }
}
