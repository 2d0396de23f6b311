// Blob columns. In a table's schema, the first form is a large binary and the second a struct of `data` and `uri`.
// Data files hold neither, but descriptors that say where the bytes lie, and those are what a scan gives.
import { invalidInput } from "../base/errors.js";
import { EXTENSION_NAME, withExtension } from "./logical-type.js";
import {
  type DataType,
  type Field,
  flattenFields,
  isBlob,
  makeField,
  replaceFields,
  STRING,
  UINT8,
  UINT64,
} from "./types.js";

const BLOB_KEY = "lance-encoding:blob";
export const BLOB_EXTENSION = "lance.blob.v2";
const LARGE_BINARY: DataType = { kind: "binary", large: true };

const SECOND_FORM: DataType = {
  kind: "struct",
  fields: [
    makeField("data", LARGE_BINARY),
    makeField("uri", STRING),
    makeField("position", UINT64),
    makeField("size", UINT64),
  ],
};

const RANGE = [makeField("position", UINT64, false), makeField("size", UINT64, false)];
const DESCRIPTOR = [
  makeField("kind", UINT8, false),
  ...RANGE,
  makeField("blob_id", { kind: "int", bits: 32, signed: false }, false),
  makeField("blob_uri", STRING, false),
];

function hasBlobMetadata({ type, metadata }: Field): boolean {
  if (type.kind === "struct") return metadata.get(EXTENSION_NAME) === BLOB_EXTENSION;
  return type.kind === "binary" && metadata.has(BLOB_KEY) && metadata.get(BLOB_KEY)?.toLowerCase() !== "false";
}

/** Sets `blob` on the types of stored fields, by their metadata. */
export function markBlobs(field: Field): Field {
  return replaceFields(field, (inner) => {
    const { type } = inner;
    const isMarked = hasBlobMetadata(inner) && (type.kind === "struct" || type.kind === "binary");
    return isMarked ? { ...inner, type: { ...type, blob: true } } : undefined;
  });
}

/** Gives the blob columns of a new schema one form, however they were declared. */
export function withBlobForm(field: Field, form: "first" | "second"): Field {
  return replaceFields(field, (inner) => {
    if (isDescriptor(inner)) {
      throw invalidInput(
        `Column "${inner.name}" holds descriptors of blobs, not their bytes. Scan with blobs: "bytes"`,
      );
    }
    // The native engine takes any field with this key for a blob, whatever its value.
    const metadata = new Map(
      [...inner.metadata].filter(([key]) => key !== BLOB_KEY && !key.startsWith("ARROW:extension:")),
    );
    if (isBlob(inner.type) || hasBlobMetadata(inner)) {
      for (const [key, value] of metadata)
        if (/^lance-encoding:blob-.*threshold$/.test(key)) parseThreshold(key, value);
      return form === "first"
        ? { ...inner, type: LARGE_BINARY, metadata: metadata.set(BLOB_KEY, "true") }
        : { ...inner, type: SECOND_FORM, metadata: withExtension(metadata, BLOB_EXTENSION) };
    }
    if (inner.metadata.get(BLOB_KEY)?.toLowerCase() === "false") {
      return { ...inner, metadata: new Map([...inner.metadata].filter(([key]) => key !== BLOB_KEY)) };
    }
    if (inner.metadata.has(BLOB_KEY))
      throw invalidInput(`Column "${inner.name}" is marked as a blob, so it must be binary`);
    return undefined;
  });
}

export function parseThreshold(key: string, text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw invalidInput(`The field metadata ${key} must be a number of bytes, not ${JSON.stringify(text)}`);
}

export function holdsBlobs(field: Field): boolean {
  return flattenFields([field]).some(({ type }) => isBlob(type));
}

export function isDescriptor({ type, metadata }: Field): boolean {
  return (
    type.kind === "struct" && !type.blob && metadata.has(BLOB_KEY) && metadata.get(EXTENSION_NAME) !== BLOB_EXTENSION
  );
}

/** The descriptors of the first form have only a position and a size. */
export function isRangeDescriptor(field: Field): boolean {
  return field.type.kind === "struct" && field.type.fields === RANGE;
}

const descriptorFields = new WeakMap<Field, Field>();

/** The field with descriptors in place of its blobs. Always the same object, and `field` itself if it has none. */
export function withDescriptors(field: Field): Field {
  const known = descriptorFields.get(field) ?? replaceFields(field, descriptorOf);
  descriptorFields.set(field, known);
  return known;
}

export function descriptorOf(field: Field): Field | undefined {
  if (!isBlob(field.type)) return undefined;
  const metadata = new Map([
    [BLOB_KEY, "true"],
    ["lance-encoding:packed", "true"],
  ]);
  return { ...field, metadata, type: { kind: "struct", fields: field.type.kind === "struct" ? DESCRIPTOR : RANGE } };
}

/** The field with plain bytes in place of its blobs. They stay marked, so that a write makes blobs of them again. */
export function withBlobBytes(field: Field): Field {
  return replaceFields(field, (inner) =>
    isBlob(inner.type) ? { ...inner, type: LARGE_BINARY, metadata: new Map([[BLOB_KEY, "true"]]) } : undefined,
  );
}
