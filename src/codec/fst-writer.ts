// Writes the finite state transducer that fst.ts reads, for keys that are numbered in byte order.
//
// An edge's output is the number of keys that come before it under its node. That does not depend on the way to the
// node, so keys that end alike can share their nodes.
import { ByteBuffer } from "../base/bytes.js";
import {
  COMMON_LABELS,
  EDGE_TO_NEXT,
  FINAL,
  FORMAT,
  FstNode,
  HEADER_BYTES,
  LOW_BITS,
  MAX_EDGES_WITHOUT_TABLE,
  ONE_EDGE,
} from "./fst.js";

const MAX_SLOT_BITS = 18;

/** Maps each key to its position. The keys must be distinct and in byte order. */
export function encodeFst(keys: readonly Uint8Array[]): Uint8Array {
  const writer = new NodeWriter(keys.length);
  // For the open node at each depth: the first key through it, and where its edges start among the pending ones.
  const firstKeys = [0];
  const firstEdges = [0];
  const close = (depth: number): number => writer.write(firstEdges[depth], keys[firstKeys[depth]]?.length === depth);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const shared = index > 0 ? sharedLength(keys[index - 1], key) : 0;
    for (let depth = shared + 1; depth <= key.length; depth++) {
      firstKeys[depth] = index;
      firstEdges[depth] = writer.pending;
    }
    const kept = index + 1 < keys.length ? sharedLength(key, keys[index + 1]) : 0;
    for (let depth = key.length; depth > kept; depth--) {
      writer.addEdge(key[depth - 1], close(depth), firstKeys[depth] - firstKeys[depth - 1]);
    }
  }
  const root = close(0);
  const { out } = writer;
  out.appendUint(8, keys.length);
  out.appendUint(8, root);
  out.appendUint(4, checksumOf(out.view()));
  return out.view();
}

function sharedLength(before: Uint8Array, after: Uint8Array): number {
  let length = 0;
  while (length < before.length && before[length] === after[length]) length++;
  if (length === after.length || before[length] > after[length]) throw new RangeError("Keys are not in byte order");
  return length;
}

function widthOf(value: number): number {
  return (39 - Math.clz32(value)) >> 3;
}

class NodeWriter {
  readonly out = new ByteBuffer();
  /** The edges of the open nodes form a stack, with those of the deepest on top. */
  pending = 0;
  private readonly labels: number[] = [];
  private readonly targets: number[] = [];
  private readonly outputs: number[] = [];
  /** By hash, the address of the last such node. One that is forgotten is only written once more. */
  private readonly slots: Uint32Array;
  private readonly written = new FstNode();

  constructor(keyCount: number) {
    this.slots = new Uint32Array(2 ** Math.min(MAX_SLOT_BITS, 36 - Math.clz32(keyCount)));
    this.out.appendUint(HEADER_BYTES, FORMAT);
  }

  addEdge(label: number, target: number, output: number): void {
    this.labels[this.pending] = label;
    this.targets[this.pending] = target;
    this.outputs[this.pending++] = output;
  }

  /** Takes the edges from `first` off the stack, and gives the address of a node that has them. */
  write(first: number, isFinal: boolean): number {
    const end = this.pending;
    this.pending = first;
    if (first === end && isFinal) return 0;
    let hash = isFinal ? 256 : 0;
    for (let i = first; i < end; i++) {
      hash = Math.imul(Math.imul(hash ^ this.labels[i], 0x85ebca6b) ^ this.targets[i], 0x9e3779b1);
    }
    const slot = (hash >>> (32 - MAX_SLOT_BITS)) & (this.slots.length - 1);
    if (!this.isWrittenAt(this.slots[slot], first, end, isFinal)) {
      if (end - first === 1 && !isFinal) this.appendOneEdge(this.labels[first], this.targets[first]);
      else this.appendEdges(first, end, isFinal);
      this.slots[slot] = this.out.length - 1;
    }
    return this.slots[slot];
  }

  /** Outputs need no comparing, since they follow from the targets. */
  private isWrittenAt(address: number, first: number, end: number, isFinal: boolean): boolean {
    const { written } = this;
    written.moveTo(this.out.bytes, address);
    if (written.isFinal !== isFinal || written.edgeCount !== end - first) return false;
    for (let i = first; i < end; i++) {
      if (written.label(i - first) !== this.labels[i] || written.target(i - first) !== this.targets[i]) return false;
    }
    return true;
  }

  private appendOneEdge(label: number, target: number): void {
    const { out } = this;
    const distance = target === 0 ? 0 : out.length - target;
    if (distance !== 1) {
      const width = widthOf(distance | 1);
      out.appendUint(width, distance);
      out.appendUint(1, width << 4);
    }
    const common = COMMON_LABELS.indexOf(String.fromCharCode(label)) + 1;
    if (common === 0) out.appendUint(1, label);
    out.appendUint(1, (distance === 1 ? EDGE_TO_NEXT : ONE_EDGE) | common);
  }

  private appendEdges(first: number, end: number, isFinal: boolean): void {
    const { out, labels, targets, outputs } = this;
    const count = end - first;
    const bottom = out.length;
    let distanceWidth = 1;
    let outputWidth = 0;
    for (let i = first; i < end; i++) {
      if (targets[i] !== 0) distanceWidth = Math.max(distanceWidth, widthOf(bottom - targets[i]));
      outputWidth = Math.max(outputWidth, widthOf(outputs[i]));
    }
    if (isFinal) out.appendUint(outputWidth, 0);
    for (let i = end - 1; i >= first; i--) out.appendUint(outputWidth, outputs[i]);
    for (let i = end - 1; i >= first; i--) out.appendUint(distanceWidth, targets[i] === 0 ? 0 : bottom - targets[i]);
    for (let i = end - 1; i >= first; i--) out.appendUint(1, labels[i]);
    if (count > MAX_EDGES_WITHOUT_TABLE) {
      const table = new Uint8Array(256).fill(255);
      for (let i = first; i < end; i++) table[labels[i]] = i - first;
      out.append(table);
    }
    out.appendUint(1, count === 0 ? 0 : (distanceWidth << 4) | outputWidth);
    const low = count <= LOW_BITS ? count : 0;
    if (low === 0) out.appendUint(1, count === 256 ? 1 : count);
    out.appendUint(1, (isFinal ? FINAL : 0) | low);
  }
}

/** CRC-32C, masked as in Snappy's frames. */
function checksumOf(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, byte) => {
    let entry = byte;
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0x82f63b78 : 0);
    return entry;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return (((~crc >>> 15) | (~crc << 17)) + 0xa282ead8) >>> 0;
}
