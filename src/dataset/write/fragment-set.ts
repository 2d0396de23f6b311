// What a worker hands to the driver: the files that it wrote, as plain JSON.
import { encodeUtf8, viewOf } from "../../base/bytes.js";
import { invalidInput, unsupported } from "../../base/errors.js";
import { decodeMessage, encodeMessage, pb } from "../../base/protobuf.js";
import { murmur3 } from "../../codec/murmur3.js";
import { NO_DICTIONARIES } from "../../file/legacy/dictionaries.js";
import { MANIFEST_NUMBERS, storedVersion } from "../../file/version.js";
import { isRecord } from "../../input/bad-value.js";
import { markBlobs } from "../../schema/blob.js";
import { fieldsToMessages, metadataToWire, schemaFromMessages } from "../../schema/messages.js";
import type { Fragment } from "../../table/fragment.js";
import type { TableDefinition } from "../../table/write-changes.js";
import {
  type Check,
  type Checks,
  expecting,
  isBoolean,
  isCount,
  isStringMap,
  isText,
  oneOf,
} from "../common/check-options.js";
import { parseSharding, partitioningText } from "./sharding.js";
import { MODES, type WriteMode } from "./write-options.js";

interface SetFile {
  /** Inside the table's folder `data`. */
  readonly path: string;
  readonly size: number;
  readonly fieldIds: number[];
  readonly columnIndices: number[];
}

interface SetTable {
  /** A Schema message, in base64. */
  readonly schema: string;
  readonly fileFormatVersion: string;
  readonly properties: Readonly<Record<string, string>>;
  readonly stableRowIds: boolean;
  readonly partitionBy?: string;
}

/** Fragments that are written but not committed. It survives JSON, and holds no credential. */
export interface FragmentSet {
  /** Of this shape. Later releases go on reading it. */
  readonly formatVersion: 1;
  readonly id: string;
  /** The table's version when the set was written, or 0 if there was no table. */
  readonly readVersion: number;
  /** If the worker was given one. */
  readonly mode?: WriteMode;
  readonly rows: number;
  /** Absent for an empty input without a schema. */
  readonly table?: SetTable;
  readonly fragments: readonly { readonly rows: number; readonly files: readonly SetFile[] }[];
  /** Of all the above. It shows damage, not forgery. */
  readonly checksum: number;
}

type SetContent = Omit<FragmentSet, "checksum">;

