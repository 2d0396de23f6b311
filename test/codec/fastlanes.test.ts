import { describe, expect, it } from "vitest";
import {
  BLOCK_VALUES,
  bitWidthOf,
  packBlock,
  packedBlockBytes,
  unpackBlock,
  unpackWord,
  type WordBits,
} from "../../src/codec/fastlanes.js";
import { digest, expectCode, unaligned, vectors } from "./support.js";

function toWords(wordBits: WordBits, values: bigint[]): Uint8Array {
  const wordBytes = wordBits / 8;
  const wide = new Uint8Array(BigUint64Array.from(values).buffer);
  return unaligned(wide.filter((_, at) => at % 8 < wordBytes));
}

const SCRAMBLED = Array.from({ length: BLOCK_VALUES }, (_, index) =>
  BigInt.asUintN(64, BigInt(index + 1) ** 3n * 0x9e3779b97f4a7c15n),
);

function referenceValues(wordBits: WordBits, bitWidth: number): Uint8Array {
  const values = SCRAMBLED.map((value) => value >> BigInt(64 - bitWidth));
  return toWords(wordBits, values);
}

function junk(length: number): Uint8Array {
  return unaligned(new Uint8Array(length).fill(0xee));
}

describe.each<WordBits>([8, 16, 32, 64])("FastLanes with %i-bit words", (wordBits) => {
  const blockBytes = (BLOCK_VALUES * wordBits) / 8;

  it("packs every width to the bytes Lance writes, and unpacks them", () => {
    for (let bitWidth = wordBits; bitWidth >= 1; bitWidth--) {
      const values = referenceValues(wordBits, bitWidth);
      expect(bitWidthOf(wordBits, values)).toBe(bitWidth);
      const packed = junk(packedBlockBytes(bitWidth));
      packBlock(wordBits, bitWidth, values, packed);
      expect(digest(packed), `width ${bitWidth}`).toBe(vectors.fastlanes[wordBits][bitWidth - 1]);

      // Leaves other values in the scratch space, so that unpacking cannot pass by doing nothing.
      packBlock(wordBits, wordBits, junk(blockBytes), junk(blockBytes));
      const out = junk(blockBytes);
      unpackBlock(wordBits, bitWidth, packed, out);
      expect(digest(out), `width ${bitWidth}`).toBe(digest(values));

      out.fill(0);
      for (let i = 0; i < BLOCK_VALUES; i++) unpackWord(wordBits, bitWidth, packed, 0, i, out, (i * wordBits) / 8);
      expect(digest(out), `width ${bitWidth}, word by word`).toBe(digest(values));
    }
  });

  it("unpacks width 0 to zeros and writes nothing past the block", () => {
    const out = junk(blockBytes + 1);
    unpackBlock(wordBits, 0, junk(5), out);
    expect(out.findIndex((byte) => byte !== 0)).toBe(blockBytes);
  });

  it("drops bits above the width and writes nothing past the block", () => {
    const packed = junk(packedBlockBytes(3) + 1);
    packBlock(wordBits, 3, toWords(wordBits, Array(BLOCK_VALUES + 1).fill(-8n)), packed);
    expect(packed.findIndex((byte) => byte !== 0)).toBe(packedBlockBytes(3));
  });

  it("finds the widest value at any position", () => {
    expect(bitWidthOf(wordBits, new Uint8Array(0))).toBe(0);
    for (let position = 0; position < 15; position++) {
      const values = Array.from({ length: 15 }, (_, index) => (index === position ? 1n << BigInt(wordBits - 2) : 1n));
      expect(bitWidthOf(wordBits, toWords(wordBits, values))).toBe(wordBits - 1);
    }
  });

  it("refuses impossible widths and short blocks", () => {
    for (const bitWidth of [-1, 1.5, wordBits + 1]) {
      expectCode("CORRUPT", () => unpackBlock(wordBits, bitWidth, junk(9000), junk(blockBytes)));
    }
    expectCode("CORRUPT", () => unpackBlock(wordBits, 2, junk(255), junk(blockBytes)));
  });
});
