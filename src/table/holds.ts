// How a cleanup and those who need an old version keep out of each other's way, with no lock and no clock.
//
// A cleanup first writes a notice of the versions that it will remove, and then looks for holds. A tag or a restore
// first writes a hold on its version, and then looks for notices. However they overlap, at least one sees the other.
import { ignore, mapLimited } from "../base/async.js";
import { decodeUtf8, EMPTY_BYTES, encodeUtf8 } from "../base/bytes.js";
import { corrupt, hasCode, LanceError } from "../base/errors.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import type { ObjectInfo } from "../store/store.js";
import { hasLostFiles } from "./lost-files.js";
import { Snapshot } from "./snapshot.js";
import type { Table } from "./table.js";

export const CLEANUP_FOLDER = "_cleanup";
/** Spares a cleanup with few requests from reading all versions. It may be deleted at any time. */
export const SURVEY_PATH = `${CLEANUP_FOLDER}/survey.json`;
const HOLD = /^_cleanup\/hold-(\d{1,15})-[\da-f-]{36}$/;
const NOTICE = /^_cleanup\/notice-[\da-f-]{36}\.json$/;

/** It stays if its cleanup is interrupted, until another has finished the work. */
export interface Notice {
  readonly path: string;
  readonly versions: readonly number[];
  /** The files that go with them. Filled in before anything is removed. */
  readonly files: readonly string[];
}

export function newNotice(versions: readonly number[]): Notice {
  return { path: `${CLEANUP_FOLDER}/notice-${crypto.randomUUID()}.json`, versions, files: [] };
}

export function writeNotice(folder: Folder, { path, versions, files }: Notice, signal?: AbortSignal): Promise<void> {
  return folder.write(path, encodeUtf8(JSON.stringify({ versions, files })), { signal });
}

export function isHoldOrNotice(path: string): boolean {
  return HOLD.test(path) || NOTICE.test(path);
}

export function heldVersion(path: string): number | undefined {
  const digits = HOLD.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** `listed` spares listing the folder. */
export async function readNotices(
  folder: Folder,
  signal?: AbortSignal,
  listed?: readonly ObjectInfo[],
): Promise<Notice[]> {
  const objects = listed ?? (await folder.list(CLEANUP_FOLDER, { signal })).objects;
  const paths = objects.map(({ path }) => path).filter((path) => NOTICE.test(path));
  const notices = await mapLimited(paths, MAX_REQUESTS_IN_FLIGHT, async (path) => {
    const stored = await folder.read(path, undefined, { signal });
    return stored ? [parseNotice(folder, path, stored.bytes)] : [];
  });
  return notices.flat();
}

function parseNotice(folder: Folder, path: string, bytes: Uint8Array): Notice {
  try {
    const { versions, files }: Record<string, unknown> = JSON.parse(decodeUtf8(bytes));
    if (!Array.isArray(versions) || !Array.isArray(files)) throw new Error("it lacks a list");
    return { path, versions: versions.map(Number), files: files.map(String) };
  } catch (error) {
    throw corrupt(`${folder.describe(path)} is damaged. Delete it while no cleanup runs`, error);
  }
}

export interface Hold {
  readonly path: string;
  /** Leaves the hold in place, for a request that has failed but may still take effect. */
  keep(): void;
}

/** Runs `work` on a version, which no cleanup of ours removes meanwhile. Fails if one has already begun to. */
export async function holding<T>(
  table: Table,
  version: number,
  signal: AbortSignal | undefined,
  work: (held: Snapshot, hold: Hold) => Promise<T>,
): Promise<T> {
  const { folder } = table;
  const path = `${CLEANUP_FOLDER}/hold-${version}-${crypto.randomUUID()}`;
  let isKept = false;
  const keep = (): void => {
    isKept = true;
  };
  folder.checkWritable();
  try {
    await folder.write(path, EMPTY_BYTES, { durable: false, signal });
    if ((await readNotices(folder, signal)).some(({ versions }) => versions.includes(version)))
      throw new LanceError("NOT_FOUND", `Version ${version} of ${folder.label} is being cleaned up`);
    const held = await Snapshot.atVersion(table, version, signal);
    // The newest version only spares requests, and may be one that we cannot read.
    const newest = await Snapshot.latest(table, signal).catch(() => undefined);
    if (await hasLostFiles(held, newest, signal))
      throw new LanceError("NOT_FOUND", `Files of version ${version} of ${folder.label} have been removed`);
    return await work(held, { path, keep });
  } catch (error) {
    if (hasCode(error, "COMMIT_UNKNOWN")) keep();
    throw error;
  } finally {
    if (!isKept) await folder.delete(path).catch(ignore);
  }
}
