// LanceDB's storage options, which may be in camel case, and some of which shape new tables.
import type { WriteOptions } from "../dataset/write/write-options.js";
import { notSupported } from "./errors.js";

export type StorageOptions = Record<string, string>;

export interface SplitOptions {
  /** For the store. */
  readonly storageOptions: StorageOptions | undefined;
  readonly forNewTables: Pick<WriteOptions, "fileFormatVersion" | "properties">;
}

const inSnakeCase = (key: string): string =>
  /[._]/.test(key) ? key : key.replace(/(?<=[a-z\d])[A-Z]/g, "_$&").toLowerCase();

/** Later ones win. */
export function splitOptions(...layers: readonly (StorageOptions | undefined)[]): SplitOptions {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {})).filter(([, value]) => value !== undefined);
  const {
    new_table_data_storage_version: fileFormatVersion,
    new_table_enable_stable_row_ids: stableRowIds,
    new_table_enable_v2_manifest_paths: hasV2Paths,
    ...others
  }: Partial<StorageOptions> = Object.fromEntries(entries.map(([key, value]) => [inSnakeCase(key), String(value)]));
  if (hasV2Paths === "false") throw notSupported("A new table without V2 manifest paths");
  const storageOptions = Object.fromEntries(Object.entries(others).map(([key, value]) => [key, String(value)]));
  return {
    storageOptions: Object.keys(others).length > 0 ? storageOptions : undefined,
    forNewTables: {
      fileFormatVersion,
      properties: stableRowIds === undefined ? undefined : { enable_stable_row_ids: stableRowIds },
    },
  };
}
