// What the decoders of mini-block values work on.
import { corrupt } from "../../base/errors.js";

export interface Chunk {
  readonly count: number;
  readonly buffers: readonly Uint8Array[];
}

export function firstBuffer({ buffers }: Chunk): Uint8Array {
  if (buffers.length === 0) throw corrupt("a chunk lacks one of its buffers");
  return buffers[0];
}

export function offsetWidthOf(bits: number): number {
  if (bits !== 32 && bits !== 64) throw corrupt(`offsets cannot be ${bits} bits wide`);
  return bits / 8;
}
