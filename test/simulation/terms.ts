// What the parts of the simulation have in common.
import type * as lance from "../../src/index.js";

/** The public API, of whichever build. */
export type Library = Pick<typeof lance, "openDataset" | "writeDataset" | "dropDataset" | "LanceError" | "MemoryStore">;

export const TABLE = "t";
export const SCHEMA = "id: int32, value: int32";

export type Row = { id: number; value: number };
export type Rows = readonly Row[];

/** Equal for the same rows in any order. */
export const textOf = (rows: Rows) =>
  rows
    .map(({ id, value }) => `${id}=${value}`)
    .sort()
    .join(" ");

/** A manifest that was stored at some time. */
export interface Version {
  readonly number: number;
  /** No two have the same. */
  readonly timestamp: number;
  readonly rows: Rows;
  /** The manifest and all else that a scan reads. */
  readonly files: readonly string[];
  readonly transactionFile: string;
  /** The newest version when it was stored. */
  readonly parent: Version | undefined;
}

/** What an operation is about to do, as far as the model must know. */
export interface Intent {
  /** For a change: the rows that it makes of those of the newest version. */
  readonly apply?: (rows: Rows) => Rows;
  /** Set if it leaves the rows as they are, in any number of commits, some of which may stand although it fails. */
  readonly isUpkeep?: boolean;
  /** The version of the handle that it is called on. */
  readonly base?: Version;
  /** For a cleanup. */
  readonly olderThan?: number;
}

export class Operation {
  /** Once it has returned, and none of its requests is under way. */
  endedAt = Number.POSITIVE_INFINITY;
  /** The call itself, and the requests that are under way. */
  unfinished = 1;
  hasMetFault = false;
  /** "ok", or the code of its error. */
  outcome: string | undefined;
  message = "";
  /** What it stored as the newest version. */
  readonly commits: Version[] = [];
  /** Of the last manifest that it sent. */
  triedVersion: number | undefined;
  intent: Intent = {};

  constructor(
    readonly actor: string,
    readonly action: string,
    readonly startedAt: number,
  ) {}

  overlaps = (other: Operation) => this.startedAt <= other.endedAt && other.startedAt <= this.endedAt;
  toString = () => `${this.action} by ${this.actor}`;
}

/** Undefined for any other file than a manifest. */
export function versionIn(path: string) {
  const digits = /_versions\/(\d+)\.manifest$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits.length === 20 ? 2n ** 64n - 1n - BigInt(digits) : digits);
}
