import { describe, expect, it } from "vitest";
import { compareBytes, concatBytes, decodeUtf8, encodeUtf8, uintBytes } from "../../src/base/bytes.js";
import { Fst } from "../../src/codec/fst.js";
import { encodeFst } from "../../src/codec/fst-writer.js";
import { range } from "../support/tables.js";
import { expectCode, randomBytes, seededRandom, survivesDamage, unaligned } from "./support.js";

const withFrame = (nodes: number[], size: number, checksum = 0) =>
  concatBytes([
    uintBytes(8, 3, 0),
    Uint8Array.from(nodes),
    uintBytes(8, size, 15 + nodes.length),
    uintBytes(4, checksum),
  ]);

function entriesOf(fst: Fst) {
  const entries: [Uint8Array, number][] = [];
  fst.walk(
    0,
    () => 0,
    (_, key, value) => entries.push([key, value]) > 0,
  );
  return entries;
}

function randomKeys(count: number, alphabetSize: number) {
  const random = seededRandom(count);
  const keys = range(count).map(() => randomBytes(random, random(9), alphabetSize));
  return keys.sort(compareBytes).filter((key, i) => i === 0 || compareBytes(keys[i - 1], key) !== 0);
}

describe("FST", () => {
  it("writes the bytes of the native engine, checksum included", () => {
    const nodes = [0, 0x10, 0x85, 0, 0x10, 0x9a, 1, 0, 1, 4, 0x62, 0x61, 0x11, 2];
    expect(encodeFst(["aa", "bb"].map(encodeUtf8))).toEqual(withFrame(nodes, 2, 0x43330da6));
  });

  it("reads native values that are not in key order", () => {
    const nodes = [...Buffer.from("00108aca20c020c0dada20c0c5010200000178611142", "hex")];
    const entries = entriesOf(new Fst(withFrame(nodes, 3))).map(([key, value]) => [decodeUtf8(key), value]);
    expect(entries).toEqual([
      ["", 1],
      ["aa bb  cc", 0],
      ["x", 2],
    ]);
  });

  it.each<[string, Uint8Array[]]>([
    ["no key", []],
    ["only the empty key", [new Uint8Array(0)]],
    ["a very long key", [new Uint8Array(100_000).fill(7)]],
    ...[1, 32, 33, 63, 64, 255, 256].map((count): [string, Uint8Array[]] => [
      `${count} edges`,
      range(count).map((byte) => Uint8Array.of(byte)),
    ]),
    ["keys that share much", randomKeys(3000, 3)],
    ["keys that share little", randomKeys(20_000, 256)],
  ])("round-trips %s", (_, keys) => {
    const fst = new Fst(unaligned(encodeFst(keys)));
    expect(fst.size).toBe(keys.length);
    expect(entriesOf(fst).map(String)).toEqual(keys.map((key, i) => String([key, i])));
    expect(keys.map((key) => fst.get(key))).toEqual(range(keys.length));
    expect(fst.get(new Uint8Array(10))).toBeUndefined();
  });

  it("shares the ends of keys", () => {
    expect(encodeFst(range(10_000, 10_000).map((n) => encodeUtf8(`${n}`))).length).toBeLessThan(250);
  });

  it("refuses keys that repeat or are out of order", () => {
    for (const keys of ["a a", "b a", "ab a"])
      expect(() => encodeFst(keys.split(" ").map(encodeUtf8))).toThrow(RangeError);
  });

  it("skips branches, carries states and stops", () => {
    const fst = new Fst(encodeFst(["ab", "abc", "ax", "axe", "b", "c"].map(encodeUtf8)));
    const seen: string[] = [];
    fst.walk(
      "",
      (text, byte) => (byte === 0x78 ? undefined : text + String.fromCharCode(byte)),
      (text, _, value) => seen.push(`${text}${value}`) < 3,
    );
    expect(seen).toEqual(["ab0", "abc1", "b4"]);
    expect(fst.get(encodeUtf8("a"))).toBeUndefined();
  });

  it("ends a walk through more keys than are stated", () => {
    // Sixty nodes, each with two edges to the one below.
    const fst = new Fst(
      withFrame(
        range(60).flatMap((i) => [i && 1, i && 1, 0x62, 0x61, 0x10, 2]),
        1000,
      ),
    );
    expectCode("CORRUPT", () => entriesOf(fst));
    expectCode("CORRUPT", () =>
      fst.walk(
        0,
        (depth) => (depth < 50 ? depth + 1 : undefined),
        () => true,
      ),
    );
  });

  it("refuses or survives damage", () => {
    const keys = randomKeys(200, 40);
    const bytes = encodeFst(keys);
    expectCode("CORRUPT", () => new Fst(bytes.subarray(0, 30)));
    expectCode("CORRUPT", () => new Fst(bytes.subarray(0, -1)));
    expectCode("CORRUPT", () => new Fst(withFrame([9, 0x10, 0x81], 1)).get(encodeUtf8("t")));
    survivesDamage(bytes, (damaged) => entriesOf(new Fst(damaged)), 2000);
    survivesDamage(bytes, (damaged) => keys.map((key) => new Fst(damaged).get(key)), 500);
  });
});
