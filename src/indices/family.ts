// What each family of indices offers to those who list, build and keep them. Searching is each family's own affair.
import type { DataType } from "../schema/types.js";
import type { IndexEntry } from "../table/index-entries.js";
import type { IndexRows, RowLookup, Segment } from "./segment.js";
import type { SegmentKind, SegmentWriter } from "./segment-writer.js";

export interface Description {
  readonly type: string;
  readonly metric?: string;
}

/** A segment that a new one replaces. `newIdOf` gives the id that each of its rows has from now on. */
export interface OldSegment {
  readonly segment: Segment;
  readonly newIdOf: RowLookup;
}

export interface Rebuild {
  /** Has the settings. It is the entry of the first old segment, if there is any. */
  readonly entry: IndexEntry;
  readonly type: DataType;
  readonly old: readonly OldSegment[];
  /** The rows that the new segment must cover, without those of the old segments that it takes over as they are. */
  rowsBesides(kept: readonly OldSegment[]): IndexRows;
}

export interface Family {
  /** From the manifest alone. */
  declared(entry: IndexEntry): Description;
  /** From its files. UNSUPPORTED if we cannot read them. */
  describe(segment: Segment): Promise<Description>;
  /** Writes no file if there is nothing to index. */
  rebuild(out: SegmentWriter, work: Rebuild): Promise<SegmentKind>;
  /** Reads all of it, and gives the ids of its rows. CORRUPT if it is damaged. */
  check(segment: Segment): Promise<Float64Array>;
}
