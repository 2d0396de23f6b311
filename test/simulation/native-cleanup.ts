// A cleanup as the native engine does it: it honours tags, but no claim, hold or notice, and leaves none.
import type { History } from "./history.js";
import type { storeOn } from "./stores.js";
import { TABLE, type Version, versionIn } from "./terms.js";

type Store = ReturnType<typeof storeOn>;

async function pathsIn(store: Store, folder: string) {
  const paths: string[] = [];
  let pageToken: string | undefined;
  do {
    const page = await store.list(`${TABLE}/${folder}`, { pageToken });
    paths.push(...page.objects.map(({ path }) => path));
    pageToken = page.nextPageToken;
  } while (pageToken !== undefined);
  return paths;
}

/** It runs on a handle of version `opened`, and keeps all from there on. */
export async function cleanUpNatively(
  store: Store,
  history: History,
  { opened, olderThan, manifestsFirst }: { opened: number; olderThan: number; manifestsFirst: boolean },
) {
  const tagged = new Set<number>();
  for (const path of await pathsIn(store, "_refs/tags")) {
    const tag = await store.read(path, undefined);
    if (tag) tagged.add(JSON.parse(Buffer.from(tag.bytes).toString()).version);
  }
  const versions: Version[] = [];
  for (const path of await pathsIn(store, "_versions")) {
    const number = versionIn(path);
    if (number === undefined) continue;
    const version = (await store.read(path, undefined)) && history.stored.get(number);
    // It gives up when a manifest that it has listed is gone.
    if (!version) return;
    versions.push(version);
  }
  if (!versions.some(({ number }) => number >= opened)) return;
  const isKept = ({ number, timestamp }: Version) => number >= opened || timestamp >= olderThan || tagged.has(number);
  const filesOf = (some: Version[]) =>
    new Set(some.flatMap(({ files, transactionFile }) => [...files, transactionFile]));
  const inUse = filesOf(versions.filter(isKept));
  const unused = [...filesOf(versions)].filter((path) => !inUse.has(path));
  for (const areManifests of [manifestsFirst, !manifestsFirst]) {
    const paths = unused.filter((path) => (versionIn(path) !== undefined) === areManifests);
    await Promise.all(paths.map((path) => store.delete(path)));
  }
}
