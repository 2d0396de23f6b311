// From a path or a file: URL to its store.
import { dirname, parse, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { invalidInput } from "../base/errors.js";
import { LocalStore } from "./local.js";
import type { ObjectStore } from "./store.js";

/** Handles of one table must share a store, since commits queue up by store and path. */
const stores = new Map<string, WeakRef<LocalStore>>();

/** The store is rooted at the table's parent, so that removing a table's last file removes no folder above it. */
export async function resolveLocal(uri: string): Promise<{ store: ObjectStore; path: string }> {
  const absolute = resolve(/^file:/i.test(uri) ? pathOfUrl(uri) : uri);
  const root = absolute === parse(absolute).root ? absolute : dirname(absolute);
  const store = stores.get(root)?.deref() ?? new LocalStore(root);
  if (stores.size > 1000) for (const [key, known] of stores) if (!known.deref()) stores.delete(key);
  stores.set(root, new WeakRef(store));
  return { store, path: relative(root, absolute).split(sep).join("/") };
}

function pathOfUrl(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch (error) {
    throw invalidInput(`${uri} is not a valid file URL`, error);
  }
}
