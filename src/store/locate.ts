// From a URI to a folder in a store.
import { invalidInput, unsupported } from "../base/errors.js";
import { Folder } from "./folder.js";
import { normalizePath } from "./paths.js";
import { httpAddress, resolveHttp } from "./resolve-http.js";
import type { ObjectStore } from "./store.js";

export type StorageOptions = Readonly<Record<string, string>>;

export interface LocationOptions {
  /** Holds the table. The URI is then a path inside this store. */
  readonly store?: ObjectStore;
  /** Credentials and endpoints for the store that the URI names. */
  readonly storageOptions?: StorageOptions;
}

export type Resolver = (uri: string, options: StorageOptions) => Promise<{ store: ObjectStore; path: string }>;

/** By URI scheme. A plain path counts as `file`. */
const resolvers = new Map<string, Resolver>([
  ["http", resolveHttp],
  ["https", resolveHttp],
]);

/** The entry point for Node, Bun and Deno registers these, and `file`. */
export const CLOUD_SCHEMES = ["s3", "s3a", "s3+ddb", "gs", "az", "abfss"] as const;

export function registerScheme(scheme: string, resolver: Resolver): void {
  resolvers.set(scheme, resolver);
}

export function schemeOf(uri: string): string {
  // One letter before a colon is a Windows drive.
  return /^([a-z][a-z\d+.-]+):\//i.exec(uri)?.[1].toLowerCase() ?? "file";
}

/** A URI without the parts that may hold a credential. */
export function redactUri(uri: string): string {
  if (schemeOf(uri) === "file") return uri;
  const withoutQuery = uri.replace(/\?.*$/s, "");
  // In an abfss URI, the name before "@" is the container.
  return withoutQuery.replace(schemeOf(uri).startsWith("abfs") ? /(?<=\/\/)[^/@]*:[^/]*@/ : /(?<=\/\/)[^/]*@/, "");
}

export async function locate(uri: string, { store, storageOptions = {} }: LocationOptions): Promise<Folder> {
  if (typeof uri !== "string" || (uri === "" && !store))
    throw invalidInput("The URI of a table must be a non-empty string");
  if (store) {
    if (typeof store.read !== "function") throw invalidInput("The option store must be an ObjectStore");
    return new Folder(store, normalizePath(uri), uri);
  }
  const scheme = schemeOf(uri);
  const resolver = resolvers.get(scheme);
  if (!resolver) throw noStoreFor(scheme);
  const found = await resolver(uri, storageOptions);
  return new Folder(found.store, normalizePath(found.path), redactUri(uri), addressOf(uri));
}

function noStoreFor(scheme: string): Error {
  const needsNode = scheme === "file" || CLOUD_SCHEMES.some((known) => known === scheme);
  const reason = needsNode
    ? `${scheme === "file" ? "Local paths" : `${scheme}: URIs`} work only under Node, Bun and Deno`
    : `lance-ts has no store for ${scheme}: URIs`;
  return unsupported(`${reason}. Use an http(s) URL, or pass a store as the option store`);
}

/** A URI in a form that is the same for all ways to write it, so that it can be compared. */
export function addressOf(uri: string): string {
  const onWeb = httpAddress(uri);
  if (onWeb !== undefined) return onWeb;
  const scheme = schemeOf(uri);
  if (scheme !== "file") return uri.replace(/^[^:]+/, scheme === "s3a" ? "s3" : scheme).replace(/(\?.*|\/+)$/s, "");
  const path = /^file:/i.test(uri) ? pathOfFileUrl(uri) : uri;
  return (globalThis.process?.getBuiltinModule?.("node:path").resolve(path) ?? path)
    .replace(/\\/g, "/")
    .replace(/\/+$/, "");
}

/** On Windows, the path in a URL has a slash before its drive, and lacks the host of a share. */
function pathOfFileUrl(uri: string): string {
  try {
    const { process } = globalThis;
    if (process?.platform === "win32") return process.getBuiltinModule("node:url").fileURLToPath(uri);
    return decodeURIComponent(new URL(uri).pathname);
  } catch {
    // Text that is no URL matches no other address.
    return uri;
  }
}
