// The one door to the generated protobuf code.
import { bytesOf, concatBytes } from "./bytes.js";
import { corrupt, invalidInput } from "./errors.js";
import { Long, protobuf } from "./protobuf-runtime.js";

export { lance as pb } from "./generated/proto.js";

/** A 64-bit field as protobufjs holds it. */
export type WireInt = number | Long;

const LENGTH_DELIMITED = 2;

/** Decodes a message and keeps its unknown fields, so that encoding it again loses nothing. */
export function decodeMessage<T>(type: { decode(reader: protobuf.Reader): T }, bytes: Uint8Array, what: string): T {
  const reader = protobuf.Reader.create(bytes);
  reader.discardUnknown = false;
  try {
    return type.decode(reader);
  } catch (error) {
    throw corrupt(`${what} cannot be decoded`, error);
  }
}

/**
 * Takes a repeated field of messages out of a message, without decoding either. Gives the other fields, and where each
 * item starts and ends, in pairs.
 */
export function splitMessage(bytes: Uint8Array, field: number, what: string): { rest: Uint8Array; bounds: number[] } {
  const reader = protobuf.Reader.create(bytes);
  const rest: Uint8Array[] = [];
  const bounds: number[] = [];
  try {
    while (reader.pos < bytes.length) {
      const start = reader.pos;
      const tag = reader.uint32();
      if (tag === ((field << 3) | LENGTH_DELIMITED)) {
        const length = reader.uint32();
        bounds.push(reader.pos, reader.pos + length);
        reader.skip(length);
      } else rest.push(bytes.subarray(start, reader.skipType(tag & 7).pos));
    }
  } catch (error) {
    throw corrupt(`${what} cannot be decoded`, error);
  }
  return { rest: concatBytes(rest), bounds };
}

/** protobufjs would write such a string as bytes that are not UTF-8, and no reader could decode the message. */
class CheckedWriter extends protobuf.Writer {
  override string(text: string): protobuf.Writer {
    if (!/\p{Surrogate}/u.test(text)) return super.string(text);
    throw invalidInput(`${JSON.stringify(text)} holds half of a surrogate pair, which UTF-8 cannot express`);
  }
}

export function encodeMessage<T>(
  type: { encode(message: T, writer: protobuf.Writer): protobuf.Writer },
  message: NoInfer<T>,
): Uint8Array {
  return bytesOf(type.encode(message, new CheckedWriter()).finish());
}

/** A count, size or position. */
export function toNumber(value: WireInt): number {
  const number = typeof value === "number" ? value : (value.high >>> 0) * 2 ** 32 + (value.low >>> 0);
  if (number > Number.MAX_SAFE_INTEGER) throw corrupt(`a count or position of ${number} is impossibly large`);
  return number;
}

/** An id or a set of flags, which may use all 64 bits. */
export function toBigInt(value: WireInt): bigint {
  return typeof value === "number" ? BigInt(value) : (BigInt(value.high >>> 0) << 32n) | BigInt(value.low >>> 0);
}

/** protobufjs silently writes 0 for a bigint, so one must pass through here. */
export function fromBigInt(value: bigint): Long {
  return Long.fromBigInt(value, value >= 0n);
}

export function required<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw corrupt(`${what} is missing`);
  return value;
}

/** Names the member that is set in a message of choices, by its number if our definitions lack it. */
export function choiceOf(message: { $unknowns?: Uint8Array[] }): string {
  const unknown = message.$unknowns?.[0];
  const known = Object.keys(message).find((key) => !key.startsWith("$"));
  return known ?? (unknown ? `number ${protobuf.Reader.create(unknown).uint32() >>> 3}` : "without a name");
}
