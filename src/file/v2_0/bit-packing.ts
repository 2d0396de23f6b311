// The two kinds of bit-packing that early releases wrote in 2.0 pages, on request.
import { allocate, concatBytes } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { type pb, toNumber } from "../../base/protobuf.js";
import { BLOCK_VALUES, packedBlockBytes, unpackBlock, wordBitsOf } from "../../codec/fastlanes.js";
import { type FixedColumn, fixedColumn } from "../../column/column.js";
import { countIn, type Range } from "../../column/ranges.js";
import type { Fetch } from "../../store/fetcher.js";
import { fetchSpan, type Span } from "../stored-file.js";

/** Values follow one another, least significant bit first. A signed one is widened with copies of its top bit. */
export async function readBitPacked(
  encoding: pb.v2_0.Bitpacked.$Properties,
  fetch: Fetch,
  span: Span,
  ranges: readonly Range[],
): Promise<FixedColumn> {
  const [packedBits, bits] = [toNumber(encoding.packedBits ?? 0), wordBitsOf(toNumber(encoding.unpackedBits ?? 0))];
  if (packedBits < 1 || packedBits > bits) throw corrupt(`values of ${bits} bits cannot be packed in ${packedBits}`);
  const pieces = ranges.map(async ({ start, end }) => {
    const packed = await fetchSpan(
      fetch,
      span,
      Math.floor((start * packedBits) / 8),
      Math.ceil((end * packedBits) / 8),
    );
    const out = allocate(((end - start) * bits) / 8);
    for (let at = 0, from = (start * packedBits) % 8; at < out.length; from += packedBits) {
      const top = from + packedBits - 1;
      const sign = encoding.signed && (packed[top >>> 3] >> (top & 7)) & 1 ? 0xff : 0;
      for (let done = 0; done < bits; done += 8) {
        const bit = from + done;
        const mask = (1 << Math.max(0, Math.min(8, packedBits - done))) - 1;
        out[at++] = (((packed[bit >>> 3] | (packed[(bit >>> 3) + 1] << 8)) >> (bit & 7)) & mask) | (sign & ~mask);
      }
    }
    return out;
  });
  return fixedColumn(countIn(ranges), bits / 8, concatBytes(await Promise.all(pieces)));
}

/** Whole FastLanes blocks, the last one padded. */
export async function readFastLanes(
  encoding: pb.v2_0.FastLanes.$Properties,
  fetch: Fetch,
  span: Span,
  ranges: readonly Range[],
): Promise<FixedColumn> {
  const [packedBits, bits] = [toNumber(encoding.packedBits ?? 0), wordBitsOf(toNumber(encoding.unpackedBits ?? 0))];
  const [packedBlock, width] = [packedBlockBytes(packedBits), bits / 8];
  const pieces = ranges.map(async ({ start, end }) => {
    const [first, last] = [Math.floor(start / BLOCK_VALUES), Math.ceil(end / BLOCK_VALUES)];
    const packed = await fetchSpan(fetch, span, first * packedBlock, last * packedBlock);
    const out = allocate((last - first) * BLOCK_VALUES * width);
    for (let i = 0; i < last - first; i++) {
      unpackBlock(bits, packedBits, packed.subarray(i * packedBlock), out.subarray(i * BLOCK_VALUES * width));
    }
    return out.subarray((start - first * BLOCK_VALUES) * width, (end - first * BLOCK_VALUES) * width);
  });
  return fixedColumn(countIn(ranges), width, concatBytes(await Promise.all(pieces)));
}
