// The segments of a version's indices, and their files.
import { mapLimited } from "../base/async.js";
import { toNumber } from "../base/protobuf.js";
import { loadFamily } from "../dataset/search/families.js";
import { Segment } from "../indices/segment.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import { claimedFragments, familyOf, type IndexEntry, isSystemIndex, uuidOf } from "../table/index-entries.js";
import { readIndices } from "../table/manifest-file.js";
import type { Snapshot } from "../table/snapshot.js";

export interface SegmentReport {
  /** Names its folder in `_indices`. */
  readonly uuid: string;
  /** The ids that its entry claims. Some may be gone. */
  readonly fragments: number[];
  readonly bytes: number;
  readonly files: { readonly path: string; readonly bytes: number }[];
}

export interface IndexReport {
  readonly name: string;
  /** As the manifest gives it. */
  readonly type: string;
  readonly bytes: number;
  readonly segments: SegmentReport[];
}

const totalOf = (parts: readonly { bytes: number }[]): number => parts.reduce((sum, { bytes }) => sum + bytes, 0);

/** Early releases do not record the files, so their folder is listed where the store can. */
async function filesOf(snapshot: Snapshot, entry: IndexEntry): Promise<SegmentReport["files"]> {
  if (entry.files?.length)
    return entry.files.map(({ path, size }) => ({ path: path ?? "", bytes: toNumber(size ?? 0) }));
  const { folder } = await Segment.of(snapshot, entry);
  const objects = folder.canList ? (await folder.list("")).objects : [];
  return objects.map(({ path, size }) => ({ path, bytes: size }));
}

/** The entries in which the native engine keeps state of its own are left out. */
export async function inspectIndices(snapshot: Snapshot): Promise<IndexReport[]> {
  const entries = (await readIndices(snapshot.manifest)).filter((entry) => !isSystemIndex(entry));
  const reports = await mapLimited(entries, MAX_REQUESTS_IN_FLIGHT, async (entry): Promise<SegmentReport> => {
    const files = await filesOf(snapshot, entry);
    return { uuid: uuidOf(entry), fragments: [...claimedFragments(entry)], bytes: totalOf(files), files };
  });
  const firsts = entries.filter(({ name }, i) => entries.findIndex((other) => other.name === name) === i);
  return Promise.all(
    firsts.map(async (first) => {
      const family = familyOf(first) || "unknown";
      const segments = reports.filter((_, i) => entries[i].name === first.name);
      const type = (await loadFamily(family))?.declared(first).type ?? family;
      return { name: first.name ?? "", type, bytes: totalOf(segments), segments };
    }),
  );
}
