// Feeds the rows of a table to an index, and makes the entry of the segment that comes of it.
import { abortCheck } from "../../base/async.js";
import { idsIn } from "../../column/numbers.js";
import type { IndexRows } from "../../indices/segment.js";
import { type BuildProgress, type SegmentKind, SegmentWriter } from "../../indices/segment-writer.js";
import { type Fragment, totalLiveRows } from "../../table/fragment.js";
import { type IndexEntry, withFragments } from "../../table/index-entries.js";
import type { NewFiles } from "../../table/new-files.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { NestedColumn } from "../read/nested-column.js";
import { ROW_ADDRESS, ROW_ID } from "../read/projection.js";
import { scanRows } from "../read/scan-fragments.js";

/** Progress is reported when the stage changes, or has gone on by this share. */
const PROGRESS_STEP = 0.01;

export interface SegmentPlan {
  readonly name: string;
  readonly column: NestedColumn;
  /** Those that it will cover. */
  readonly fragments: readonly Fragment[];
  readonly holdsAddresses: boolean;
  readonly onProgress?: (progress: BuildProgress) => void;
}

/** `write` gets the rows of any of the plan's fragments from `rowsOf`. If it writes no file, the entry covers nothing. */
export async function newSegment(
  snapshot: Snapshot,
  files: NewFiles,
  { name, column, fragments, holdsAddresses, onProgress }: SegmentPlan,
  write: (out: SegmentWriter, rowsOf: (fragments: readonly Fragment[]) => IndexRows) => Promise<SegmentKind>,
): Promise<IndexEntry> {
  const { signal } = files.options;
  const pause = abortCheck(signal, true);
  let last: BuildProgress | undefined;
  const out = new SegmentWriter(snapshot, files, (stage, done) => {
    if (stage !== last?.stage || done >= last.done + PROGRESS_STEP || (done === 1 && last.done < 1)) {
      last = { stage, done };
      onProgress?.(last);
    }
    return pause();
  });
  const fields = [holdsAddresses ? ROW_ADDRESS : ROW_ID, column.root];
  const kind = await write(out, (some) => ({
    count: totalLiveRows(some),
    async *batches() {
      for await (const { batch } of scanRows(snapshot, { fields, fragments: some, signal }))
        yield { ids: idsIn(batch.children[0]), values: column.valuesIn(batch.children[1]) };
    },
  })).catch(async (error: unknown) => {
    await out.discardAll();
    throw error;
  });
  const { written } = out;
  const entry = {
    ...written,
    ...kind,
    name,
    fieldIds: [column.leaf.id],
    tableVersion: snapshot.version,
    createdAt: Date.now(),
  };
  return withFragments(entry, written.files?.length ? fragments.map(({ id }) => id) : []);
}
