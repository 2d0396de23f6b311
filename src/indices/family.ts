// What each family of indices offers to those who list, build and keep them. Searching is each family's own affair.
import type { DataType } from "../schema/types.js";
import type { IndexEntry } from "../table/index-entries.js";
import type { IndexRows, RowLookup, Segment } from "./segment.js";
import type { SegmentKind, SegmentWriter } from "./segment-writer.js";
import type { TokenizerChoice } from "./text/tokenizer-choice.js";
import type { Metric } from "./vector/distance.js";

export interface Description {
  readonly type: string;
  readonly metric?: string;
  /** Why it is not usable. */
  readonly reason?: string;
}

/** A segment that a new one replaces. `newIdOf` gives the id that each of its rows has from now on. */
export interface OldSegment {
  readonly segment: Segment;
  readonly newIdOf: RowLookup;
}

export interface Rebuild {
  /** Has the settings, and any model. */
  readonly first: Segment;
  /** Takes only the settings from `first`, which then need have no files. */
  readonly startsAnew: boolean;
  readonly type: DataType;
  readonly old: readonly OldSegment[];
  /** The rows that the new segment must cover, without those of the old segments that it takes over as they are. */
  rowsBesides(kept: readonly OldSegment[]): IndexRows;
}

/** The options of `createIndex` that shape an index. */
export interface IndexChoices {
  /** Default: "l2", or "hamming" for vectors of uint8. */
  readonly metric?: Metric;
  /** Default: the square root of the number of rows, with at least 256 rows for each. */
  readonly partitions?: number;
  /** For "ivf_pq". It must divide the dimension. Default: one for every 8 elements. */
  readonly subVectors?: number;
  /** For each sub-vector of "ivf_pq", 4 or 8 (the default). For each element of "ivf_rq", 1 (the default) to 9. */
  readonly bits?: number;
  /** For "text": also keeps where each word stands, which phrase queries need. Default: false. */
  readonly positions?: boolean;
  /** For "text": the name of a base tokenizer, or the settings that differ from the default. */
  readonly tokenizer?: TokenizerChoice;
}

/** Writes no file if there is nothing to index. */
export type Build = (out: SegmentWriter, rows: IndexRows) => Promise<SegmentKind>;

export interface Family {
  /** The choices that it takes. */
  readonly choices: readonly (keyof IndexChoices)[];
  /** Throws if a column of this type cannot have such an index. */
  prepare(column: string, type: DataType, choices: IndexChoices & { readonly type?: string }): Build;
  /** From the manifest alone. */
  declared(entry: IndexEntry): Description;
  /** From its files. UNSUPPORTED if we cannot read them. */
  describe(segment: Segment): Promise<Description>;
  /** Whether `rebuild` takes the rows of old segments from their files, and not from the table. */
  readonly copiesSegments?: boolean;
  /** Whether what a segment has learned no longer suits a table of so many rows. */
  isOutgrown?(segment: Segment, rows: number): Promise<boolean>;
  rebuild(out: SegmentWriter, work: Rebuild): Promise<SegmentKind>;
  /** Reads all of it, and gives the id of each of its rows. CORRUPT if it is damaged. */
  check(segment: Segment): Promise<Float64Array>;
}
