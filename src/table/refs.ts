// Tags and branches: small JSON files under `_refs` in the table's root.

import { mapLimited } from "../base/async.js";
import { decodeUtf8, encodeUtf8 } from "../base/bytes.js";
import { corrupt, invalidInput, LanceError } from "../base/errors.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import { baseName } from "../store/paths.js";
import type { Snapshot } from "./snapshot.js";

/** A version, on the main line unless it has a branch. */
export interface VersionRef {
  readonly version: number;
  readonly branch?: string;
}

type Kind = "tag" | "branch";
const FOLDERS = { tag: "_refs/tags", branch: "_refs/branches" } as const;
const NAME_PART = /^[\p{L}\p{N}._-]+$/u;

export function checkRefName(kind: Kind, name: string): void {
  const isValid =
    typeof name === "string" &&
    (kind === "branch" ? name.split("/") : [name]).every((part) => NAME_PART.test(part) && part !== ".") &&
    !(kind === "tag" ? /\.\.|\.lock$|^\.|\.$/ : /\.\.|\.lock$/).test(name);
  if (isValid) return;
  throw invalidInput(
    `A ${kind} cannot be called ${JSON.stringify(name)}. Use letters, digits, "-", "_", and single dots between them`,
  );
}

/** The native engine escapes the slashes of a branch and all beyond ASCII, in the very name of the file. */
export function refPath(kind: Kind, name: string): string {
  checkRefName(kind, name);
  return `${FOLDERS[kind]}/${encodeURIComponent(name)}.json`;
}

/** What a tag points to, or where a branch started. */
async function readRef(root: Folder, kind: Kind, path: string, signal?: AbortSignal): Promise<VersionRef | undefined> {
  const stored = await root.read(path, undefined, { signal });
  if (!stored) return undefined;
  try {
    const content: Record<string, unknown> = JSON.parse(decodeUtf8(stored.bytes));
    const [version, branch] =
      kind === "tag" ? [content.version, content.branch] : [content.parentVersion, content.parentBranch];
    if (typeof version !== "number" || !Number.isSafeInteger(version) || version < 0)
      throw new Error("it has no version");
    if (typeof branch !== "string") return { version };
    checkRefName("branch", branch);
    return { version, branch };
  } catch (error) {
    throw corrupt(`${root.describe(path)} is damaged: it does not name a version`, error);
  }
}

export async function readTag(root: Folder, name: string, signal?: AbortSignal): Promise<VersionRef> {
  const tag = await readRef(root, "tag", refPath("tag", name), signal);
  if (!tag) throw new LanceError("NOT_FOUND", `${root.label} has no tag ${JSON.stringify(name)}`);
  return tag;
}

/** By name, in order. */
export async function listRefs(root: Folder, kind: Kind, signal?: AbortSignal): Promise<Map<string, VersionRef>> {
  const { objects } = await root.list(FOLDERS[kind], { signal });
  const paths = objects.map((object) => object.path).filter((path) => path.endsWith(".json"));
  const entries = await mapLimited(
    paths.sort(),
    MAX_REQUESTS_IN_FLIGHT,
    async (path): Promise<[string, VersionRef][]> => {
      const ref = await readRef(root, kind, path, signal);
      return ref ? [[unescapeName(baseName(path).slice(0, -".json".length)), ref]] : [];
    },
  );
  return new Map(entries.flat());
}

function unescapeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export async function writeTag({ table, version, manifest }: Snapshot, name: string, replace: boolean): Promise<void> {
  const { root, branch = null } = table;
  const now = new Date().toISOString();
  const content = { branch, version, createdAt: now, updatedAt: now, manifestSize: manifest.file.size, metadata: {} };
  const path = refPath("tag", name);
  if (replace) {
    await readTag(root, name);
    const old: object = JSON.parse(decodeUtf8((await root.readExisting(path)).bytes));
    const moved = { ...content, ...old, branch, version, updatedAt: now, manifestSize: content.manifestSize };
    return root.write(path, encodeUtf8(JSON.stringify(moved)));
  }
  if (await root.createIfAbsent(path, encodeUtf8(JSON.stringify(content)))) return;
  throw invalidInput(`${root.label} already has a tag ${JSON.stringify(name)}. Use tags.update to move it`);
}

export async function deleteTag(root: Folder, name: string): Promise<void> {
  await readTag(root, name);
  await root.delete(refPath("tag", name));
}
