// The codecs of Parquet pages.

import type { CompressionCodec } from "hyparquet";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { allocate, bytesOf, concatBytes, viewOf } from "../../base/bytes.js";
import { corrupt, unsupported } from "../../base/errors.js";
import { lz4DecompressBlock } from "../../codec/lz4.js";
import { checkRawLength } from "../../codec/output.js";
import { zstdDecompress } from "../../codec/zstd.js";

/** A copy of 64 bytes takes three. */
const SNAPPY_MAX_EXPANSION = 22;

export function decompress(codec: CompressionCodec, bytes: Uint8Array, rawLength: number): Uint8Array {
  // A page without values may have no bytes at all, which is not valid in any codec.
  const raw = rawLength === 0 ? bytes.subarray(0, 0) : expand(codec, bytes, rawLength);
  if (raw.length !== rawLength) throw corrupt(`a page holds ${raw.length} bytes instead of ${rawLength}`);
  return raw;
}

/** Pages may carry a CRC-32. It is checked where the runtime can compute one. */
export function checkCrc(bytes: Uint8Array, crc: number | undefined): void {
  const actual = crc === undefined ? undefined : runtimeZlib()?.crc32?.(bytes);
  if (actual !== undefined && (actual | 0) !== crc) throw corrupt("a page does not match its checksum");
}

function runtimeZlib(): typeof import("node:zlib") | undefined {
  return globalThis.process?.getBuiltinModule?.("node:zlib");
}

function expand(codec: CompressionCodec, bytes: Uint8Array, rawLength: number): Uint8Array {
  switch (codec) {
    case "UNCOMPRESSED":
      return bytes;
    case "SNAPPY": {
      checkRawLength("Snappy", rawLength, bytes.length * SNAPPY_MAX_EXPANSION);
      const raw = allocate(rawLength);
      snappyUncompress(bytes, raw);
      return raw;
    }
    case "ZSTD":
      return zstdDecompress(bytes, rawLength);
    case "LZ4_RAW":
      return lz4DecompressBlock(bytes, rawLength);
    case "LZ4":
      return expandHadoopLz4(bytes, rawLength) ?? lz4DecompressBlock(bytes, rawLength);
    case "GZIP":
    case "BROTLI": {
      const zlib = runtimeZlib();
      if (!zlib) throw cannotExpand(`${codec}, which needs node:zlib (Node 20.16 or later)`);
      const options = { maxOutputLength: rawLength };
      return bytesOf(codec === "GZIP" ? zlib.unzipSync(bytes, options) : zlib.brotliDecompressSync(bytes, options));
    }
    default:
      throw cannotExpand(codec ?? "an unknown codec");
  }
}

function cannotExpand(codec: string): Error {
  return unsupported(`it is compressed with ${codec}. Save it again with Snappy, Zstandard or LZ4`);
}

/**
 * Hadoop puts two big-endian lengths, raw and compressed, before each block. Other writers used the same codec
 * number for a bare block, for which this gives undefined.
 */
function expandHadoopLz4(bytes: Uint8Array, rawLength: number): Uint8Array | undefined {
  const view = viewOf(bytes);
  const blocks: { compressed: Uint8Array; size: number }[] = [];
  let position = 0;
  let total = 0;
  while (position + 8 <= bytes.length) {
    const size = view.getUint32(position);
    const end = position + 8 + view.getUint32(position + 4);
    blocks.push({ compressed: bytes.subarray(position + 8, end), size });
    position = end;
    total += size;
  }
  if (position !== bytes.length || total !== rawLength) return undefined;
  return concatBytes(blocks.map(({ compressed, size }) => lz4DecompressBlock(compressed, size)));
}
