// The gate for feature flags. A manifest has one set that readers must understand, and one for writers.
import { unsupported } from "../base/errors.js";
import { type IndexEntry, mayHoldAddresses } from "./index-entries.js";

export const Flag = {
  deletions: 1n << 0n,
  stableRowIds: 1n << 1n,
  earlyV2: 1n << 2n,
  config: 1n << 3n,
  basePaths: 1n << 4n,
  noTransactionFile: 1n << 5n,
  coveringIndex: 1n << 7n,
  mixedFileVersions: 1n << 8n,
  taggedFragmentReuse: 1n << 10n,
  managedBlobs: 1n << 14n,
  hiddenLineage: 1n << 11n,
  /**
   * For writers. Although row ids are stable, some index holds addresses, so it does not cover the fragment that a row
   * moves to. Our changes add a fragment to such an index only with files that have its addresses.
   */
  addressIndices: 1n << 18n,
} as const;

const WRITERS_ONLY = Flag.config | Flag.noTransactionFile | Flag.addressIndices;
const KNOWN = Object.values(Flag).reduce((all, flag) => all | flag);

/** By bit, the features that we know of but do not implement. */
const NAMES: Readonly<Record<number, string>> = {
  6: "data overlays",
  9: "a fragment reuse index with stable row ids",
  12: "a fragment tree",
  13: "independent covering fields",
};

export interface Flags {
  readonly reader: bigint;
  readonly writer: bigint;
}

export function checkFlags(flags: bigint, action: "read" | "write to", table: string): void {
  const names: string[] = [];
  for (let bit = 0, rest = flags & ~KNOWN; rest > 0n; bit++, rest >>= 1n) {
    if (rest & 1n) names.push(`${NAMES[bit] ?? "an unknown feature"} (flag bit ${bit})`);
  }
  if (names.length > 0) throw unsupported(`Cannot ${action} ${table}: it uses ${names.join(" and ")}`);
}

export function withFlag({ reader, writer }: Flags, flag: bigint, isSet = true): Flags {
  const readerFlag = flag & ~WRITERS_ONLY;
  return isSet
    ? { reader: reader | readerFlag, writer: writer | flag }
    : { reader: reader & ~flag, writer: writer & ~flag };
}

export function hasFlag({ reader, writer }: Flags, flag: bigint): boolean {
  return ((reader | writer) & flag) !== 0n;
}

/** For a change that removes indices, and leaves these. */
export function flagsForIndices(flags: Flags, left: readonly IndexEntry[]): Flags {
  return left.some(mayHoldAddresses) ? flags : withFlag(flags, Flag.addressIndices, false);
}
