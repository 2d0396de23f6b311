// The indices of one version, and the fragments that each of their segments covers.
import { hasCode } from "../../base/errors.js";
import type { Fragment } from "../../table/fragment.js";
import { FragmentReuse } from "../../table/fragment-reuse.js";
import {
  claimedFragments,
  familyOf,
  type IndexEntry,
  isSystemIndex,
  mayHoldAddresses,
} from "../../table/index-entries.js";
import { readIndices } from "../../table/manifest-file.js";
import type { Snapshot } from "../../table/snapshot.js";
import { NestedColumn } from "./nested-column.js";

export interface CoveringSegment {
  readonly entry: IndexEntry;
  /** Those of this version. Never none. */
  readonly fragments: readonly Fragment[];
  /** False if its rows go by their stable ids. */
  readonly holdsAddresses: boolean;
  readonly reuse: FragmentReuse | undefined;
}

export interface TableIndex {
  readonly name: string;
  /** Such as "vector" or "btree". */
  readonly family: string;
  /** Undefined if it is not on one field that lies outside any list. */
  readonly column: NestedColumn | undefined;
  readonly entries: readonly IndexEntry[];
  /** An entry that covers nothing is left out, since it may have no files. */
  readonly segments: readonly CoveringSegment[];
  /** Why it cannot be trusted, whatever its files hold. */
  readonly problem: string | undefined;
}

/** An address of a later fragment is no exact number. */
const MAX_FRAGMENT_ID = 2 ** 21;

const known = new WeakMap<Snapshot, readonly TableIndex[]>();

export async function indicesOf(snapshot: Snapshot): Promise<readonly TableIndex[]> {
  const indices = known.get(snapshot) ?? (await describeAll(snapshot));
  known.set(snapshot, indices);
  return indices;
}

async function describeAll(snapshot: Snapshot): Promise<TableIndex[]> {
  const { schema, fragments, nextFragmentId } = snapshot.state;
  const all = await readIndices(snapshot.manifest);
  let shared = nextFragmentId > MAX_FRAGMENT_ID ? "the table has had too many fragments" : undefined;
  const reuse = await FragmentReuse.of(snapshot, all).catch((error: unknown) => {
    if (!hasCode(error, "UNSUPPORTED")) throw error;
    shared = error.message;
    return undefined;
  });
  const names = new Set(all.flatMap((entry) => (isSystemIndex(entry) ? [] : (entry.name ?? ""))));
  return [...names].map((name) => {
    const entries = all.filter((entry) => (entry.name ?? "") === name);
    const fieldIds = entries[0].fieldIds ?? [];
    const column = fieldIds.length === 1 ? NestedColumn.withId(schema.fields, fieldIds[0]) : undefined;
    const segments = entries.flatMap((entry) => {
      const claimed = claimedFragments(entry);
      reuse?.extend(claimed);
      const covered = fragments.filter(({ id }) => claimed.has(id));
      const holdsAddresses = !snapshot.hasStableRowIds || (familyOf(entry) !== "" && mayHoldAddresses(entry));
      return covered.length > 0 ? { entry, fragments: covered, holdsAddresses, reuse } : [];
    });
    const covered = segments.flatMap((segment) => segment.fragments);
    const own = !column
      ? "it is not on one column or struct field"
      : new Set(covered).size < covered.length
        ? "two of its segments claim the same fragment"
        : undefined;
    // Early releases left the details out.
    const family = familyOf(entries[0]) || (column?.leaf.type.kind === "fixedList" ? "vector" : "unknown");
    return { name, family, column, entries, segments, problem: shared ?? own };
  });
}

/** The fragments that none of the segments covers. */
export function uncovered(fragments: readonly Fragment[], segments: readonly CoveringSegment[]): Fragment[] {
  const covered = new Set(segments.flatMap((segment) => segment.fragments));
  return fragments.filter((fragment) => !covered.has(fragment));
}

export function coveredBy(indices: readonly TableIndex[]): Fragment[] {
  return [...new Set(indices.flatMap(({ segments }) => segments.flatMap(({ fragments }) => fragments)))];
}
