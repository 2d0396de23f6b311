// These read several bytes at a time, so each is tried at every size and position around its word boundaries.
import { describe, expect, it } from "vitest";
import { fixedColumn, variableColumn } from "../../src/column/column.js";
import { concatColumns, copyColumns } from "../../src/column/concat.js";
import { buildDictionary, isConstant } from "../../src/column/dictionary.js";
import { indicesOf, sliceColumn } from "../../src/column/select.js";
import { firstInvalidUtf8 } from "../../src/column/utf8.js";
import { randomBytes, seededRandom, unaligned } from "../codec/support.js";
import { range } from "../support/tables.js";

function variable(values: Uint8Array[]) {
  const offsets = new Int32Array(values.length + 1);
  for (const [i, value] of values.entries()) offsets[i + 1] = offsets[i] + value.length;
  return variableColumn(offsets, unaligned(Buffer.concat(values)));
}

/** Zeros, but for one byte. */
const withByte = (size: number, position: number, byte: number) =>
  new Uint8Array(size).map((_, i) => (i === position ? byte : 0));
const nearTwins = (size: number) => range(size + 1).map((position) => withByte(size, position, 0x80));

describe("a dictionary", () => {
  it("tells apart values that differ in one byte, or only in size", () => {
    const values = range(41).flatMap(nearTwins);
    const dictionary = buildDictionary(variable([...values, ...values]), values.length);
    expect([...(dictionary?.indices ?? [])]).toEqual([...values.keys(), ...values.keys()]);
    expect(dictionary?.values).toEqual({ ...variable(values), bytes: new Uint8Array(Buffer.concat(values)) });
  });

  it.each([1, 2, 3, 4, 7, 8, 16, 17, 32])("tells apart values of %i bytes", (width) => {
    const values = nearTwins(width);
    const column = fixedColumn(2 * values.length, width, Buffer.concat([...values, ...values]));
    expect([...(buildDictionary(column, values.length)?.indices ?? [])]).toEqual([...values.keys(), ...values.keys()]);
    expect(buildDictionary(column, values.length - 1)).toBeUndefined();
  });

  it("finds a column constant only if its last value is the same too", () => {
    expect(isConstant(fixedColumn(100, 1, new Uint8Array(100)))).toBe(true);
    expect(isConstant(fixedColumn(100, 1, withByte(100, 99, 1)))).toBe(false);
  });
});

describe("joined columns", () => {
  const whole = fixedColumn(6, 1, Uint8Array.of(0, 1, 2, 3, 4, 5));
  const slices = (...bounds: number[][]) => bounds.map(([start, end]) => sliceColumn(whole, start, end));

  it("view slices that lie end to end, unless a copy is asked for", () => {
    const pieces = slices([1, 3], [3, 5]);
    for (const join of [concatColumns, copyColumns]) {
      expect([...join(pieces).bytes]).toEqual([1, 2, 3, 4]);
      expect(join(pieces).bytes.buffer === whole.bytes.buffer).toBe(join === concatColumns);
    }
  });

  it("keep slices that are apart, out of order, or of other memory", () => {
    expect([...concatColumns(slices([0, 2], [3, 5])).bytes]).toEqual([0, 1, 3, 4]);
    expect([...concatColumns(slices([2, 4], [0, 2])).bytes]).toEqual([2, 3, 0, 1]);
    const other = sliceColumn(fixedColumn(4, 1, Uint8Array.of(6, 7, 8, 9)), 2, 4);
    expect([...concatColumns([...slices([0, 2]), other]).bytes]).toEqual([0, 1, 8, 9]);
  });
});

it("finds the flags that are set, however few or many", () => {
  const random = seededRandom(1);
  for (const length of range(70)) {
    for (const odds of [1, 2, 20]) {
      const flags = unaligned(randomBytes(random, length, odds).map((byte) => Number(byte === 0)));
      expect([...indicesOf(flags)]).toEqual(range(length).filter((i) => flags[i] === 1));
    }
  }
});

it("finds a byte that is not UTF-8 wherever it lies", () => {
  for (const size of [...range(40), 4096 + 37]) {
    const found = nearTwins(size).map((value) => firstInvalidUtf8(variable([value])));
    expect(found).toEqual([...range(size).map(() => 0), -1]);
  }
});
