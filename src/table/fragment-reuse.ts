// A native compaction may leave index files as they are, and record in an entry of its own where the rows went.
import { lastAtOrBelow } from "../base/binary-search.js";
import { corrupt, hasCode, unsupported } from "../base/errors.js";
import { decodeMessage, pb, toNumber } from "../base/protobuf.js";
import { decodeWideRoaring } from "../codec/wide-roaring.js";
import { startsOf } from "../column/ranges.js";
import { inFile } from "../file/stored-file.js";
import { addressOf, fragmentAt, NO_ROW } from "./fragment.js";
import { fileSizeIn, type IndexEntry, uuidOf } from "./index-entries.js";
import type { Snapshot } from "./snapshot.js";

const ENTRY_NAME = "__lance_frag_reuse";

/** The rows of some fragments that were not deleted, in order of address, went into others. */
class Move {
  readonly oldIds: number[];
  readonly newIds: number[];
  private readonly starts: number[];
  private addresses: Float64Array | undefined;

  constructor(private readonly group: pb.FragmentReuse.Group.$Properties) {
    const { oldFragments, newFragments } = group;
    [this.oldIds, this.newIds] = [oldFragments, newFragments].map((all) =>
      (all ?? []).map(({ id }) => toNumber(id ?? 0)),
    );
    this.starts = startsOf((newFragments ?? []).map(({ physicalRows }) => toNumber(physicalRows ?? 0)));
  }

  follow(address: number): number {
    const rowCount = this.starts[this.newIds.length];
    this.addresses ??= this.decode(rowCount);
    const rank = lastAtOrBelow(this.addresses, address);
    if (this.addresses[rank] !== address) return NO_ROW;
    const place = lastAtOrBelow(this.starts, rank);
    return addressOf(this.newIds[place], rank - this.starts[place]);
  }

  private decode(rowCount: number): Float64Array {
    try {
      const addresses = decodeWideRoaring(this.group.movedRows ?? new Uint8Array(8), rowCount);
      if (addresses.length !== rowCount) throw corrupt("its rows do not match its fragments");
      return addresses;
    } catch (error) {
      if (!hasCode(error, "CORRUPT")) throw error;
      throw corrupt(`The record of moved rows, "${ENTRY_NAME}", is damaged: ${error.message}`, error);
    }
  }
}

/** Fragment ids are never given twice, so this applies to any segment, whether it was made before the moves or after. */
export class FragmentReuse {
  private readonly byOldId = new Map<number, Move>();

  /** `moves` are oldest first. */
  private constructor(private readonly moves: readonly Move[]) {
    for (const move of moves) for (const id of move.oldIds) this.byOldId.set(id, move);
  }

  /** UNSUPPORTED if rows moved in a way that we cannot follow. */
  static async of(snapshot: Snapshot, entries: readonly IndexEntry[]): Promise<FragmentReuse> {
    const entry = entries.find(({ name }) => name === ENTRY_NAME);
    if (!entry) return new FragmentReuse([]);
    const content = entry.indexVersion ? undefined : await contentOf(snapshot, entry);
    if (!content || content.$unknowns?.length)
      throw unsupported("a compaction moved rows in a way that is not supported");
    const groups = (content.versions ?? []).flatMap((version) => version.groups ?? []);
    return new FragmentReuse(groups.map((group) => new Move(group)));
  }

  /** Adds the fragments that were made only of those which a segment claims. */
  extend(claimed: Set<number>): Set<number> {
    for (const { oldIds, newIds } of this.moves)
      if (oldIds.every((id) => claimed.has(id))) for (const id of newIds) claimed.add(id);
    return claimed;
  }

  /** Where the row of an address is now, or NO_ROW. */
  follow(address: number): number {
    let current = address;
    for (let steps = 0; steps < this.moves.length; steps++) {
      const move = this.byOldId.get(fragmentAt(current));
      if (!move) break;
      current = move.follow(current);
    }
    return current;
  }
}

async function contentOf(
  snapshot: Snapshot,
  entry: IndexEntry,
): Promise<pb.FragmentReuse.Content.$Properties | undefined> {
  const { inline, external } = decodeMessage(
    pb.FragmentReuse,
    entry.details?.value ?? new Uint8Array(),
    "The record of moved rows",
  );
  if (!external?.path) return inline ?? undefined;
  const [folder, path] = [await snapshot.indicesFolder(entry), `${uuidOf(entry)}/${external.path}`];
  const length = toNumber(external.size ?? 0) || fileSizeIn(entry, external.path);
  return inFile(folder, path, async () => {
    const { bytes } = await folder.readExisting(path, { offset: toNumber(external.offset ?? 0), length });
    return decodeMessage(pb.FragmentReuse.Content, bytes, "its record of moved rows");
  });
}
