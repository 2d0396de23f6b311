// The rules for the files of indices, and for what the manifest says of them.
import { abortable } from "../base/async.js";
import { hasCode } from "../base/errors.js";
import { toNumber } from "../base/protobuf.js";
import { PlaceSet, placesOf } from "../dataset/read/row-places.js";
import { type CoveringSegment, indicesOf, type TableIndex } from "../dataset/read/table-indices.js";
import { loadFamily } from "../dataset/search/families.js";
import type { Description } from "../indices/family.js";
import { Segment } from "../indices/segment.js";
import { fragmentAt, NO_ROW, rowAt } from "../table/fragment.js";
import {
  claimedFragments,
  familyOf,
  INDICES_FOLDER,
  type IndexEntry,
  isSystemIndex,
  uuidOf,
} from "../table/index-entries.js";
import { readIndices } from "../table/manifest-file.js";
import type { Snapshot } from "../table/snapshot.js";
import type { Findings, Place } from "./findings.js";
import { inBranch, indexSectionOf } from "./verify-manifest.js";

interface Depth {
  readonly deep?: boolean;
  /** Whether the fragments of the version are sound, so that ids can be turned into rows. */
  readonly isReadable: boolean;
  readonly signal?: AbortSignal;
}

/** Checks the entries that no earlier version had. */
export async function checkIndexFiles(snapshot: Snapshot, findings: Findings, depth: Depth): Promise<void> {
  const section = indexSectionOf(snapshot.table, snapshot.manifest);
  const entries = await findings.attempt("index-section", section, async () => {
    const all = await readIndices(snapshot.manifest, depth.signal);
    for (const entry of all) if (!isSystemIndex(entry)) claimedFragments(entry);
    return all;
  });
  const unchecked = (entries ?? []).filter((entry) => findings.isNew("index entry", ...claimsOf(entry)));
  if (unchecked.length === 0) return;
  const whole = new Set<string>();
  for (const entry of unchecked)
    if (await checkListedFiles(snapshot, entry, findings, depth.signal)) whole.add(uuidOf(entry));
  // With the entries decoded, only the record of moved rows is left to fail.
  for (const index of (await findings.attempt("moved-rows", section, () => indicesOf(snapshot))) ?? [])
    for (const covering of index.segments.filter(({ entry }) => whole.has(uuidOf(entry))))
      await checkSegment(snapshot, index, covering, findings, depth);
}

/** All that an entry says of its files. Its fragments are left out, since they change from version to version. */
function claimsOf(entry: IndexEntry): unknown[] {
  const { baseId, indexVersion, details, files } = entry;
  const sizes = files?.map(({ path, size }) => `${path} ${size}`);
  return [uuidOf(entry), baseId, indexVersion, details?.typeUrl, details?.value?.join(), sizes];
}

/** The start of a file of the segment, or its folder. */
function placeIn({ table }: Snapshot, entry: IndexEntry, name = ""): Place {
  const path = `${INDICES_FOLDER}/${uuidOf(entry)}${name && `/${name}`}`;
  return { file: typeof entry.baseId === "number" ? path : inBranch(table, path), offset: 0 };
}

/** Whether all are as the entry says. This needs no knowledge of the kind of index. */
async function checkListedFiles(
  snapshot: Snapshot,
  entry: IndexEntry,
  findings: Findings,
  signal?: AbortSignal,
): Promise<boolean> {
  let isWhole = true;
  for (const { path, size } of entry.files ?? []) {
    const place = placeIn(snapshot, entry, path ?? "");
    const isRight = await findings.attempt("index-file", place, async () => {
      const { folder } = await Segment.of(snapshot, entry);
      const [found, recorded] = [await folder.read(path ?? "", { suffix: 1 }, { signal }), toNumber(size ?? 0)];
      if (found && (recorded === 0 || found.size === recorded)) return true;
      const problem = found ? `has ${found.size} bytes, but should have ${recorded}` : "is missing";
      findings.add("index-file", place, `this file of the index "${entry.name}" ${problem}`);
      return false;
    });
    isWhole &&= isRight === true;
  }
  return isWhole;
}

async function checkSegment(
  snapshot: Snapshot,
  index: TableIndex,
  covering: CoveringSegment,
  findings: Findings,
  { deep, isReadable, signal }: Depth,
): Promise<void> {
  const { entry } = covering;
  const familyName = familyOf(entry) || index.family;
  const family = await loadFamily(familyName);
  if (!family) return;
  const section = indexSectionOf(snapshot.table, snapshot.manifest);
  const segment = await findings.attempt("index-section", section, () => Segment.of(snapshot, entry));
  if (!segment) return;
  /** Undefined if the files are damaged, or are in a layout that we do not read. */
  const read = <T>(work: Promise<T>): Promise<T | undefined> =>
    abortable(work, signal).catch((error: unknown) => {
      if (hasCode(error, "CORRUPT")) {
        const { name, problem } = blame(segment, error.message);
        findings.add("index-segment", placeIn(snapshot, entry, name), problem);
      } else if (!hasCode(error, "UNSUPPORTED")) throw error;
      return undefined;
    });

  const stored = await read(family.describe(segment));
  if (!stored) return;
  const declared = await findings.attempt("index-details", section, async () => family.declared(entry));
  if (declared && contradicts(declared, stored, familyName))
    findings.add(
      "index-details",
      section,
      `the index "${index.name}" is said to be ${phraseOf(declared)}, but its files in ${uuidOf(entry)} are ${phraseOf(stored)}`,
    );
  if (!deep || !findings.isNew("index segment", uuidOf(entry))) return;
  const ids = await read(family.check(segment));
  // An index on a list, such as one of several vectors, may have an entry for each item.
  if (ids && isReadable && !index.problem && index.column?.leaf.type.kind !== "list")
    await checkRepeats(snapshot, covering, ids, findings);
}

/** The file of the segment that a message names, if any, and what it says of it. */
function blame({ folder }: Segment, message: string): { name?: string; problem: string } {
  const [, name, rest] = /^\/(\S+) (.*)$/s.exec(message.split(folder.label)[1] ?? "") ?? [];
  if (!name) return { problem: message };
  return { name, problem: rest.startsWith("is damaged: ") ? rest.replace("is damaged: ", "") : `it ${rest}` };
}

/** The entries of early releases name no metric, and no type but their family. */
function contradicts(declared: Description, stored: Description, familyName: string): boolean {
  const isOtherType = declared.type !== familyName && declared.type !== stored.type;
  return isOtherType || (declared.metric !== undefined && declared.metric !== stored.metric);
}

function phraseOf({ type, metric }: Description): string {
  return metric ? `${type} by ${metric}` : type;
}

async function checkRepeats(
  snapshot: Snapshot,
  covering: CoveringSegment,
  ids: Float64Array,
  findings: Findings,
): Promise<void> {
  const { entry, holdsAddresses } = covering;
  const section = indexSectionOf(snapshot.table, snapshot.manifest);
  await findings.attempt(holdsAddresses ? "moved-rows" : "row-ids", section, async () => {
    const [placeOf, seen] = [await placesOf(snapshot, covering), new PlaceSet(snapshot)];
    for (const id of ids) {
      const place = placeOf(id);
      if (place === NO_ROW) continue;
      if (seen.has(place)) {
        const row = `row ${rowAt(place)} of fragment ${snapshot.state.fragments[fragmentAt(place)].id}`;
        return findings.add("index-rows", placeIn(snapshot, entry), `the index "${entry.name}" has ${row} twice`);
      }
      seen.add(place);
    }
  });
}
