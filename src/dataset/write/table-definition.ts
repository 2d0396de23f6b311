// From the options of a write to the schema, file version and config that it writes with.

import { invalidInput, LanceError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { blankBatch } from "../../column/column.js";
import { NO_DICTIONARIES } from "../../file/legacy/dictionaries.js";
import { describeVersion, type FileVersion, LEGACY, parseFileVersion, STABLE } from "../../file/version.js";
import { conformBatch } from "../../input/conform.js";
import type { RowSource } from "../../input/input.js";
import { isMarkedPacked, withoutMisfits, withType } from "../../schema/annotations.js";
import { toSchema } from "../../schema/arrow.js";
import { markBlobs, withBlobForm } from "../../schema/blob.js";
import { applyColumnProperties, impliedType, isColumnProperty, withLargeVarTypes } from "../../schema/properties.js";
import { toStoredFields } from "../../schema/storable.js";
import { formatField, formatType, parseFieldType } from "../../schema/type-text.js";
import { type Field, isPackedStruct, PACKED_KEYS, type Schema } from "../../schema/types.js";
import type { Snapshot } from "../../table/snapshot.js";
import type { StringMap } from "../../table/state.js";
import type { TableDefinition } from "../../table/write-changes.js";
import { checkTypesFit, withLegacyLists } from "../common/version-limits.js";
import { findColumn } from "../read/projection.js";
import { parseSharding, shardingOf } from "./sharding.js";
import { parseFlag, type WriteOptions } from "./write-options.js";

const VERSION_PROPERTY = "file_format_version";
const ROW_IDS_PROPERTY = "enable_stable_row_ids";

/** For a write that makes the table, or replaces what `existing` holds. */
export async function defineTable(
  input: RowSource,
  options: WriteOptions,
  existing: Snapshot | undefined,
): Promise<TableDefinition> {
  const properties = new Map(Object.entries(options.properties ?? {}));
  const fileVersion = requestedVersion(options) ?? existing?.state.fileVersion ?? STABLE;
  const stableRowIds = wantsStableRowIds(options, existing);
  const declared = declaredFields(options);
  const given =
    options.schema === undefined
      ? withDeclared(await input.inferSchema((column) => impliedType(column, properties), declared), declared)
      : toSchema(options.schema);
  const shaped = applyColumnProperties(given, properties);
  const fields = toNewFields(
    options.useLargeVarTypes ? shaped.fields.map(withLargeVarTypes) : shaped.fields,
    fileVersion,
  );
  return {
    schema: { ...shaped, fields },
    fileVersion,
    dictionaries: NO_DICTIONARIES,
    sharding: options.partitionBy === undefined ? undefined : parseSharding(options.partitionBy, fields),
    config: configIn(options),
    stableRowIds,
  };
}

function declaredFields({ types = {}, schema }: WriteOptions): Field[] {
  const fields = Object.entries(types).map(([name, text]) => parseFieldType(name, text));
  if (fields.length > 0 && schema !== undefined) throw invalidInput("Pass only one of the options schema and types");
  return fields;
}

function withDeclared(schema: Schema, declared: readonly Field[]): Schema {
  const names = schema.fields.map(({ name }) => name);
  const unknown = declared.find(({ name }) => !names.includes(name))?.name;
  if (unknown !== undefined)
    throw invalidInput(
      `The option types names "${unknown}", but the data has no such column${didYouMean(unknown, names)}`,
    );
  const fields = schema.fields.map((field) => {
    const own = declared.find(({ name }) => name === field.name);
    if (!own) return field;
    const isSame = formatType(own.type) === formatType(markBlobs(field).type);
    return { ...(isSame ? field : withType(field, own.type)), nullable: own.nullable && field.nullable };
  });
  return { ...schema, fields };
}

/** Checks and numbers the columns that a table of this file version is to get. */
export function toNewFields(given: readonly Field[], fileVersion: FileVersion, firstId = 0): readonly Field[] {
  const shaped = given.map((field) => withBlobForm(field, fileVersion === "2.2" ? "second" : "first"));
  const isFalseClaim = (key: string, field: Field): boolean =>
    fileVersion === "2.0" && PACKED_KEYS.includes(key) && isMarkedPacked(field) && !isPackedStruct(field);
  const readable = withoutMisfits(fileVersion === LEGACY ? shaped.map(withLegacyLists) : shaped, isFalseClaim);
  const fields = toStoredFields(readable.map(markBlobs), firstId).map(markBlobs);
  checkTypesFit(fields, fileVersion);
  return fields;
}

/** An append follows the table. Options that ask for something else are an error, not ignored. */
export async function definitionOf(table: Snapshot, options: WriteOptions): Promise<TableDefinition> {
  const { schema, fileVersion, dictionaries, config } = table.state;
  const requested = requestedVersion(options);
  if (requested && requested !== fileVersion) {
    throw invalidInput(
      `The table is in file format ${describeVersion(fileVersion)}, so an append cannot be in ${describeVersion(requested)}. Leave the version out, or overwrite the table`,
    );
  }
  if (options.schema !== undefined) {
    const { fields } = toSchema(options.schema);
    conformBatch(blankBatch(fields, 0), fields, schema.fields);
  }
  for (const { name, type } of declaredFields(options)) {
    const [has, asked] = [findColumn(schema.fields, name).type, type].map(formatType);
    if (has.replaceAll("large_", "") !== asked.replaceAll("large_", ""))
      throw new LanceError(
        "SCHEMA_MISMATCH",
        `An append cannot change "${name}" from ${has} to ${asked}. Use alterColumn`,
      );
  }
  if (options.properties) {
    const shaped = applyColumnProperties(schema, new Map(Object.entries(options.properties))).fields;
    const changed = schema.fields.find((field, i) => formatField(field) !== formatField(shaped[i]));
    if (changed) throw new LanceError("SCHEMA_MISMATCH", `An append cannot change the column ${formatField(changed)}`);
    const key = Object.entries(configIn(options)).find(([name, value]) => config[name] !== value)?.[0];
    if (key !== undefined) throw invalidInput(`An append cannot set the property ${key}. Use setProperties`);
  }
  checkTypesFit(schema.fields, fileVersion);
  const sharding = await shardingOf(table);
  const asked = options.partitionBy === undefined ? sharding : parseSharding(options.partitionBy, schema.fields);
  if (asked?.fieldId !== sharding?.fieldId || asked?.buckets !== sharding?.buckets) {
    throw invalidInput(
      "An append cannot change how the table is partitioned. Leave partitionBy out, or overwrite the table",
    );
  }
  return { schema, fileVersion, dictionaries, sharding, config: {}, stableRowIds: wantsStableRowIds(options, table) };
}

function requestedVersion({ fileFormatVersion, properties }: WriteOptions): FileVersion | undefined {
  const [option, property] = [fileFormatVersion, properties?.[VERSION_PROPERTY]].map((text) =>
    text === undefined ? undefined : parseFileVersion(text),
  );
  if (option && property && option !== property) {
    throw invalidInput(
      `The option fileFormatVersion asks for ${option}, but the property ${VERSION_PROPERTY} for ${property}`,
    );
  }
  return option ?? property;
}

function wantsStableRowIds({ properties }: WriteOptions, existing: Snapshot | undefined): boolean {
  const text = properties?.[ROW_IDS_PROPERTY];
  const wanted = text === undefined ? (existing?.hasStableRowIds ?? false) : parseFlag(text, ROW_IDS_PROPERTY);
  if (existing && wanted !== existing.hasStableRowIds)
    throw invalidInput(`${ROW_IDS_PROPERTY} can be chosen only when a table is made`);
  return wanted;
}

/** Whether a property shapes a table when it is made, and so is not kept in its config. */
export function isShapingProperty(name: string): boolean {
  return name === VERSION_PROPERTY || name === ROW_IDS_PROPERTY || isColumnProperty(name);
}

export function configIn({ properties = {} }: WriteOptions): StringMap {
  return Object.fromEntries(Object.entries(properties).filter(([name]) => !isShapingProperty(name)));
}
