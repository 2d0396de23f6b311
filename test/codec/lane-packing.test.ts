import { describe, expect, it } from "vitest";
import { ByteBuffer } from "../../src/base/bytes.js";
import { appendGroup, appendVarint, IntegerReader } from "../../src/codec/lane-packing.js";
import { Random } from "../support/random.js";
import { expectCode, unaligned } from "./support.js";

describe("lane packing", () => {
  it.each([128, 256])("puts each bit of %i values in its place, at every width", (count) => {
    const random = new Random(count);
    const lanes = count / 32;
    for (let width = 0; width <= 32; width++) {
      const values = new Uint32Array(count + 1).map((_, i) => (i === 9 ? 2 ** width - 1 : random.below(2 ** width)));
      const words = new Uint32Array(width * lanes);
      for (let i = 0; i < count; i++) {
        for (let bit = 0, at = Math.floor(i / lanes) * width; bit < width; bit++, at++) {
          words[(at >> 5) * lanes + (i % lanes)] |= ((values[i + 1] >>> bit) & 1) << (at & 31);
        }
      }
      const out = new ByteBuffer(1);
      appendGroup(out, values, 1, count);
      expect(out.view()).toEqual(Uint8Array.of(width, ...new Uint8Array(words.buffer)));

      const reader = new IntegerReader(unaligned(out.view()));
      const unpacked = new Uint32Array(count + 1).fill(values[0]);
      reader.group(reader.byte(), count, unpacked, 1);
      reader.expectEnd();
      expect(unpacked).toEqual(values);
    }
  });

  it("writes and reads varints", () => {
    const values = [0, 127, 128, 300, 2 ** 32 - 1];
    const out = new ByteBuffer(1);
    for (const value of values) appendVarint(out, value);
    expect([...out.view()]).toEqual([0, 127, 128, 1, 172, 2, 255, 255, 255, 255, 15]);
    const reader = new IntegerReader(out.view());
    expect(values.map(() => reader.varint())).toEqual(values);
  });

  it("refuses what is cut short or too wide", () => {
    expectCode("CORRUPT", () => new IntegerReader(Uint8Array.of(128)).varint());
    expectCode("CORRUPT", () => new IntegerReader(Uint8Array.of(255, 255, 255, 255, 16)).varint());
    expectCode("CORRUPT", () => new IntegerReader(new Uint8Array(15)).group(1, 128, new Uint32Array(128), 0));
    expectCode("CORRUPT", () => new IntegerReader(new Uint8Array(999)).group(33, 128, new Uint32Array(128), 0));
  });
});
