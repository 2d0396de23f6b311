// The message that says how values are compressed.
import { unsupported } from "../../base/errors.js";
import { choiceOf, pb, required, toNumber } from "../../base/protobuf.js";
import type { Scheme } from "../compression.js";

export type Encoding = pb.v2_1.Encoding.$Properties;

export function flat(bits: number): Encoding {
  return { flat: { bitsPerValue: bits } };
}

export function variable(large: boolean): Encoding {
  return { variable: { offsets: flat(large ? 64 : 32) } };
}

export function general(scheme: Scheme, values: Encoding): Encoding {
  const { LZ4, ZSTD } = pb.v2_1.Compression.Scheme;
  return { general: { compression: { scheme: scheme === "lz4" ? LZ4 : ZSTD }, values } };
}

export function inner(encoding: Encoding | null | undefined): Encoding {
  return required(encoding, "a part of an encoding");
}

/** The width of values that must be stored plainly. */
export function flatBits(encoding: Encoding | null | undefined): number {
  const { flat } = inner(encoding);
  if (!flat || flat.compression) throw unknownEncoding(inner(encoding), "in place of plain values");
  return toNumber(flat.bitsPerValue ?? 0);
}

export function schemeOf(compression: pb.v2_1.Compression.$Properties | null | undefined): Scheme {
  if (compression?.scheme === pb.v2_1.Compression.Scheme.LZ4) return "lz4";
  if (compression?.scheme === pb.v2_1.Compression.Scheme.ZSTD) return "zstd";
  throw unsupported(`The compression scheme ${compression?.scheme} is not supported`);
}

export function unknownEncoding(encoding: Encoding, where: string): Error {
  return unsupported(`The encoding ${choiceOf(encoding)} is not supported ${where}`);
}
