// The one place where the ids that an index proposes become rows of a version, for every kind of index.
//
// A row's place is an address with the position of its fragment in the version, so places sort as a scan gives rows.
// An id counts only if its row is live, and now lies in a fragment that the segment covers. Index files keep the rows
// that were deleted, and the old values of those that were updated.
import { mapLimited } from "../../base/async.js";
import { isAmong, lastAtOrBelow } from "../../base/binary-search.js";
import { idsIn } from "../../column/numbers.js";
import { positionsIn } from "../../column/ranges.js";
import type { RowLookup } from "../../indices/segment.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { addressOf, type Fragment, fragmentAt, NO_ROW, rowAt } from "../../table/fragment.js";
import { decodeRowIds } from "../../table/row-ids.js";
import type { Snapshot } from "../../table/snapshot.js";
import { FragmentReader } from "./fragment-reader.js";
import { ROW_ID } from "./projection.js";
import { type RowFilter, scanRows } from "./scan-fragments.js";
import type { CoveringSegment } from "./table-indices.js";

const firstPlaces = new WeakMap<Snapshot, Map<Fragment, number>>();
const lookups = new WeakMap<CoveringSegment["fragments"], RowLookup>();

/** The place of the fragment's first row. */
export function firstPlaceOf(snapshot: Snapshot, fragment: Fragment): number {
  const places = firstPlaces.get(snapshot) ?? new Map(snapshot.state.fragments.map((one, i) => [one, addressOf(i, 0)]));
  firstPlaces.set(snapshot, places);
  return places.get(fragment) ?? Number.NaN;
}

/** Gives the place of each id in the segment, or NO_ROW. */
export async function placesOf(snapshot: Snapshot, segment: CoveringSegment): Promise<RowLookup> {
  const lookup =
    lookups.get(segment.fragments) ?? (await (segment.holdsAddresses ? byAddress : byStableId)(snapshot, segment));
  lookups.set(segment.fragments, lookup);
  return lookup;
}

async function byAddress(snapshot: Snapshot, { fragments, reuse }: CoveringSegment): Promise<RowLookup> {
  const byId = new Map(
    await mapLimited(fragments, MAX_REQUESTS_IN_FLIGHT, async (fragment) => {
      const [first, deleted] = [firstPlaceOf(snapshot, fragment), await snapshot.deletedRows(fragment)];
      return [fragment.id, { first, deleted, rows: fragment.physicalRows }] as const;
    }),
  );
  return (id) => {
    const address = reuse ? reuse.follow(id) : id;
    const fragment = byId.get(fragmentAt(address));
    const row = rowAt(address);
    if (!fragment || row >= fragment.rows) return NO_ROW;
    const { first, deleted } = fragment;
    return isAmong(deleted, row) ? NO_ROW : first + row;
  };
}

/** Live rows whose ids count up, as their places do. */
interface Run {
  readonly id: number;
  readonly place: number;
  length: number;
}

async function runsIn(snapshot: Snapshot, fragment: Fragment): Promise<Run[]> {
  const reader = await FragmentReader.open(snapshot, fragment, [ROW_ID]);
  const ids = fragment.rowIds?.length
    ? decodeRowIds(fragment)
    : idsIn((await reader.read([ROW_ID], [{ start: 0, end: fragment.physicalRows }])).children[0]);
  for (const row of reader.deletedRows) ids[row] = Number.NaN;
  const [first, runs]: [number, Run[]] = [firstPlaceOf(snapshot, fragment), []];
  for (let row = 0; row < ids.length; row++) {
    if (row > 0 && ids[row] === ids[row - 1] + 1) runs[runs.length - 1].length++;
    else if (!Number.isNaN(ids[row])) runs.push({ id: ids[row], place: first + row, length: 1 });
  }
  return runs;
}

async function byStableId(snapshot: Snapshot, { fragments }: CoveringSegment): Promise<RowLookup> {
  const runs = (await mapLimited(fragments, MAX_REQUESTS_IN_FLIGHT, (fragment) => runsIn(snapshot, fragment)))
    .flat()
    .sort((a, b) => a.id - b.id);
  const [starts, places, lengths] = (["id", "place", "length"] as const).map((key) =>
    Float64Array.from(runs, (run) => run[key]),
  );
  return (id) => {
    const run = lastAtOrBelow(starts, id);
    return run >= 0 && id - starts[run] < lengths[run] ? places[run] + id - starts[run] : NO_ROW;
  };
}

/** A set of rows, with a bit for each row of the fragments that have any. */
export class PlaceSet {
  size = 0;
  private readonly bits: (Uint8Array | undefined)[] = [];

  constructor(private readonly snapshot: Snapshot) {}

  /** The place must be new to the set. */
  add(place: number): void {
    const [position, row] = [fragmentAt(place), rowAt(place)];
    const bits =
      this.bits[position] ?? new Uint8Array(Math.ceil(this.snapshot.state.fragments[position].physicalRows / 8));
    this.bits[position] = bits;
    bits[row >>> 3] |= 1 << (row & 7);
    this.size++;
  }

  has(place: number): boolean {
    const [bits, row] = [this.bits[fragmentAt(place)], rowAt(place)];
    return bits !== undefined && (bits[row >>> 3] & (1 << (row & 7))) !== 0;
  }

  /** Ascending. */
  toArray(): number[] {
    const places: number[] = [];
    for (const [position, bits = []] of this.bits.entries())
      for (let byte = 0; byte < bits.length; byte++)
        for (let bit = 0; bits[byte] >> bit > 0; bit++)
          if ((bits[byte] >> bit) & 1) places.push(addressOf(position, 8 * byte + bit));
    return places;
  }

  /** Lets only the rows of this set through. */
  restrict(lookUp: RowLookup): RowLookup {
    return (id) => {
      const place = lookUp(id);
      return place !== NO_ROW && this.has(place) ? place : NO_ROW;
    };
  }
}

export async function matchingPlaces(
  snapshot: Snapshot,
  filter: RowFilter,
  fragments: readonly Fragment[],
  signal: AbortSignal | undefined,
): Promise<PlaceSet> {
  const places = new PlaceSet(snapshot);
  for await (const { reader, ranges } of scanRows(snapshot, { fields: [], filter, fragments, signal })) {
    const first = firstPlaceOf(snapshot, reader.fragment);
    for (const row of positionsIn(ranges)) places.add(first + row);
  }
  return places;
}
