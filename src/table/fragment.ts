// A fragment is a run of rows: data files that each hold some of the columns, and a file of the rows deleted since.
//
// These shapes can be encoded as they are. Unlike decoded messages they hold plain numbers, and can be spread.
import { corrupt } from "../base/errors.js";
import { fromBigInt, type pb, toBigInt, toNumber } from "../base/protobuf.js";
import type { ColumnIndices } from "../file/data-file.js";
import { type FileVersion, storedVersion } from "../file/version.js";

interface KeepsUnknownFields {
  readonly $unknowns?: Uint8Array[];
}

export interface DataFile extends KeepsUnknownFields {
  /** Inside the folder `data`. */
  readonly path: string;
  readonly fieldIds: number[];
  readonly columnIndices: number[];
  readonly majorVersion: number;
  readonly minorVersion: number;
  /** 0 if unknown. */
  readonly size: number;
  readonly baseId?: number;
}

export interface DeletionFile extends KeepsUnknownFields {
  readonly kind: pb.DeletionFile.Kind;
  readonly readVersion: number;
  readonly id: ReturnType<typeof fromBigInt>;
  /** 0 if unknown. */
  readonly deletedRows: number;
  readonly baseId?: number;
}

export interface Fragment extends KeepsUnknownFields {
  readonly id: number;
  readonly files: DataFile[];
  readonly deletionFile?: DeletionFile;
  /** Deleted rows included. */
  readonly physicalRows: number;
  readonly rowIds?: Uint8Array;
  readonly createdAtVersions?: Uint8Array;
  readonly updatedAtVersions?: Uint8Array;
}

export function fragmentFromMessage(message: pb.Fragment.$Properties): Fragment {
  const { deletionFile } = message;
  const physicalRows = toNumber(message.physicalRows ?? 0);
  // The address of a row has 32 bits for its position.
  if (physicalRows > 2 ** 32) throw corrupt(`a fragment cannot have ${physicalRows} rows`);
  return {
    id: toNumber(message.id ?? 0),
    files: (message.files ?? []).map((file) => ({
      path: file.path ?? "",
      fieldIds: file.fieldIds ?? [],
      columnIndices: file.columnIndices ?? [],
      majorVersion: file.majorVersion ?? 0,
      minorVersion: file.minorVersion ?? 0,
      size: toNumber(file.size ?? 0),
      baseId: file.baseId ?? undefined,
      $unknowns: file.$unknowns,
    })),
    deletionFile: deletionFile
      ? {
          kind: deletionFile.kind ?? 0,
          readVersion: toNumber(deletionFile.readVersion ?? 0),
          id: fromBigInt(toBigInt(deletionFile.id ?? 0)),
          deletedRows: toNumber(deletionFile.deletedRows ?? 0),
          baseId: deletionFile.baseId ?? undefined,
          $unknowns: deletionFile.$unknowns,
        }
      : undefined,
    physicalRows,
    rowIds: message.rowIds ?? undefined,
    createdAtVersions: message.createdAtVersions ?? undefined,
    updatedAtVersions: message.updatedAtVersions ?? undefined,
    $unknowns: message.$unknowns,
  };
}

export function liveRows({ physicalRows, deletionFile }: Fragment): number {
  return physicalRows - (deletionFile?.deletedRows ?? 0);
}

export function totalLiveRows(fragments: readonly Fragment[]): number {
  return fragments.reduce((total, fragment) => total + liveRows(fragment), 0);
}

export function versionOf(file: DataFile): FileVersion {
  return storedVersion(`${file.majorVersion}.${file.minorVersion}`);
}

/** Row ids and versions that are too large for the manifest are uint64 columns of a data file, with these field ids. */
export const LINEAGE_IDS = { rowIds: -3, createdAtVersions: -4, updatedAtVersions: -5 } as const;

/** The ids of the hidden columns that count. A sequence in the manifest is newer than its column. */
export function hiddenLineageOf(fragment: Fragment): number[] {
  // Each commit asks this of every fragment, and few have a hidden column.
  if (fragment.files.every((file) => file.fieldIds.every((id) => id >= 0))) return [];
  return (["rowIds", "createdAtVersions", "updatedAtVersions"] as const)
    .filter((key) => !fragment[key]?.length && fragment.files.some((file) => file.fieldIds.includes(LINEAGE_IDS[key])))
    .map((key) => LINEAGE_IDS[key]);
}

/** The id -2 marks a column that was replaced, and a negative index a field that has no column. */
export function columnIndicesOf({ fieldIds, columnIndices }: DataFile): ColumnIndices {
  const pairs = fieldIds.map((id, i): [number, number] => [id, columnIndices.length > 0 ? columnIndices[i] : i]);
  return new Map(pairs.filter(([id, index]) => (id >= 0 || id <= LINEAGE_IDS.rowIds) && index >= 0));
}

/** The first 24 characters are binary digits, which spread the files of a table over the partitions of a bucket. */
export function newDataFileName(): string {
  const hex = crypto.randomUUID().replaceAll("-", "");
  return `${Number.parseInt(hex.slice(0, 6), 16).toString(2).padStart(24, "0")}${hex.slice(6)}.lance`;
}

/** Stands for the id or the address of a row that is gone. */
export const NO_ROW = -1;

/** An address has a fragment in its upper 32 bits, and a position in it in the lower. */
export function addressOf(fragment: number, row: number): number {
  return fragment * 2 ** 32 + row;
}

export function fragmentAt(address: number): number {
  return Math.floor(address / 2 ** 32);
}

export function rowAt(address: number): number {
  return address >>> 0;
}
