// Where the bits of IVF_RQ lie. The native engine orders them for its vector instructions; spec/indices.md has tables.
import { transposed } from "./quantizer.js";

const PACKED_ROWS = 32;
const BLOCK = 64;

/** From the `packed` order of a partition's sign bits to one code after another. */
export function unpackSigns(stored: Uint8Array, count: number, width: number): Uint8Array {
  const codes = new Uint8Array(count * width);
  const whole = count - (count % PACKED_ROWS);
  for (let first = 0, at = 0; first < whole; first += PACKED_ROWS) {
    for (let byte = 0; byte < width; byte++, at += PACKED_ROWS) {
      for (let j = 0; j < 16; j++) {
        const to = (first + (j >> 1) + 8 * (j & 1)) * width + byte;
        const [lows, highs] = [stored[at + j], stored[at + 16 + j]];
        codes[to] = (lows & 15) | (highs << 4);
        codes[to + 16 * width] = (lows >> 4) | (highs & 240);
      }
    }
  }
  codes.set(transposed(stored.subarray(whole * width), width, count - whole), whole * width);
  return codes;
}

/** Some bits of an element's extra code: their byte in the block, their lowest bit there, and how many they are. */
type Piece = readonly [byte: number, shift: number, bits: number];

/** For element `i` of a block, the lowest bits first. */
function piecesOf(extraBits: number, i: number): Piece[] {
  const [group, slot] = [i >> 4, i & 15];
  if (extraBits === 1) return [[i >> 3, i & 7, 1]];
  if (extraBits === 4) return [[8 * group + (slot & 7), 4 * (slot >> 3), 4]];
  if (extraBits === 8) return [[i, 0, 8]];
  const top: Piece[] = extraBits % 2 ? [[8 * (extraBits - 1) + (slot & 7), 2 * group + (slot >> 3), 1]] : [];
  if (extraBits <= 3) return [[slot, 2 * group, 2], ...top];
  if (extraBits === 5) return [[16 * (group >> 1) + slot, 4 * (group & 1), 4], ...top];
  return [...(group < 3 ? [[i, 0, 6] as const] : [0, 16, 32].map((base): Piece => [base + slot, 6, 2])), ...top];
}

/** The bits that each element has besides its sign. */
export class ExtraCodes {
  /** Of a vector's code, in bytes. */
  readonly width: number;
  // For each piece: its element, byte, shift and mask, and the place of its bits in the element's code.
  private readonly elements: Uint32Array;
  private readonly bytes: Uint32Array;
  private readonly shifts: Uint8Array;
  private readonly masks: Uint8Array;
  private readonly places: Uint8Array;

  constructor(extraBits: number, dimension: number) {
    this.width = 8 * extraBits * Math.ceil(dimension / BLOCK);
    const pieces = Array.from({ length: extraBits > 0 ? dimension : 0 }, (_, element) => {
      let below = 0;
      return piecesOf(extraBits, element % BLOCK).map(([byte, shift, bits]) => {
        below += bits;
        const base = 8 * extraBits * Math.floor(element / BLOCK);
        return { element, byte: base + byte, shift, mask: (1 << bits) - 1, place: below - bits };
      });
    }).flat();
    this.elements = Uint32Array.from(pieces, ({ element }) => element);
    this.bytes = Uint32Array.from(pieces, ({ byte }) => byte);
    this.shifts = Uint8Array.from(pieces, ({ shift }) => shift);
    this.masks = Uint8Array.from(pieces, ({ mask }) => mask);
    this.places = Uint8Array.from(pieces, ({ place }) => place);
  }

  write(values: Uint8Array, codes: Uint8Array, start: number): void {
    const { elements, bytes, shifts, masks, places } = this;
    for (let i = 0; i < bytes.length; i++)
      codes[start + bytes[i]] |= ((values[elements[i]] >> places[i]) & masks[i]) << shifts[i];
  }

  /** Gives the dot product of `query` and the code at `start`. */
  productWith(query: Float64Array): (codes: Uint8Array, start: number) => number {
    const { bytes, shifts, masks } = this;
    const weights = Float64Array.from(this.elements, (element, i) => query[element] * 2 ** this.places[i]);
    return (codes, start) => {
      let sum = 0;
      for (let i = 0; i < bytes.length; i++) sum += weights[i] * ((codes[start + bytes[i]] >> shifts[i]) & masks[i]);
      return sum;
    };
  }
}
