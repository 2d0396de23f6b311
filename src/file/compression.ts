// General-purpose compression of a buffer, framed as Lance frames it.
//
//   LZ4    u32 raw length, then a block
//   Zstd   u64 raw length, then a frame. Early files hold the frame alone
import { concatBytes, readUint, uintBytes } from "../base/bytes.js";
import { required } from "../base/protobuf.js";
import { lz4CompressBlock, lz4DecompressBlock } from "../codec/lz4.js";
import { canCompressZstd, zstdCompress, zstdDecompress } from "../codec/zstd.js";
import { FRAME_MAGIC } from "../codec/zstd-frame.js";

export type Scheme = "lz4" | "zstd";

/** LZ4 stands in for Zstd on a runtime that cannot compress with it. */
export function availableScheme(wanted: Scheme): Scheme {
  return canCompressZstd() ? wanted : "lz4";
}

export function compress(scheme: Scheme, bytes: Uint8Array, level?: number): Uint8Array {
  if (scheme === "lz4") return concatBytes([uintBytes(4, bytes.length), lz4CompressBlock(bytes)]);
  return concatBytes([uintBytes(8, bytes.length), required(zstdCompress(bytes, level), "Zstd compression")]);
}

export function decompress(scheme: Scheme, bytes: Uint8Array): Uint8Array {
  if (bytes.length === 0) return bytes;
  if (scheme === "lz4") return lz4DecompressBlock(bytes.subarray(4), readUint(bytes, 0, 4));
  if (readUint(bytes, 0, 4) === FRAME_MAGIC) return zstdDecompress(bytes);
  return zstdDecompress(bytes.subarray(8), readUint(bytes, 0, 8));
}
