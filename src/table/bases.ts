// Bases are other places that hold files of a table: the source of a clone, the parent of a branch, a second bucket.
//
// A manifest may come from anyone, so it can lead only to the table's own root and to places that the caller names.
import { corrupt, invalidInput } from "../base/errors.js";
import type { pb } from "../base/protobuf.js";
import type { Folder } from "../store/folder.js";
import { withQueryOf } from "../store/http.js";
import { addressOf, type LocationOptions, locate, redactUri } from "../store/locate.js";
import { baseName } from "../store/paths.js";

export interface TableLocationOptions extends LocationOptions {
  /** URIs under which a table may refer to files outside its own root: bases, and external blobs. */
  readonly allowedLocations?: readonly string[];
}

/** The place that `uri` names, if it lies in the table's root or in an allowed location. */
export async function findAllowed(
  uri: string,
  root: Folder,
  options: TableLocationOptions,
): Promise<Folder | undefined> {
  const { storageOptions, allowedLocations = [] } = options;
  const address = addressOf(uri);
  const inRoot = root.address === undefined ? undefined : pathInside(root.address, address);
  if (inRoot !== undefined) return root.child(inRoot);
  for (const allowed of allowedLocations) {
    const inside = pathInside(addressOf(allowed), address);
    if (inside !== undefined) return (await locate(withQueryOf(allowed, uri), { storageOptions })).child(inside);
  }
  return undefined;
}

export function notAllowed(uri: string, root: Folder): Error {
  const advice =
    "If you trust the table, add that place to the option allowedLocations (--allow-location on the command line)";
  return invalidInput(`${root.label} refers to files in ${redactUri(uri)}, outside its own root. ${advice}`);
}

export async function resolveBase(
  { basePaths, branch }: Pick<pb.Manifest.$Properties, "basePaths" | "branch">,
  id: number,
  root: Folder,
  options: TableLocationOptions,
): Promise<{ folder: Folder; isTableRoot: boolean }> {
  const base = basePaths?.find((known) => (known.id ?? 0) === id);
  if (!base) throw corrupt(`${root.label} refers to base ${id}, which its manifest does not list`);
  const uri = base.path ?? "";
  const folder = (await findAllowed(uri, root, options)) ?? (branch ? parentOfBranch(uri, root) : undefined);
  if (!folder) throw notAllowed(uri, root);
  return { folder, isTableRoot: base.isTableRoot ?? false };
}

/** A branch names its parent by the address that the table had then. It may have moved, or be in a store without one. */
function parentOfBranch(uri: string, root: Folder): Folder | undefined {
  const names = addressOf(uri).split("/");
  const inside = names.slice(names.lastIndexOf(baseName(root.address ?? root.root)) + 1);
  return inside.length === 0 || (inside[0] === "tree" && inside.length < names.length)
    ? root.child(inside.join("/"))
    : undefined;
}

function pathInside(outer: string, address: string): string | undefined {
  if (address === outer) return "";
  return address.startsWith(`${outer}/`) ? address.slice(outer.length + 1) : undefined;
}