/** Does not depend on the order of keys, which a queue or a database may change. */
function checksumOf({ formatVersion, id, readVersion, mode, rows, table, fragments }: SetContent): number {
  const text = JSON.stringify([formatVersion, id, readVersion, mode, rows, table, fragments], (_, value: unknown) =>
    isRecord(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value,
  );
  const bytes = encodeUtf8(text);
  return murmur3(viewOf(bytes), 0, bytes.length) >>> 0;
}

export function sealed(content: SetContent): FragmentSet {
  return { ...content, checksum: checksumOf(content) };
}

function shapedAs<Shape extends object>(checks: Checks<Shape>, ...optional: readonly (keyof Shape)[]): Check {
  const known = Object.entries<Check>(checks);
  const isRight = (value: Record<string, unknown>): boolean =>
    known.every(
      ([key, check]) =>
        (value[key] === undefined && optional.some((name) => name === key)) || check(value[key]) === undefined,
    );
  return expecting("well-formed", (value) => isRecord(value) && isRight(value));
}

function arrayOf(check: Check): Check {
  return expecting("an array", (value) => Array.isArray(value) && value.every((item) => check(item) === undefined));
}

const matching = (pattern: RegExp): Check =>
  expecting("text", (value) => typeof value === "string" && pattern.test(value));

const isFile = shapedAs<SetFile>({
  path: matching(/^[\da-f]{50}\.lance$/),
  size: isCount(1),
  fieldIds: arrayOf(isCount(0, 2 ** 31 - 1)),
  columnIndices: arrayOf(isCount(0, 2 ** 31 - 1)),
});
const isTable = shapedAs<SetTable>(
  {
    schema: matching(/^[\w+/]+={0,2}$/),
    fileFormatVersion: isText,
    properties: isStringMap,
    stableRowIds: isBoolean,
    partitionBy: isText,
  },
  "partitionBy",
);
const isSet = shapedAs<FragmentSet>(
  {
    formatVersion: isCount(1, 1),
    id: matching(/^[\da-f-]{36}$/),
    readVersion: isCount(0),
    mode: oneOf(MODES),
    rows: isCount(0),
    table: isTable,
    fragments: arrayOf(
      shapedAs<FragmentSet["fragments"][number]>({ rows: isCount(1, 2 ** 32 - 1), files: arrayOf(isFile) }),
    ),
    checksum: isCount(0),
  },
  "mode",
  "table",
);

/** Sets come through queues and files, so nothing about them is taken on trust. One that is given twice counts once. */
export function checkSets(sets: readonly FragmentSet[]): FragmentSet[] {
  if (!Array.isArray(sets)) throw invalidInput("The fragment sets must be an array of what writeFragments returned");
  for (const [i, set] of sets.entries()) {
    if (set?.formatVersion > 1)
      throw unsupported(`Fragment set ${i} is of format version ${set.formatVersion}. Update lance-ts`);
    if (isSet(set) !== undefined || (!set.table && set.fragments.length > 0))
      throw invalidInput(`Fragment set ${i} is not what writeFragments returned`);
    if (set.checksum !== checksumOf(set)) throw invalidInput(`Fragment set ${i} was changed after it was written`);
  }
  const distinct: FragmentSet[] = [...new Map(sets.map((set) => [set.id, set])).values()];
  const paths = distinct.flatMap(pathsOf);
  if (new Set(paths).size < paths.length) throw invalidInput("Two fragment sets name the same file");
  return distinct;
}

export function pathsOf({ fragments }: FragmentSet): string[] {
  return fragments.flatMap(({ files }) => files.map(({ path }) => path));
}

export function describeTable({ schema, fileVersion, config, stableRowIds, sharding }: TableDefinition): SetTable {
  const bytes = encodeMessage(pb.Schema, {
    fields: fieldsToMessages(schema.fields),
    metadata: metadataToWire(schema.metadata),
  });
  return {
    schema: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
    fileFormatVersion: fileVersion,
    properties: config,
    stableRowIds,
    ...(sharding && { partitionBy: partitioningText(sharding, schema.fields) }),
  };
}

export function definitionIn({
  schema,
  fileFormatVersion,
  properties,
  stableRowIds,
  partitionBy,
}: SetTable): TableDefinition {
  let bytes: Uint8Array;
  try {
    bytes = Uint8Array.from(atob(schema), (character) => character.charCodeAt(0));
  } catch (error) {
    throw invalidInput("The schema of a fragment set is not base64", error);
  }
  const message = decodeMessage(pb.Schema, bytes, "The schema of a fragment set");
  const { fields, metadata } = schemaFromMessages(
    message.fields.map((field) => (field instanceof pb.Field ? field : new pb.Field(field))),
    message.metadata,
  );
  return {
    schema: { fields: fields.map(markBlobs), metadata },
    fileVersion: storedVersion(fileFormatVersion),
    dictionaries: NO_DICTIONARIES,
    config: properties,
    stableRowIds,
    sharding: partitionBy === undefined ? undefined : parseSharding(partitionBy, fields),
  };
}

export function describeFragment({ physicalRows, files }: Fragment): FragmentSet["fragments"][number] {
  return {
    rows: physicalRows,
    files: files.map(({ path, size, fieldIds, columnIndices }) => ({ path, size, fieldIds, columnIndices })),
  };
}

export function fragmentsIn({ fragments }: FragmentSet, { fileVersion }: TableDefinition): Fragment[] {
  const [majorVersion, minorVersion] = MANIFEST_NUMBERS[fileVersion];
  return fragments.map(({ rows, files }) => ({
    id: 0,
    physicalRows: rows,
    files: files.map(({ path, size, fieldIds, columnIndices }) => ({
      path,
      size,
      fieldIds,
      columnIndices,
      majorVersion,
      minorVersion,
    })),
  }));
}
