import { describe, expect, it } from "vitest";
import { FsstDecoder, type Strings } from "../../src/codec/fsst.js";
import { FsstEncoder } from "../../src/codec/fsst-encoder.js";
import { trainFsst } from "../../src/codec/fsst-train.js";
import { digest, expectCode, fromBase64, randomBytes, seededRandom, survivesDamage, vectors } from "./support.js";

function join(values: (string | Uint8Array)[], firstOffset: number = 0): Strings {
  const parts = values.map((value) => Buffer.from(value));
  const offsets = new Int32Array(parts.length + 1).fill(firstOffset);
  for (const [index, part] of parts.entries()) offsets[index + 1] = offsets[index] + part.length;
  return { bytes: Buffer.concat([Buffer.alloc(firstOffset), ...parts]), offsets };
}

function expectStrings(actual: Strings, values: (string | Uint8Array)[]): void {
  const expected = join(values);
  expect(digest(actual.bytes)).toBe(digest(expected.bytes));
  expect(digest(actual.offsets)).toBe(digest(expected.offsets));
}

function expectRoundTrip(values: (string | Uint8Array)[], encoder?: FsstEncoder): void {
  const { bytes, offsets } = join(values, 5);
  const chosen = encoder ?? trainFsst(bytes, offsets);
  const encoded = chosen.encode(bytes, offsets);
  expect(encoded.offsets[0]).toBe(0);
  const decoded = new FsstDecoder(chosen.symbolTable).decode(encoded.bytes, encoded.offsets);
  expectStrings(decoded, values);
  expect(decoded.bytes.buffer.byteLength).toBeLessThanOrEqual(decoded.bytes.length * 1.25);
}

describe("FSST decoding", () => {
  it.each(["fsst", "fsstUncompressed"] as const)("reads Lance's strings: %s", (name) => {
    const { table, bytes, offsets, strings } = vectors[name];
    expect(fromBase64(table)[3]).toBe(name === "fsst" ? 1 : 0);
    expectStrings(new FsstDecoder(fromBase64(table)).decode(fromBase64(bytes), Int32Array.from(offsets)), strings);
  });

  it("survives damage to the table and to the codes", () => {
    const table = fromBase64(vectors.fsst.table);
    const bytes = fromBase64(vectors.fsst.bytes);
    const offsets = Int32Array.from(vectors.fsst.offsets);
    survivesDamage(table, (damaged) => new FsstDecoder(damaged).decode(bytes, offsets));
    survivesDamage(bytes, (damaged) => {
      const inRange = offsets.filter((offset) => offset <= damaged.length);
      new FsstDecoder(table).decode(damaged, inRange.length > 0 ? inRange : Int32Array.of(0));
    });
  });

  it("refuses unknown codes and strings that end in an escape", () => {
    const decoder = new FsstDecoder(new FsstEncoder(["a"]).symbolTable);
    expectCode("CORRUPT", () => decoder.decode(Uint8Array.of(0, 1), Int32Array.of(0, 2)));
    expectCode("CORRUPT", () => decoder.decode(Uint8Array.of(0, 255), Int32Array.of(0, 2)));
    expectCode("CORRUPT", () => decoder.decode(Uint8Array.of(255, 0), Int32Array.of(0, 1, 2)));
  });

  it("keeps the bits of symbols that read as NaN", () => {
    const symbols = ["\x01\0\0\0\0\0\xf0\x7f", "\xff".repeat(8)];
    expectRoundTrip([Buffer.from(symbols.join(""), "latin1")], new FsstEncoder(symbols));
  });

  it("reads escapes that straddle its windows", () => {
    expectRoundTrip(["a", "b".repeat(8192), "", "b".repeat(40_000)], new FsstEncoder(["a"]));
  });
});

describe("FSST encoding", () => {
  const random = seededRandom(1);
  const words = vectors.fsst.strings.flatMap((text) => text.split(" "));
  const sentences = Array.from({ length: 4000 }, () =>
    Array.from({ length: random(10) }, () => words[random(words.length)]).join(" "),
  );

  it("compresses about as well as Lance", () => {
    const training = join(sentences);
    const { bytes, offsets } = join(vectors.fsst.strings);
    const encoded = trainFsst(training.bytes, training.offsets).encode(bytes, offsets);
    const nativeBytes = vectors.fsst.offsets[vectors.fsst.strings.length] - vectors.fsst.offsets[0];
    expect(encoded.bytes.length).toBeLessThanOrEqual(nativeBytes * 1.1);
  });

  it.each<[string, (string | Uint8Array)[]]>([
    ["no strings", []],
    ["empty strings", ["", "", ""]],
    ["sentences", sentences],
    ["one long string", [sentences.join(" ")]],
    ["noise", Array.from({ length: 2000 }, () => randomBytes(random, random(40)))],
    ["zeros and ones", Array.from({ length: 5000 }, () => randomBytes(random, random(20), 2))],
    ["noise, then repetition", [randomBytes(random, 40_000), "ab".repeat(200_000)]],
    ["repetition, then noise", ["ab".repeat(200_000), randomBytes(random, 40_000)]],
  ])("round-trips %s", (_, values) => {
    expectRoundTrip(values);
  });

  it("matches no symbol across the end of a string", () => {
    expectRoundTrip(["abc", "d", "a", "bcd", "abcd"], new FsstEncoder(["abcd", "ab"]));
  });

  it("matches no symbol across the ends of many short strings, or in a slot that is empty", () => {
    const short = Array.from({ length: 20_000 }, () => "a".repeat(random(11)));
    expectRoundTrip(short, new FsstEncoder(["aaaaaaaa", "aa"]));
    expectRoundTrip([new Uint8Array(20), Uint8Array.of(1, 0, 0, 0, 0, 0, 0, 0), "aaaaaaaa"], new FsstEncoder([]));
  });

  it("lets encoders take turns", () => {
    const encoders = [new FsstEncoder(["abc", "d"]), new FsstEncoder(["d", "bcd"])];
    for (const encoder of [...encoders, ...encoders]) expectRoundTrip(["abcd", "bcd"], encoder);
  });
});
