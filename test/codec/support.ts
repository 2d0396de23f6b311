import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { LanceError, type LanceErrorCode } from "../../src/base/errors.js";

export interface CompressedVector {
  name: string;
  bytes: string;
  length: number;
  digest: string;
}

export interface FsstVector {
  table: string;
  offsets: number[];
  bytes: string;
  strings: string[];
}

interface Vectors {
  fastlanes: Record<number, string[]>;
  fsst: FsstVector;
  fsstUncompressed: FsstVector;
  byteStreamSplit: { width: number; values: string; streams: string }[];
  lz4Blocks: CompressedVector[];
  lz4Frames: CompressedVector[];
  zstd: CompressedVector[];
  roaring: { name: string; ranges: [start: number, stop: number, step: number][]; runs: boolean; bytes: string }[];
}

/** Bytes written by the reference implementations; see fixtures/generate.py. */
export const vectors: Vectors = JSON.parse(readFileSync(new URL("fixtures/vectors.json", import.meta.url), "utf8"));

/** A copy at an odd address, with other bytes on both sides. */
export function unaligned(bytes: Uint8Array): Uint8Array {
  const padded = new Uint8Array(bytes.length + 16).fill(0xa5);
  padded.set(bytes, 3);
  return padded.subarray(3, 3 + bytes.length);
}

export function fromBase64(text: string): Uint8Array {
  return unaligned(Buffer.from(text, "base64"));
}

export function digest(bytes: ArrayBufferView): string {
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return createHash("sha256").update(plain).digest("hex").slice(0, 16);
}

/** Draws integers from 0 up to, and not including, the bound. */
export type Random = (bound: number) => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function randomBytes(random: Random, length: number, alphabetSize: number = 256): Uint8Array {
  return new Uint8Array(length).map(() => random(alphabetSize));
}

export function expectCode(code: LanceErrorCode, action: () => unknown): void {
  expect(action).toThrow(expect.objectContaining({ name: "LanceError", code }));
}

/** Decodes damaged copies, each of which must give data or a LanceError. Half of the damage goes to the header. */
export function survivesDamage(bytes: Uint8Array, decode: (damaged: Uint8Array) => unknown, rounds = 200): void {
  const random = seededRandom(bytes.length);
  for (let round = 0; round < rounds; round++) {
    const damaged = unaligned(round % 5 === 0 ? bytes.subarray(0, random(bytes.length)) : bytes);
    for (let edits = 1 + random(3); edits > 0; edits--) {
      damaged[random(random(2) === 0 ? 16 : damaged.length)] = [0, 255, random(256), random(256)][random(4)];
    }
    try {
      decode(damaged);
    } catch (error) {
      if (!(error instanceof LanceError)) throw error;
    }
  }
}
