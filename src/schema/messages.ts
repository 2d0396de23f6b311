// A schema to and from the flat list of field messages that manifests and data files hold.
import { decodeUtf8, encodeUtf8 } from "../base/bytes.js";
import { corrupt, limitExceeded } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { pb } from "../base/protobuf.js";
import { EXTENSION_NAME, formatLogicalType, JSON_EXTENSION, parseLogicalType, withExtension } from "./logical-type.js";
import {
  byteWidthOf,
  type DataType,
  type Field,
  isJson,
  NO_ID,
  type Schema,
  storedChildrenOf,
  valueTypeOf,
} from "./types.js";

export function schemaFromMessages(messages: readonly pb.Field[], metadata: Record<string, Uint8Array>): Schema {
  const byParent = new Map<number, pb.Field[]>([[NO_ID, []]]);
  for (const message of messages) {
    const siblings = byParent.get(message.parentId);
    if (!siblings) throw corrupt(`field ${message.id} comes before its parent ${message.parentId}`);
    if (message.id < 0 || byParent.has(message.id))
      throw corrupt(`the field id ${message.id} is negative or used twice`);
    siblings.push(message);
    byParent.set(message.id, []);
  }
  const fieldsUnder = (parentId: number, depth: number): Field[] =>
    (byParent.get(parentId) ?? []).map((stored) => {
      if (depth > LIMITS.nestingDepth)
        throw limitExceeded(`The schema nests deeper than ${LIMITS.nestingDepth} levels`);
      const metadata = metadataFromWire(stored.metadata);
      if (stored.extensionName) metadata.set(EXTENSION_NAME, stored.extensionName);
      const type = parseLogicalType(stored.logicalType, fieldsUnder(stored.id, depth + 1));
      if (blankBytesOf(type) > LIMITS.fixedBytes) {
        throw limitExceeded(`One value of "${stored.name}" takes more than ${LIMITS.fixedBytes} bytes`);
      }
      return { id: stored.id, name: stored.name, type, nullable: stored.nullable, metadata, stored };
    });
  const fields = fieldsUnder(NO_ID, 0);
  if (new Set(fields.map(({ name }) => name)).size < fields.length) throw corrupt("two columns have the same name");
  return { fields, metadata: metadataFromWire(metadata) };
}

/** The memory that even a null takes, although a file need not spend a byte on it. */
function blankBytesOf(type: DataType): number {
  if (type.kind === "fixedList") return type.size * blankBytesOf(type.item.type);
  if (type.kind === "struct") return type.fields.reduce((total, field) => total + blankBytesOf(field.type), 0) || 1;
  return byteWidthOf(valueTypeOf(type)) || 1;
}

export function fieldsToMessages(fields: readonly Field[], parentId = NO_ID): pb.Field.$Properties[] {
  return fields.flatMap((field) => {
    const metadata = isJson(field.type) ? withExtension(field.metadata, JSON_EXTENSION.stored) : field.metadata;
    const message = {
      id: field.id,
      parentId,
      name: field.name,
      logicalType: formatLogicalType(field.type),
      nullable: field.nullable,
      metadata: metadataToWire(metadata),
      encoding: legacyEncodingOf(field.type),
      dictionary: field.type.kind === "dictionary" ? {} : undefined,
      extensionName: metadata.get(EXTENSION_NAME),
      unenforcedPrimaryKey: field.stored?.unenforcedPrimaryKey,
      $unknowns: field.stored?.$unknowns,
    };
    return [message, ...fieldsToMessages(storedChildrenOf(field.type), field.id)];
  });
}

function legacyEncodingOf(type: DataType): pb.LegacyEncoding {
  switch (type.kind) {
    case "null":
    case "struct":
      return pb.LegacyEncoding.NONE;
    case "string":
    case "binary":
      return pb.LegacyEncoding.VAR_BINARY;
    case "dictionary":
      return pb.LegacyEncoding.DICTIONARY;
    default:
      return pb.LegacyEncoding.PLAIN;
  }
}

function metadataFromWire(metadata: Record<string, Uint8Array>): Map<string, string> {
  // protobufjs gives a plain empty array for an empty value.
  return new Map(Object.entries(metadata).map(([key, value]) => [key, value.length > 0 ? decodeUtf8(value) : ""]));
}

export function metadataToWire(metadata: ReadonlyMap<string, string>): Record<string, Uint8Array> {
  return Object.fromEntries([...metadata].map(([key, value]) => [key, encodeUtf8(value)]));
}
