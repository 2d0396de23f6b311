// The ways to a Connection.
import { invalidInput } from "../base/errors.js";
import { DirectoryNamespace } from "../namespace/directory/directory-namespace.js";
import { Tables } from "../namespace/tables.js";
import { locate, redactUri, schemeOf } from "../store/locate.js";
import { MemoryStore } from "../store/memory.js";
import type { ObjectStore } from "../store/store.js";
import { Connection } from "./connection.js";
import { notSupported } from "./errors.js";
import { type StorageOptions, splitOptions } from "./storage-options.js";

/** It sizes the caches of the native engine, and has no effect. Each table has caches of its own. */
export class Session {
  constructor(
    readonly indexCacheSizeBytes?: bigint | null,
    readonly metadataCacheSizeBytes?: bigint | null,
  ) {}

  static default(): Session {
    return new Session();
  }
}

export interface ConnectNamespaceOptions {
  /** Seconds between looks for the writes of others. 0 looks before each read. Default: never. */
  readConsistencyInterval?: number;
  storageOptions?: StorageOptions;
  /** Beyond LanceDB: any store, such as an `R2Store` or an `OpfsStore`. The URI is then a path in it. */
  store?: ObjectStore;
  session?: Session;
}

export interface ConnectionOptions extends ConnectNamespaceOptions {
  /** Also keeps the names of the tables in the root in `__manifest`, as it does those in namespaces. */
  manifestEnabled?: boolean;
  namespaceClientProperties?: Record<string, string>;
  /** These are for LanceDB Cloud, and have no effect on other URIs. */
  apiKey?: string;
  region?: string;
  hostOverride?: string;
  clientConfig?: object;
}

function intervalOf({ readConsistencyInterval: seconds }: ConnectNamespaceOptions): number | undefined {
  if (seconds === undefined || seconds === null || seconds >= 0) return seconds ?? undefined;
  throw invalidInput("readConsistencyInterval must be a number of seconds, 0 or more");
}

/** `hasManifest` tells whether `__manifest` is used, for the tables of the root or for what is nested. */
async function connectFolder(
  uri: string,
  options: ConnectNamespaceOptions,
  hasManifest: (isNested: boolean) => boolean,
): Promise<Connection> {
  if (typeof uri !== "string" || (uri === "" && !options.store)) throw invalidInput("A connection needs a URI");
  if (schemeOf(uri) === "db") throw notSupported("LanceDB Cloud");
  const isMemory = !options.store && schemeOf(uri) === "memory";
  const [root, store] = isMemory ? ["", new MemoryStore()] : [expandHome(uri), options.store];
  await locate(root, { store, storageOptions: splitOptions(options.storageOptions).storageOptions });
  return new Connection({
    label: redactUri(uri),
    interval: intervalOf(options),
    storageOptions: { ...options.storageOptions },
    tables(isNested, storageOptions) {
      const location = { store, storageOptions };
      return new Tables(
        new DirectoryNamespace(root, { ...location, manifestEnabled: hasManifest(isNested) }),
        location,
      );
    },
  });
}

function expandHome(uri: string): string {
  const environment = globalThis.process?.env;
  const home = /^~($|[/\\])/.test(uri) && (environment?.HOME ?? environment?.USERPROFILE);
  return home ? home + uri.slice(1) : uri;
}

/** Takes a path, the URI of a bucket, or `memory://`. Nothing is created until a table is. */
export function connect(uri: string, options?: ConnectionOptions, session?: Session): Promise<Connection>;
export function connect(options: ConnectionOptions & { uri: string }): Promise<Connection>;
export function connect(
  first: string | (ConnectionOptions & { uri: string }),
  second: ConnectionOptions = {},
): Promise<Connection> {
  const [uri, options] = typeof first === "object" && first !== null ? [first.uri, first] : [first, second ?? {}];
  const allowsNesting = options.namespaceClientProperties?.manifest_enabled !== "false";
  return connectFolder(uri, options, (isNested) => options.manifestEnabled === true || (isNested && allowsNesting));
}

export interface DirNamespaceConfig {
  root: string;
  manifestEnabled?: boolean;
  extraProperties?: Record<string, string>;
}

export interface RestNamespaceConfig {
  uri: string;
  headers?: Record<string, string>;
  extraProperties?: Record<string, string>;
}

/** The properties that start with a prefix, without it. */
function under(prefix: RegExp, properties: Readonly<Record<string, unknown>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(properties).flatMap(([key, value]) =>
      prefix.test(key) ? [[key.replace(prefix, ""), String(value)]] : [],
    ),
  );
}

/** `implName` is "dir" or "rest". */
export async function connectNamespace(
  implName: string,
  config: DirNamespaceConfig | RestNamespaceConfig | Record<string, string>,
  options: ConnectNamespaceOptions = {},
): Promise<Connection> {
  if (!implName) throw invalidInput("implName must be a non-empty string");
  const properties: Record<string, unknown> = { ...Object(config.extraProperties), ...config };
  const storageOptions = { ...under(/^storage\./, properties), ...options.storageOptions };
  if (implName === "dir") {
    const hasManifest = String(properties.manifestEnabled ?? properties.manifest_enabled) !== "false";
    return connectFolder(String(properties.root ?? ""), { ...options, storageOptions }, () => hasManifest);
  }
  if (implName !== "rest") throw notSupported(`The namespace implementation "${implName}"`);
  // It needs all of Arrow, for its IPC.
  const { RestNamespace } = await import("../namespace/rest/rest-namespace.js");
  const [uri, headers] = [
    String(properties.uri ?? ""),
    { ...under(/^headers?\./, properties), ...Object(properties.headers) },
  ];
  const delimiter = typeof properties.delimiter === "string" ? properties.delimiter : undefined;
  return new Connection({
    label: redactUri(uri),
    interval: intervalOf(options),
    storageOptions,
    tables: (_, own) =>
      new Tables(new RestNamespace(uri, { headers, delimiter, storageOptions: own }), { storageOptions: own }),
  });
}
