// The ways into a table.

import { hasCode, invalidInput } from "../base/errors.js";
import type { Row } from "../column/values.js";
import type { WriteData } from "../input/items.js";
import type { TableLocationOptions } from "../table/bases.js";
import type { CacheOptions } from "../table/dataset-cache.js";
import { findLatest } from "../table/manifest-names.js";
import { checkRefName, readTag } from "../table/refs.js";
import { Snapshot } from "../table/snapshot.js";
import { Table } from "../table/table.js";
import {
  CACHE_CHECKS,
  type Checks,
  checkOptions,
  isCount,
  isSignal,
  isText,
  isValidDate,
  LOCATION_CHECKS,
} from "./common/check-options.js";
import { Dataset } from "./dataset.js";
import { dropTable } from "./upkeep/drop.js";
import { snapshotAsOf } from "./upkeep/history.js";
import { WRITE_CHECKS, type WriteOptions } from "./write/write-options.js";
import { withInput, writeTable } from "./write/write-table.js";

export interface DropOptions extends TableLocationOptions {
  readonly signal?: AbortSignal;
}

export interface OpenOptions extends DropOptions, CacheOptions {
  /** Default: the newest. */
  readonly version?: number;
  /** Opens the version that was the newest at this time. */
  readonly asOf?: Date;
  /** Opens the version that this tag names, on whichever branch it is. */
  readonly tag?: string;
  /** `version` and `asOf` then count on this branch. */
  readonly branch?: string;
}

export const DROP_CHECKS: Checks<DropOptions> = { ...LOCATION_CHECKS, signal: isSignal };
export const VERSION_CHECKS: Checks<Omit<OpenOptions, keyof (TableLocationOptions & CacheOptions)>> = {
  version: isCount(0),
  asOf: isValidDate,
  tag: isText,
  branch: isText,
  signal: isSignal,
};
export const OPEN_CHECKS: Checks<OpenOptions> = { ...LOCATION_CHECKS, ...CACHE_CHECKS, ...VERSION_CHECKS };

/** Writes rows to a table and commits them as one version. If it fails, the table is as it was. */
export function writeDataset<T = Row>(uri: string, data: WriteData, options: WriteOptions = {}): Promise<Dataset<T>> {
  return withInput(data, options, WRITE_CHECKS, async (input, options) => {
    const table = await tableToWrite(uri, options);
    return new Dataset(await writeTable(table, await Snapshot.latest(table, options.signal), input, options));
  });
}

export function tableToWrite(uri: string, options: WriteOptions): Promise<Table> {
  const { datasetUri } = options;
  if (uri && datasetUri !== undefined && uri !== datasetUri)
    throw invalidInput("The URI and the option dataset_uri name different tables");
  return Table.at(uri || (datasetUri ?? uri), options);
}

export async function openDataset<T = Row>(uri: string, options: OpenOptions = {}): Promise<Dataset<T>> {
  options = checkOptions(options, OPEN_CHECKS);
  return new Dataset(await openSnapshot(await Table.at(uri, options), options));
}

export async function openSnapshot(
  root: Table,
  { version, asOf, tag, branch, signal }: OpenOptions,
): Promise<Snapshot> {
  if ([version, asOf, tag].filter((given) => given !== undefined).length > 1)
    throw invalidInput("Pass only one of version, asOf and tag");
  if (tag !== undefined) {
    if (branch !== undefined) throw invalidInput("A tag names its own branch. Pass only one of tag and branch");
    const target = await readTag(root.root, tag, signal).catch(async (error) => {
      throw hasCode(error, "NOT_FOUND") && !(await findLatest(root.folder, signal)) ? root.missing() : error;
    });
    return Snapshot.atVersion(root.onBranch(target.branch), target.version, signal);
  }
  if (branch !== undefined) checkRefName("branch", branch);
  const table = root.onBranch(branch === "main" ? undefined : branch);
  if (version !== undefined) return Snapshot.atVersion(table, version, signal);
  if (asOf) return snapshotAsOf(table, asOf, signal);
  const latest = await Snapshot.latest(table, signal);
  if (!latest) throw table.missing();
  return latest;
}

/** Removes a table with all its versions. Files in its folder that are not part of a table stay. */
export async function dropDataset(uri: string, options: DropOptions = {}): Promise<void> {
  options = checkOptions(options, DROP_CHECKS);
  await dropTable(await Table.at(uri, options), options.signal);
}
