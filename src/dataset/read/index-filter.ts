// Asks scalar indices which rows a filter may keep.
import { lastAtOrBelow } from "../../base/binary-search.js";
import { hasCode, unsupported } from "../../base/errors.js";
import { nullColumn } from "../../column/column.js";
import { searchBitmap } from "../../indices/scalar/bitmap.js";
import { searchBtree } from "../../indices/scalar/btree.js";
import * as families from "../../indices/scalar/families.js";
import type { Found } from "../../indices/scalar/value-test.js";
import type { Segment } from "../../indices/segment.js";
import { type Fragment, NO_ROW } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { Narrowing } from "./narrowing.js";
import { type OpenSegment, openIndex } from "./open-index.js";
import { firstPlaceOf, placesOf } from "./row-places.js";
import type { Candidates, Narrowed } from "./scan-fragments.js";
import { indicesOf, type TableIndex } from "./table-indices.js";

export { Narrower } from "./narrowing.js";

type Leaf = Extract<Narrowing, { column: unknown }>;

/** Ascending, and none twice. */
function union(a: Uint32Array, b: Uint32Array): Uint32Array {
  const all = new Uint32Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    all[count] = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (a[i] === all[count]) i++;
    if (b[j] === all[count]) j++;
  }
  return all.subarray(0, count);
}

function among(rows: Uint32Array, others: Uint32Array, isWanted: boolean): Uint32Array {
  let at = 0;
  return rows.filter((row) => {
    while (at < others.length && others[at] < row) at++;
    return (others[at] === row) === isWanted;
  });
}

/** Undefined stands for all rows. */
function combine(kind: "and" | "or", parts: readonly (Candidates | undefined)[]): Candidates | undefined {
  const known = parts.filter((part) => part !== undefined);
  if (known.length < (kind === "or" ? parts.length : 1)) return undefined;
  const rows = known.map((part) => part.rows).reduce((a, b) => (kind === "or" ? union(a, b) : among(a, b, true)));
  return { rows, areExact: parts.every((part) => part?.areExact) };
}

/** The indices that may answer a test, the cheaper kind first. */
function indicesFor({ kind, column }: Leaf, indices: readonly TableIndex[]): TableIndex[] {
  return (kind === "items" ? ["labellist"] : ["bitmap", "btree"]).flatMap((family) =>
    indices.filter((index) => index.family === family && index.column?.leaf.id === column.leaf.id),
  );
}

/**
 * Under a null struct, the native engine may index whatever value the field's buffer holds. Such a row can be proposed
 * for any test, and be missing among the nulls.
 */
function mayHideNulls({ column }: Leaf): boolean {
  return column.path.slice(0, -1).some(({ nullable }) => nullable);
}

function search(leaf: Leaf, { family }: TableIndex, files: Segment, signal: AbortSignal | undefined): Found {
  if (leaf.kind === "values" && mayHideNulls(leaf) && leaf.test.select(nullColumn(leaf.test.type, 1)).length > 0)
    throw unsupported("it cannot tell where the struct around its field is null");
  return leaf.kind === "values" && family === "btree"
    ? searchBtree(files, leaf.test, signal)
    : searchBitmap(files, leaf.test, signal);
}

class IndexFilter {
  readonly notes = new Set<string>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly indices: readonly TableIndex[],
    private readonly fragments: ReadonlySet<Fragment>,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async candidatesOf(narrowing: Narrowing): Promise<Map<Fragment, Candidates>> {
    const found = new Map<Fragment, Candidates>();
    if ("column" in narrowing) {
      for (const index of indicesFor(narrowing, this.indices)) await this.ask(index, narrowing, found);
    } else if (narrowing.kind !== "other" && this.mayServe(narrowing)) {
      const parts = await Promise.all(narrowing.parts.map((part) => this.candidatesOf(part)));
      for (const fragment of new Set(parts.flatMap((part) => [...part.keys()]))) {
        const both = combine(
          narrowing.kind,
          parts.map((part) => part.get(fragment)),
        );
        if (both) found.set(fragment, both);
      }
    }
    return found;
  }

  private mayServe(narrowing: Narrowing): boolean {
    if (narrowing.kind === "other") return false;
    if ("column" in narrowing) return indicesFor(narrowing, this.indices).length > 0;
    return narrowing.parts[narrowing.kind === "or" ? "every" : "some"]((part) => this.mayServe(part));
  }

  /** Adds the fragments that `found` still lacks. */
  private async ask(index: TableIndex, leaf: Leaf, found: Map<Fragment, Candidates>): Promise<void> {
    const family =
      index.family === "btree" ? families.btree : index.family === "bitmap" ? families.bitmap : families.labellist;
    const needed = index.segments.filter(({ fragments }) =>
      fragments.some((one) => this.fragments.has(one) && !found.has(one)),
    );
    const { segments, problem } = await openIndex(this.snapshot, { ...index, segments: needed }, family.describe);
    if (problem) this.notes.add(`index "${index.name}" is not used: ${problem}`);
    const askSegment = async (segment: OpenSegment<{ type: string }>): Promise<void> => {
      const ids = await search(leaf, index, segment.files, this.signal);
      const use = ids ? `(${segment.content.type}) finds the rows` : "is not used: too much of it matches";
      this.notes.add(`index "${index.name}" ${use}`);
      if (ids) await this.addRows(segment, ids, leaf, found);
    };
    await Promise.all(
      segments.map((segment) =>
        askSegment(segment).catch((error: unknown) => {
          // A test may fail on a value that a scan never meets: that of a deleted row, or one that AND has ruled out.
          if (!hasCode(error, "UNSUPPORTED") && !hasCode(error, "INVALID_INPUT")) throw error;
          this.notes.add(`index "${index.name}" is not used: ${error.message}`);
        }),
      ),
    );
  }

  private async addRows(
    segment: OpenSegment<unknown>,
    ids: Float64Array,
    leaf: Leaf,
    found: Map<Fragment, Candidates>,
  ): Promise<void> {
    const placeOf = await placesOf(this.snapshot, segment);
    const places = ids
      .map((id) => placeOf(id))
      .sort()
      .filter((place, i, all) => place !== NO_ROW && place !== all[i - 1]);
    for (const fragment of segment.fragments) {
      const first = firstPlaceOf(this.snapshot, fragment);
      const [start, end] = [first, first + fragment.physicalRows].map((place) => lastAtOrBelow(places, place - 1) + 1);
      // Making a Uint32Array keeps the lower half of each place.
      const rows = new Uint32Array(places.subarray(start, end));
      if (leaf.kind === "values" || !leaf.isNegated) found.set(fragment, { rows, areExact: !mayHideNulls(leaf) });
      else {
        const live = among(
          new Uint32Array(fragment.physicalRows).map((_, row) => row),
          await this.snapshot.deletedRows(fragment),
          false,
        );
        // A null list fails the test and its negation, which only the rows can tell.
        found.set(fragment, { rows: among(live, rows, false), areExact: false });
      }
    }
  }
}

export async function narrowWithIndices(
  snapshot: Snapshot,
  narrowing: Narrowing,
  fragments: readonly Fragment[],
  signal: AbortSignal | undefined,
): Promise<Narrowed> {
  const filter = new IndexFilter(snapshot, await indicesOf(snapshot), new Set(fragments), signal);
  return { candidates: await filter.candidatesOf(narrowing), notes: [...filter.notes] };
}
