// Memory for what a codec produces.
import { alignUp, allocate, checkBufferSize } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";

/** Refuses a stored length that the compressed bytes could not expand to, before anything is allocated for it. */
export function checkRawLength(codec: string, rawLength: number, mostPossible: number): void {
  if (!Number.isInteger(rawLength) || rawLength < 0 || rawLength > mostPossible) {
    throw corrupt(`${codec} data cannot expand to its stated ${rawLength} bytes`);
  }
  checkBufferSize(rawLength);
}

/** The first `length` bytes: a view when little is wasted, otherwise a copy that lets the large buffer go. */
export function trimmed(bytes: Uint8Array, length: number): Uint8Array {
  return bytes.length - length <= length / 4 ? bytes.subarray(0, length) : bytes.slice(0, length);
}

/** Collects output of unknown size, guessing the total from the share of the input read so far. */
export class ProjectedOutput {
  private bytes: Uint8Array = new Uint8Array(0);
  length = 0;

  /** `progress` is above 0, and 1 for the last piece. */
  append(piece: Uint8Array, progress: number): void {
    const needed = this.length + piece.length;
    if (needed > this.bytes.length) {
      const projected = progress === 1 ? needed : Math.ceil((needed / progress) * 1.125);
      const grown = allocate(Math.max(needed, Math.min(projected, LIMITS.bufferBytes)));
      if (this.length > 0) grown.set(this.bytes.subarray(0, this.length));
      this.bytes = grown;
    }
    this.bytes.set(piece, this.length);
    this.length = needed;
  }

  finish(): Uint8Array {
    return this.length === this.bytes.length ? this.bytes : trimmed(this.bytes, this.length);
  }
}

const SLAB_BYTES = 256 * 1024;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * Zeroed bytes at a multiple of 8, for a piece of a file. Pieces are cut from shared slabs, because thousands of small
 * buffers cost more to make and to collect than to fill. Each keeps its slab alive, so none may be kept for long.
 */
export function allocatePiece(size: number): Uint8Array {
  if (slabUsed + size > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(Math.max(size, SLAB_BYTES)), 0];
  const piece = new Uint8Array(slab, slabUsed, size);
  slabUsed += alignUp(size, 8);
  return piece;
}
