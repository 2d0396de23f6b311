// Where the tables of a directory lie.
import { corrupt } from "../../base/errors.js";
import { schemeOf } from "../../store/locate.js";
import { isInsidePath, joinPath } from "../../store/paths.js";
import type { Id } from "../namespace.js";
import { type Entries, type Entry, keyOf, REGISTRY_FOLDER } from "./registry.js";

export const SUFFIX = ".lance";

/** The random prefix keeps a new table apart from the remains of an older one with its name. */
export function uniqueLocation(id: Id): string {
  // At three bytes a character, this stays within the 255 bytes that file systems allow.
  const name = keyOf(id)
    .slice(0, 80)
    .replace(/\p{Surrogate}/u, "");
  // Ending in the suffix would make it a table of the root, too.
  return `${crypto.randomUUID().slice(0, 8)}_${name.replace(/\.lance$/, "_lance")}`;
}

/** Undefined unless it names a folder inside the root. A row may come from anyone. */
export function safeLocation({ location }: Entry): string | undefined {
  const path = location?.replace(/\/$/, "") ?? "";
  const isSafe = isInsidePath(path) && path.split(/[/\\]/)[0].toLowerCase() !== REGISTRY_FOLDER;
  return isSafe ? path : undefined;
}

export function locationOf(entry: Entry): string {
  const location = safeLocation(entry);
  if (location !== undefined) return location;
  throw corrupt(`__manifest gives ${JSON.stringify(entry.object_id)} a location that is no table folder in the root`);
}

/**
 * Tells the names in the root for which `<name>.lance` alone decides whether there is a table. A row that points there
 * proves nothing, since a plain LanceDB connection drops the folder and leaves the row.
 */
export function namesByFolder({ all }: Entries): (name: string) => boolean {
  const rows = new Map(all.flatMap((row) => (row.object_type === "table" ? [[row.object_id, safeLocation(row)]] : [])));
  const owned = new Set(rows.values());
  return (name) => (rows.has(name) ? rows.get(name) === name + SUFFIX : !owned.has(name + SUFFIX));
}

/** The URI of a folder in the root, in the root's own spelling. */
export function uriInside(root: string, location: string, hasStore: boolean): string {
  if (hasStore) return joinPath(root.replace(/\/+$/, ""), location);
  if (schemeOf(root) === "file" && !/^file:/i.test(root)) return `${root.replace(/\/+$/, "")}/${location}`;
  const escaped = location.replace(/[%?#\s]/g, encodeURIComponent);
  return root.replace(/\/?(?=\?|$)/, () => `/${escaped}`);
}
