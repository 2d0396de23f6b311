// Reads a finite state transducer from bytes to numbers, in format 3 of the Rust crate `fst`.
//
//   u64 format, u64 0, the nodes, u64 key count, u64 address of the root, u32 checksum
//
// A node's address is that of its last byte, and it is read downwards. Address 0 is a final node with no edges.
//
//   11cccccc  [label]                           one edge with no output, to the node just below
//   10cccccc  [label] widths distance output    one edge
//   0fnnnnnn  [count] widths [table] labels distances outputs [final output]
//
// c numbers a common label, f marks a final node, and n counts the edges. When c or n is 0, the next byte holds it.
// `widths` has the bytes of a distance in its high half, and of an output in its low half. A distance counts down from
// the node's lowest byte, but 0 leads to address 0. A key's value is the sum of the outputs on its path.
import { readUint } from "../base/bytes.js";
import { corrupt } from "../base/errors.js";

export const FORMAT = 3;
export const HEADER_BYTES = 16;
const FOOTER_BYTES = 20;
export const ONE_EDGE = 0x80;
export const EDGE_TO_NEXT = 0xc0;
export const FINAL = 0x40;
export const LOW_BITS = 0x3f;
/** A node with more edges has a table of 256 bytes, from label to edge. */
export const MAX_EDGES_WITHOUT_TABLE = 32;
export const COMMON_LABELS = "te/oasripcnw.hlm-du012g=:bf3y5&_4v9678k%?xCDASFIBEjPTzRNM+LOqHG";

/** A view of one node, which is moved from node to node so that none costs an object. */
export class FstNode {
  isFinal = false;
  edgeCount = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private commonLabel = -1;
  private leadsToNext = false;
  private distanceWidth = 0;
  private outputWidth = 0;
  // Each group lies just below its top, with the first edge highest.
  private labelsTop = 0;
  private distancesTop = 0;
  private outputsTop = 0;
  private bottom = 0;

  moveTo(bytes: Uint8Array, address: number): void {
    this.bytes = bytes;
    if (address === 0) {
      this.isFinal = true;
      this.edgeCount = this.outputWidth = this.bottom = 0;
      return;
    }
    let at = address;
    const head = bytes[at];
    const low = head & LOW_BITS;
    let widths = 0;
    this.leadsToNext = head >= EDGE_TO_NEXT;
    this.isFinal = head < ONE_EDGE && head >= FINAL;
    this.commonLabel = head >= ONE_EDGE && low > 0 ? COMMON_LABELS.charCodeAt(low - 1) : -1;
    if (head >= ONE_EDGE) {
      this.edgeCount = 1;
      this.labelsTop = low === 0 ? at-- : at;
      if (!this.leadsToNext) widths = bytes[--at];
    } else {
      // A count of 1 needs no byte of its own, so there it stands for 256.
      this.edgeCount = low > 0 ? low : bytes[--at] === 1 ? 256 : bytes[at];
      widths = bytes[--at];
      this.labelsTop = this.edgeCount > MAX_EDGES_WITHOUT_TABLE ? at - 256 : at;
      at = this.labelsTop - this.edgeCount;
    }
    this.distanceWidth = widths >> 4;
    this.outputWidth = widths & 15;
    this.distancesTop = at;
    this.outputsTop = at - this.edgeCount * this.distanceWidth;
    this.bottom = this.outputsTop - (this.edgeCount + (this.isFinal ? 1 : 0)) * this.outputWidth;
    if (!(this.bottom >= HEADER_BYTES) || this.distanceWidth > 8 || this.outputWidth > 8) throw damaged();
  }

  label(edge: number): number {
    return this.commonLabel >= 0 ? this.commonLabel : this.bytes[this.labelsTop - 1 - edge];
  }

  /** Always below this node, so no path runs in a circle. */
  target(edge: number): number {
    if (this.leadsToNext) return this.bottom - 1;
    const distance = readUint(this.bytes, this.distancesTop - (edge + 1) * this.distanceWidth, this.distanceWidth);
    if (distance > this.bottom - HEADER_BYTES) throw damaged();
    return distance === 0 ? 0 : this.bottom - distance;
  }

  output(edge: number): number {
    return readUint(this.bytes, this.outputsTop - (edge + 1) * this.outputWidth, this.outputWidth);
  }

  finalOutput(): number {
    return readUint(this.bytes, this.bottom, this.outputWidth);
  }
}

function damaged(): Error {
  return corrupt("the dictionary of tokens is damaged");
}

/** A node on the path of a walk. */
interface Visit<S> {
  readonly node: FstNode;
  state: S;
  value: number;
  nextEdge: number;
}

export class Fst {
  /** The number of keys, as the footer states it. It bounds the work of a walk. */
  readonly size: number;
  private readonly root: number;
  private readonly node = new FstNode();

  constructor(private readonly bytes: Uint8Array) {
    const footer = bytes.length - FOOTER_BYTES;
    if (footer < HEADER_BYTES || readUint(bytes, 0, 8) !== FORMAT) throw damaged();
    this.size = readUint(bytes, footer, 8);
    this.root = readUint(bytes, footer + 8, 8);
    if (this.size > 0xffffffff || this.root !== (footer === HEADER_BYTES ? 0 : footer - 1)) throw damaged();
  }

  get(key: Uint8Array): number | undefined {
    const { bytes, node } = this;
    let value = 0;
    node.moveTo(bytes, this.root);
    for (let i = 0; i < key.length; i++) {
      let edge = 0;
      while (edge < node.edgeCount && node.label(edge) !== key[i]) edge++;
      if (edge === node.edgeCount) return undefined;
      value += node.output(edge);
      node.moveTo(bytes, node.target(edge));
    }
    return node.isFinal ? value + node.finalOutput() : undefined;
  }

  /**
   * Goes through the keys in byte order. A branch is skipped when `step` gives undefined, and the walk stops when
   * `found` gives false. `found` may keep its key.
   */
  walk<S>(
    start: S,
    step: (state: S, byte: number) => S | undefined,
    found: (state: S, key: Uint8Array, value: number) => boolean,
  ): void {
    if (this.size === 0) return;
    const path: Visit<S>[] = [];
    const key: number[] = [];
    // A few damaged nodes can spell endless keys. But each key, and each skipped branch, uses up one of those stated.
    let keysLeft = this.size;
    const enter = (address: number, state: S, value: number): boolean => {
      path[key.length] ??= { node: new FstNode(), state, value, nextEdge: 0 };
      const visit = path[key.length];
      const { node } = visit;
      node.moveTo(this.bytes, address);
      visit.state = state;
      visit.value = value;
      visit.nextEdge = 0;
      if (node.isFinal ? --keysLeft < 0 : node.edgeCount === 0) throw damaged();
      return !node.isFinal || found(state, new Uint8Array(key), value + node.finalOutput());
    };
    for (let goesOn = enter(this.root, start, 0); goesOn; ) {
      const visit = path[key.length];
      const { node } = visit;
      const edge = visit.nextEdge++;
      if (edge === node.edgeCount) {
        goesOn = key.pop() !== undefined;
        continue;
      }
      const label = node.label(edge);
      if (edge > 0 && label <= node.label(edge - 1)) throw damaged();
      const state = step(visit.state, label);
      if (state !== undefined) {
        key.push(label);
        goesOn = enter(node.target(edge), state, visit.value + node.output(edge));
      } else if (--keysLeft < 0) throw damaged();
    }
  }
}
