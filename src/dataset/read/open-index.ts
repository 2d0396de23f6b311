// Opens the segments of an index. One that we cannot read is never an error: its rows are scanned.
import { mapLimited } from "../../base/async.js";
import { hasCode } from "../../base/errors.js";
import { Segment } from "../../indices/segment.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { CoveringSegment, TableIndex } from "./table-indices.js";

export interface OpenSegment<T> extends CoveringSegment {
  readonly files: Segment;
  /** What its kind of index makes of it. */
  readonly content: T;
}

export interface OpenIndex<T> {
  readonly name: string;
  /** None if there is a problem. */
  readonly segments: readonly OpenSegment<T>[];
  /** Why it cannot be used. */
  readonly problem?: string;
}

export async function openIndex<T>(
  snapshot: Snapshot,
  index: TableIndex,
  open: (files: Segment) => Promise<T>,
): Promise<OpenIndex<T>> {
  const { name, problem } = index;
  if (problem) return { name, segments: [], problem };
  try {
    const segments = await mapLimited(index.segments, MAX_REQUESTS_IN_FLIGHT, async (covering) => {
      const files = await Segment.of(snapshot, covering.entry);
      return { ...covering, files, content: await open(files) };
    });
    return { name, segments };
  } catch (error) {
    if (!hasCode(error, "UNSUPPORTED")) throw error;
    return { name, segments: [], problem: error.message };
  }
}
