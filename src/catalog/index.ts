// The entry point `lance-ts/catalog`: named tables, namespaces and SQL. It uses Web APIs only.

import { invalidInput } from "../base/errors.js";
import {
  type Checks,
  checkOptions,
  expecting,
  isBoolean,
  isCount,
  isFunction,
  isStringMap,
  isText,
  LOCATION_CHECKS,
  oneOf,
} from "../dataset/common/check-options.js";
import { WRITE_CHECKS } from "../dataset/write/write-options.js";
import { isRecord } from "../input/bad-value.js";
import { DirectoryNamespace, type DirectoryOptions } from "../namespace/directory/directory-namespace.js";
import { RestNamespace, type RestOptions } from "../namespace/rest/rest-namespace.js";
import { Tables, type TablesOptions } from "../namespace/tables.js";
import { locate, schemeOf } from "../store/locate.js";
import { Catalog } from "./catalog.js";

export { type Sql, sql } from "../expr/sql-text.js";
export { PartialWriteError } from "../namespace/insert.js";
export type { Name } from "../namespace/names.js";
export type { Catalog, SqlOptions, StatementResult, TableOpenOptions, TableWriteOptions } from "./catalog.js";

export interface ConnectOptions extends TablesOptions, DirectoryOptions, RestOptions {
  /** Default: "rest" for an http(s) URI, and otherwise "directory". */
  readonly type?: "directory" | "rest";
}

const CONNECT_CHECKS: Checks<ConnectOptions> = {
  ...LOCATION_CHECKS,
  type: oneOf(["directory", "rest"]),
  name: isText,
  allowPaths: isBoolean,
  writeOptions: expecting("an object", isRecord),
  manifestEnabled: isBoolean,
  dirListingEnabled: isBoolean,
  durable: isBoolean,
  headers: isStringMap,
  apiKey: isText,
  token: isText,
  delimiter: isText,
  fetch: isFunction,
  maxRetries: isCount(0),
  retryDelay: isCount(0),
};

/** These belong to one write, or to `connect` itself. */
const NOT_DEFAULTS = ["mode", "schema", "signal", "datasetUri", "store", "storageOptions", "allowedLocations"] as const;

/** Opens the catalog in a folder on any store, or at a REST service. Nothing is created until it is needed. */
export async function connect(uri: string, options: ConnectOptions = {}): Promise<Catalog> {
  options = checkOptions(options, CONNECT_CHECKS);
  checkOptions(options.writeOptions ?? {}, WRITE_CHECKS);
  const misplaced = NOT_DEFAULTS.find((key) => options.writeOptions?.[key] !== undefined);
  if (misplaced) throw invalidInput(`The option ${misplaced} cannot be a default for the writes of a catalog`);
  const isRest = (options.type ?? (!options.store && /^https?$/.test(schemeOf(uri)) ? "rest" : "directory")) === "rest";
  if (!isRest) await locate(uri, options);
  // Each of the two settings is the other's default.
  const { durable = options.writeOptions?.durable } = options;
  const writeOptions = { ...options.writeOptions, durable: options.writeOptions?.durable ?? durable };
  const namespace = isRest ? new RestNamespace(uri, options) : new DirectoryNamespace(uri, { ...options, durable });
  return new Catalog(new Tables(namespace, { ...options, writeOptions }));
}
