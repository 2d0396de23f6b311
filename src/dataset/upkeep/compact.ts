// Merges small fragments, and drops deleted rows.

import { lazily } from "../../base/async.js";
import { corrupt } from "../../base/errors.js";
import { BadValue } from "../../input/bad-value.js";
import { conformBatch } from "../../input/conform.js";
import type { Change } from "../../table/commit.js";
import { type Fragment, liveRows, totalLiveRows } from "../../table/fragment.js";
import type { NewFiles } from "../../table/new-files.js";
import { type Rewrite, rewriteChange } from "../../table/rewrite-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { MovedRows } from "../change/moved-rows.js";
import { type Checks, expecting } from "../common/check-options.js";
import { scanRows } from "../read/scan-fragments.js";
import { indicesOf } from "../read/table-indices.js";
import { DEFAULT_ROWS_PER_FILE, FragmentWriter } from "../write/fragment-writer.js";
import { commitPlanInTurn, latestOf } from "../write/redo.js";
import { fragmentsByShard } from "../write/sharding.js";
import { FILE_CHECKS, type FileOptions } from "../write/write-options.js";
import type { KeptSegment } from "./remap-indices.js";

/** `maxRowsPerFile` is the size that fragments are merged up to. */
export interface CompactOptions extends FileOptions {
  /** A fragment is rewritten for its deleted rows alone if they are more than this share of it. Default: 0. */
  readonly deletionThreshold?: number;
}

export const COMPACT_CHECKS: Checks<CompactOptions> = {
  ...FILE_CHECKS,
  deletionThreshold: expecting(
    "a number from 0 to 1",
    (value) => typeof value === "number" && value >= 0 && value <= 1,
  ),
};

const loadRemap = lazily(() => import("./remap-indices.js"));

export function hasWaste(fragment: Fragment, { deletionThreshold = 0 }: CompactOptions): boolean {
  return fragment.physicalRows - liveRows(fragment) > deletionThreshold * fragment.physicalRows;
}

/** Runs of neighbours, so that rows which were close stay close. */
function planRuns(fragments: readonly Fragment[], options: CompactOptions): Fragment[][] {
  const { maxRowsPerFile = DEFAULT_ROWS_PER_FILE, maxBytesPerFile = Number.POSITIVE_INFINITY } = options;
  const isSmall = (fragment: Fragment): boolean =>
    liveRows(fragment) < maxRowsPerFile &&
    2 * fragment.files.reduce((total, file) => total + file.size, 0) < maxBytesPerFile;
  const runs: Fragment[][] = [[]];
  for (const fragment of fragments) {
    if (hasWaste(fragment, options) || isSmall(fragment)) runs[runs.length - 1].push(fragment);
    else runs.push([]);
  }
  return runs;
}

function isWorthRewriting(group: readonly Fragment[], options: CompactOptions): boolean {
  const { maxRowsPerFile = DEFAULT_ROWS_PER_FILE } = options;
  return (
    group.some((fragment) => hasWaste(fragment, options)) ||
    Math.ceil(totalLiveRows(group) / maxRowsPerFile) < group.length
  );
}

/** A file can be full before `maxRowsPerFile`, so a run may come out as it was. */
function changesNothing({ old, rows: { fragments } }: Rewrite): boolean {
  return old.length === fragments.length && old.every((one, i) => one.physicalRows === fragments[i].physicalRows);
}

/** Works on the newest version, since an older one could only be outdated. */
export async function compact(base: Snapshot, options: CompactOptions): Promise<Snapshot> {
  const { signal } = options;
  return commitPlanInTurn(await latestOf(base, signal), options, async (current, files) => {
    const remap = (await indicesOf(current)).length > 0 ? await loadRemap() : undefined;
    const kept = (await remap?.keptSegmentsOf(current)) ?? [];
    const groups = (await fragmentsByShard(current, signal))
      .flatMap((fragments) => planRuns(fragments, options))
      .flatMap((run) => remap?.splitByCoverage(run, kept) ?? [run])
      .filter((group) => isWorthRewriting(group, options));
    return (await rewriteGroups(current, groups, kept, files, options))?.change;
  });
}

/** Writes the rows of each group to new fragments, and the segments that must follow them. */
export async function rewriteGroups(
  current: Snapshot,
  groups: readonly (readonly Fragment[])[],
  kept: readonly KeptSegment[],
  files: NewFiles,
  options: FileOptions,
): Promise<{ change: Change; fragmentCount: number } | undefined> {
  const { fields } = current.state.schema;
  const rewrites: Rewrite[] = [];
  for (const old of groups) {
    const moved = new MovedRows(current);
    const writer = await FragmentWriter.replacing(current, files, options);
    const plan = { fields: [...fields, ...moved.lineageFields], fragments: old, signal: options.signal };
    for await (const scanned of scanRows(current, plan)) {
      try {
        await writer.write(conformBatch(scanned.batch, fields, fields));
      } catch (error) {
        if (!(error instanceof BadValue)) throw error;
        throw corrupt(
          `Fragment ${scanned.reader.fragment.id} of ${current.table.folder.label} is damaged. ${error.message}`,
        );
      }
      moved.addLineage(scanned);
    }
    rewrites.push({ old, rows: { ...(await writer.finish()), lineage: moved.lineage } });
  }
  if (rewrites.every(changesNothing)) return undefined;
  const remapping =
    kept.length > 0 ? await (await loadRemap()).remapSegments(current, rewrites, kept, files) : undefined;
  return {
    change: rewriteChange(current, rewrites, remapping),
    fragmentCount: rewrites.reduce((count, { rows }) => count + rows.fragments.length, 0),
  };
}
