// The names of manifests, and finding the newest.
//
// The first scheme is `<version>.manifest`. The second counts down from 2^64 - 1 in 20 digits, so that the newest
// version is listed first.
import { ignore } from "../base/async.js";
import { decodeUtf8, encodeUtf8 } from "../base/bytes.js";
import { LanceError } from "../base/errors.js";
import type { Folder } from "../store/folder.js";
import { baseName } from "../store/paths.js";
import type { ObjectInfo } from "../store/store.js";

export const VERSIONS_FOLDER = "_versions";
export const HINT_PATH = `${VERSIONS_FOLDER}/latest_version_hint.json`;
/** The file that stands while a table is dropped. It is listed before any manifest. */
export const DROP_MARK = `${VERSIONS_FOLDER}/.dropping`;
const MAX_U64 = 2n ** 64n - 1n;

export type Naming = "ascending" | "descending";

export interface ManifestName {
  readonly version: number;
  readonly naming: Naming;
  /** Of its file, if a listing gave the name. */
  readonly size?: number;
}

export function manifestPath({ version, naming }: ManifestName): string {
  const name = naming === "ascending" ? String(version) : String(MAX_U64 - BigInt(version)).padStart(20, "0");
  return `${VERSIONS_FOLDER}/${name}.manifest`;
}

/** Undefined for any other file, such as a detached manifest, which is never the newest. */
export function parseManifestName(path: string): ManifestName | undefined {
  const digits = /^(\d{1,20})\.manifest$/.exec(baseName(path))?.[1];
  if (digits === undefined) return undefined;
  const naming = digits.length === 20 ? "descending" : "ascending";
  const version = Number(naming === "descending" ? MAX_U64 - BigInt(digits) : digits);
  return Number.isSafeInteger(version) && version >= 0 ? { version, naming } : undefined;
}

export interface ListedManifest extends ManifestName {
  /** Differs for another file of the same name. */
  readonly stamp: string;
}

/** What a listing shows of a table's versions. */
export interface Listing {
  /** Oldest first. */
  readonly manifests: readonly ListedManifest[];
  readonly isBeingDropped: boolean;
}

function toListing(objects: readonly ObjectInfo[]): Listing {
  const manifests = objects.flatMap(({ path, size, modified }) => {
    const name = parseManifestName(path);
    return name ? { version: name.version, naming: name.naming, size, stamp: `${size}/${modified.getTime()}` } : [];
  });
  return {
    manifests: manifests.sort((a, b) => a.version - b.version),
    isBeingDropped: objects.some(({ path }) => path === DROP_MARK),
  };
}

/**
 * Pages show different moments. A commit can land behind the page that is read while a cleanup removes the version
 * before it from a later one, so that neither is listed. A second pass shows that commit.
 */
async function listAll(folder: Folder, signal?: AbortSignal): Promise<Listing> {
  const first = await folder.list(VERSIONS_FOLDER, { signal });
  if (first.pageCount === 1) return toListing(first.objects);
  const second = await folder.list(VERSIONS_FOLDER, { signal });
  return toListing([...new Map([...first.objects, ...second.objects].map((object) => [object.path, object])).values()]);
}

/** The newest versions, and at least one if there is any. */
export async function listNewest(folder: Folder, signal?: AbortSignal): Promise<Listing> {
  if (folder.store.listsInOrder) {
    const page = await folder.listPage(VERSIONS_FOLDER, { limit: folder.store.isLocal ? 2 : 100, signal });
    const listing = toListing(page.objects);
    if (listing.manifests[0]?.naming === "descending" || page.nextPageToken === undefined) return listing;
  }
  return listAll(folder, signal);
}

/** Oldest first. */
export async function listManifests(folder: Folder, signal?: AbortSignal): Promise<readonly ManifestName[]> {
  return folder.canList ? (await listAll(folder, signal)).manifests : probeAll(folder, signal);
}

export async function findLatest(folder: Folder, signal?: AbortSignal): Promise<ManifestName | undefined> {
  return folder.canList ? (await listNewest(folder, signal)).manifests.at(-1) : probeLatest(folder, signal);
}

/** Tells readers that cannot list where to start their search for the newest version. It may be stale. */
export async function writeHint(folder: Folder, version: number): Promise<void> {
  // Replacing a file makes ext4 flush it, which takes longer than all the rest of a small commit.
  if (folder.store.isLocal) await folder.delete(HINT_PATH).catch(ignore);
  await folder.write(HINT_PATH, encodeUtf8(JSON.stringify({ version })), { durable: false });
}

async function readHint(folder: Folder, signal?: AbortSignal): Promise<number | undefined> {
  const hint = await folder.read(HINT_PATH, { offset: 0, length: 100 }, { signal });
  const digits = hint && /"version"\s*:\s*(\d{1,15})/.exec(decodeUtf8(hint.bytes))?.[1];
  return digits ? Number(digits) : undefined;
}

function exists(folder: Folder, name: ManifestName, signal?: AbortSignal): Promise<boolean> {
  return folder.has(manifestPath(name), { signal });
}

/** Without listings: from the hint or from version 1, in doubling steps and then in halving ones. */
async function probeLatest(folder: Folder, signal?: AbortSignal): Promise<ManifestName | undefined> {
  const hinted = await readHint(folder, signal);
  const found =
    (hinted !== undefined && (await probeFrom(folder, hinted, signal))) || (await probeFrom(folder, 1, signal));
  if (hinted === undefined || (found && found.version >= hinted)) return found;
  throw new LanceError(
    "NOT_FOUND",
    `The newest version of ${folder.label} cannot be found without a listing, since version ${hinted} was cleaned up. Pass the option version`,
  );
}

async function probeFrom(folder: Folder, start: number, signal?: AbortSignal): Promise<ManifestName | undefined> {
  for (const naming of ["descending", "ascending"] as const) {
    if (!(await exists(folder, { version: start, naming }, signal))) continue;
    let [version, step] = [start, 1];
    for (; step < 2 ** 40 && (await exists(folder, { version: version + step, naming }, signal)); step *= 2) {
      version += step;
    }
    for (step /= 2; step >= 1; step /= 2) {
      if (await exists(folder, { version: version + step, naming }, signal)) version += step;
    }
    return { version, naming };
  }
  return undefined;
}

/** Without listings: the newest version, and those before it as far back as the first gap. */
async function probeAll(folder: Folder, signal?: AbortSignal): Promise<ManifestName[]> {
  const names: ManifestName[] = [];
  for (let name = await probeLatest(folder, signal); name; ) {
    names.push(name);
    const earlier = { ...name, version: name.version - 1 };
    name = earlier.version > 0 && (await exists(folder, earlier, signal)) ? earlier : undefined;
  }
  return names.reverse();
}
