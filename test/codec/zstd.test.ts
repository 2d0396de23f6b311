import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import * as zstd from "../../src/codec/zstd.js";
import { digest, expectCode, fromBase64, randomBytes, seededRandom, survivesDamage, vectors } from "./support.js";

describe.each(["as the runtime allows", "in JavaScript"])("Zstandard %s", (variant) => {
  beforeAll(() => {
    if (variant === "in JavaScript" && "getBuiltinModule" in process) {
      vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    }
  });

  afterAll(() => {
    vi.restoreAllMocks();
  });

  it.each(vectors.zstd)("reads libzstd's output: $name", (vector) => {
    for (const rawLength of [vector.length, undefined]) {
      const raw = zstd.zstdDecompress(fromBase64(vector.bytes), rawLength);
      expect(digest(raw)).toBe(vector.digest);
      expect(raw.byteOffset).toBe(0);
      expect(raw.constructor).toBe(Uint8Array);
    }
  });

  it.each(vectors.zstd)("refuses wrong lengths and truncation: $name", (vector) => {
    const frame = fromBase64(vector.bytes);
    for (const excess of [-100, -8, -1, 1, 8, 100, 2 ** 30, 2 ** 40]) {
      expectCode("CORRUPT", () => zstd.zstdDecompress(frame, vector.length + excess));
    }
    expectCode("CORRUPT", () => zstd.zstdDecompress(frame.subarray(0, -1)));
  });

  it.each(vectors.zstd)("survives damage: $name", (vector) => {
    survivesDamage(fromBase64(vector.bytes), (damaged) => zstd.zstdDecompress(damaged, vector.length), 40);
    survivesDamage(fromBase64(vector.bytes), zstd.zstdDecompress, 40);
  });

  it("compresses exactly when it says it can", () => {
    const raw = randomBytes(seededRandom(1), 50_000, 4);
    const frame = zstd.zstdCompress(raw, 5);
    expect(frame !== undefined).toBe(zstd.canCompressZstd());
    if (frame === undefined) return;
    expect(variant).not.toBe("in JavaScript");
    expect(frame.length).toBeLessThan(raw.length / 2);
    expect(digest(zstd.zstdDecompress(frame, raw.length))).toBe(digest(raw));
  });
});
