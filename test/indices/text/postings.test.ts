import { describe, expect, it } from "vitest";
import { ByteBuffer, uintBytes } from "../../../src/base/bytes.js";
import {
  decodeDocumentPositions,
  decodeSharedPositions,
  encodeSharedPositions,
} from "../../../src/indices/text/positions.js";
import { decodePostings, encodePostings } from "../../../src/indices/text/postings.js";
import { expectCode, survivesDamage } from "../../codec/support.js";
import { Random } from "../../support/random.js";
import { range } from "../../support/tables.js";

const FORMAT_1 = { blockSize: 128, hasVarintTail: false } as const;
const FORMAT_2 = { blockSize: 128, hasVarintTail: true } as const;
const FORMAT_3 = { blockSize: 256, hasVarintTail: true } as const;
const COUNTS = [0, 1, 127, 128, 129, 256, 1000];

const u32 = (...values: number[]) => Uint32Array.from(values);
const repeated = (byte: number, count: number) => new Array<number>(count).fill(byte);

function ascending(random: Random, count: number) {
  let last = -1;
  return new Uint32Array(count).map(() => (last += random.between(1, random.pick([1, 9, 100_000]))));
}

function randomPostings(count: number) {
  const random = new Random(count);
  const frequencies = new Uint32Array(count).map(() => random.between(1, random.chance(0.02) ? 400 : 3));
  const positions = Uint32Array.from([...frequencies].flatMap((frequency) => [...ascending(random, frequency)]));
  return { docs: ascending(random, count), frequencies, positions };
}

function blocksOf(docs: Uint32Array, frequencies: Uint32Array) {
  const [out, ends] = [new ByteBuffer(1), [0]];
  encodePostings(docs, frequencies, range(8, 1), out, () => ends.push(out.length));
  return ends.slice(1).map((end, i) => out.bytes.slice(ends[i], end));
}

describe("postings", () => {
  /** Documents 5 to 260, with a frequency of 1 but for the fourth. */
  const patched = Uint8Array.of(5, 0, 0, 0, 1, 254, ...repeated(255, 31), 1, 1, ...repeated(255, 32), 3, 100);

  it("have known bytes", () => {
    const postings = { docs: u32(3, 303), frequencies: u32(1, 2) };
    expect(blocksOf(postings.docs, postings.frequencies)).toEqual([Uint8Array.of(0, 0, 128, 63, 3, 172, 2, 1, 2)]);
    expect(decodePostings([uintBytes(4, 0, 3, 303, 1, 2)], 2, FORMAT_1)).toEqual(postings);
    expect(decodePostings([patched, Uint8Array.of(172, 2, 7)], 257, FORMAT_3)).toEqual({
      docs: u32(...range(256, 5), 300),
      frequencies: u32(1, 1, 1, 201, ...repeated(1, 252), 7),
    });
  });

  it.each(COUNTS)("round-trip %i documents", (count) => {
    const { docs, frequencies } = randomPostings(count);
    expect(decodePostings(blocksOf(docs, frequencies), count, FORMAT_2)).toEqual({ docs, frequencies });
  });

  it("refuse wrong counts, orders and frequencies", () => {
    const { docs, frequencies } = randomPostings(300);
    const blocks = blocksOf(docs, frequencies);
    for (const count of [0, 299, 301, 2 ** 32 - 1])
      expectCode("CORRUPT", () => decodePostings(blocks, count, FORMAT_2));
    expectCode("CORRUPT", () => decodePostings([blocks[1], blocks[0], blocks[2]], 300, FORMAT_2));
    expectCode("CORRUPT", () => decodePostings([uintBytes(4, 0, 3, 3, 1, 1)], 2, FORMAT_1));
    expectCode("CORRUPT", () => decodePostings([uintBytes(4, 0, 3, 0)], 1, FORMAT_1));
    expectCode("CORRUPT", () => decodePostings([Uint8Array.of(255, 255, 255, 255, 15, 1, 1, 1)], 2, FORMAT_3));
    survivesDamage(blocks[0], (block) => decodePostings([block], 128, FORMAT_2));
    survivesDamage(blocks[2], (block) => decodePostings([block], 44, FORMAT_2));
    survivesDamage(patched, (block) => decodePostings([block], 256, FORMAT_3));
  });
});

describe("positions", () => {
  /** Positions 5 to 132. */
  const fullBlock = Uint8Array.of(5, 0, 0, 0, 1, 254, ...repeated(255, 15));

  it("have known bytes", () => {
    const out = new ByteBuffer();
    expect(encodeSharedPositions(u32(2, 302, 1), u32(2, 1), out)).toEqual([0]);
    expect([...out.view()]).toEqual([2, 172, 2, 1]);
    expect(decodeDocumentPositions([uintBytes(4, 130), fullBlock, uintBytes(4, 200, 300)])).toEqual(
      u32(...range(128, 5), 200, 300),
    );
  });

  it.each(COUNTS)("round-trip %i documents, after other bytes", (count) => {
    const { frequencies, positions } = randomPostings(count);
    const out = new ByteBuffer(1);
    out.appendUint(3, 7);
    const offsets = u32(...encodeSharedPositions(positions, frequencies, out));
    expect(decodeSharedPositions(out.view().subarray(3), offsets, frequencies, 128)).toEqual(positions);
  });

  it("refuse what does not match the posting list", () => {
    const { frequencies, positions } = randomPostings(200);
    const out = new ByteBuffer();
    const offsets = u32(...encodeSharedPositions(positions, frequencies, out));
    expectCode("CORRUPT", () => decodeSharedPositions(out.view(), u32(0), frequencies, 128));
    expectCode("CORRUPT", () => decodeSharedPositions(out.view(), u32(0, 1), frequencies, 128));
    expectCode("CORRUPT", () => decodeSharedPositions(out.view(), u32(0), u32(2 ** 32 - 1), 128));
    expectCode("CORRUPT", () => decodeDocumentPositions([]));
    expectCode("CORRUPT", () => decodeDocumentPositions([uintBytes(4, 2 ** 32 - 1), fullBlock]));
    expectCode("CORRUPT", () => decodeDocumentPositions([uintBytes(4, 2), uintBytes(4, 9, 8)]));
    survivesDamage(out.view(), (bytes) => decodeSharedPositions(bytes, offsets, frequencies, 128));
    survivesDamage(fullBlock, (block) => decodeDocumentPositions([uintBytes(4, 128), block]));
  });
});
