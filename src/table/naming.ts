// The names of manifests, and finding the newest.
//
// The first scheme is `<version>.manifest`. The second counts down from 2^64 - 1 in 20 digits, so that the newest
// version is listed first.
import { decodeUtf8 } from "../bytes.js";
import type { Folder } from "../store/folder.js";
import { baseName } from "../store/paths.js";
import type { ObjectInfo } from "../store/store.js";

export const VERSIONS_FOLDER = "_versions";
export const HINT_PATH = `${VERSIONS_FOLDER}/latest_version_hint.json`;
const MAX_U64 = 2n ** 64n - 1n;

export type Naming = "ascending" | "descending";

export interface ManifestName {
  readonly version: number;
  readonly naming: Naming;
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

function namesIn(objects: readonly ObjectInfo[]): ManifestName[] {
  return objects.flatMap((object) => parseManifestName(object.path) ?? []);
}

/** Oldest first. */
export async function listManifests(folder: Folder, signal?: AbortSignal): Promise<ManifestName[]> {
  if (!folder.canList) return probeAll(folder, signal);
  const { objects } = await folder.list(VERSIONS_FOLDER, { signal });
  return namesIn(objects).sort((a, b) => a.version - b.version);
}

export async function findLatest(folder: Folder, signal?: AbortSignal): Promise<ManifestName | undefined> {
  if (!folder.canList) return probeLatest(folder, signal);
  if (folder.store.listsInOrder) {
    const page = await folder.listPage(VERSIONS_FOLDER, { limit: folder.store.isLocal ? 2 : 100, signal });
    const names = namesIn(page.objects);
    if (names[0]?.naming === "descending") return names[0];
    if (page.nextPageToken === undefined) return names.sort((a, b) => a.version - b.version).at(-1);
  }
  return (await listManifests(folder, signal)).at(-1);
}

export async function readHint(folder: Folder, signal?: AbortSignal): Promise<number | undefined> {
  const hint = await folder.read(HINT_PATH, { offset: 0, length: 100 }, { signal });
  const digits = hint && /"version"\s*:\s*(\d{1,15})/.exec(decodeUtf8(hint.bytes))?.[1];
  return digits ? Number(digits) : undefined;
}

async function exists(folder: Folder, name: ManifestName, signal?: AbortSignal): Promise<boolean> {
  return (await folder.read(manifestPath(name), { offset: 0, length: 1 }, { signal })) !== undefined;
}

/** Without listings: from the hint or from version 1, in doubling steps and then in halving ones. */
async function probeLatest(folder: Folder, signal?: AbortSignal): Promise<ManifestName | undefined> {
  const hinted = (await readHint(folder, signal)) ?? 1;
  for (const start of new Set([hinted, 1])) {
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
