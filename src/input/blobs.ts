// The values that a blob column takes.
import { EMPTY_BYTES, MiB } from "../base/bytes.js";
import { invalidInput, LanceError } from "../base/errors.js";
import {
  asLayout,
  type BlobColumn,
  type BlobSource,
  blobColumn,
  type Column,
  type LazyBytes,
  payloadSizeOf,
} from "../column/column.js";
import { valueReader } from "../column/values.js";
import { formatType } from "../schema/type-text.js";
import type { DataType, Field } from "../schema/types.js";
import { describeValue, isRecord, tagOf } from "./bad-value.js";
import { Builder, rebuild } from "./builder.js";
import { asBytes } from "./fixed-builders.js";
import { openItems } from "./items.js";

type ByteStream = ReadableStream<object> | AsyncIterable<object>;

/** A Blob, a File, or a blob of another table. */
interface BlobLike {
  readonly size: number;
  stream(): ByteStream;
}

/**
 * What a stream counts as in any budget: all of it. The source may be unable to give its next row before the stream
 * is read, as with the entries of an archive.
 */
export const STREAM_WEIGHT = 1024 * MiB;

export function isBlobLike(value: unknown): value is BlobLike {
  return (
    typeof value === "object" &&
    value !== null &&
    "stream" in value &&
    typeof value.stream === "function" &&
    "size" in value
  );
}

export function isStream(value: unknown): value is ByteStream {
  if (typeof value !== "object" || value === null) return false;
  return Symbol.asyncIterator in value || ("getReader" in value && typeof value.getReader === "function");
}

function lazyBytes(source: BlobLike | ByteStream, path: string): LazyBytes {
  // Anything but a real Blob may fill the same buffer again.
  const givesFreshChunks = ["Blob", "File"].includes(tagOf(source));
  return {
    size: isBlobLike(source) ? source.size : undefined,
    async *chunks(signal) {
      const items = openItems(isBlobLike(source) ? source.stream() : source, signal);
      try {
        for (let step = await items.next(); !step.done; step = await items.next()) {
          const bytes = asBytes(step.value);
          if (!bytes)
            throw invalidInput(`Column "${path}": a stream gave ${describeValue(step.value)}, but a blob takes bytes`);
          yield givesFreshChunks ? bytes : new Uint8Array(bytes);
        }
      } finally {
        await items.close();
      }
    },
  };
}

/** Streams that were taken once. A second row with the same one would silently be stored as empty. */
const usedStreams = new WeakSet<object>();

export class BlobBuilder extends Builder {
  private sources: BlobSource[] = [];
  private weight = 0;

  get byteSize(): number {
    return this.weight;
  }

  protected push(value: unknown): void {
    const source = this.toSource(value);
    this.sources.push(source);
    this.weight += "chunks" in source && source.size === undefined ? STREAM_WEIGHT : payloadSizeOf(source);
  }

  protected pushBlank(): void {
    this.sources.push(EMPTY_BYTES);
  }

  protected build(validity: Uint8Array | undefined): Column {
    const column = blobColumn(this.sources, validity);
    [this.sources, this.weight] = [[], 0];
    return column;
  }

  private toSource(value: unknown): BlobSource {
    const bytes = asBytes(value);
    if (bytes) return new Uint8Array(bytes);
    if (isBlobLike(value)) return lazyBytes(value, this.path);
    if (isStream(value)) {
      if (
        usedStreams.has(value) ||
        ("locked" in value && value.locked) ||
        ("readableEnded" in value && value.readableEnded)
      ) {
        this.refuse(value, "the stream was already read");
      }
      usedStreams.add(value);
      return lazyBytes(value, this.path);
    }
    if (tagOf(value) === "URL") return this.fromRecord({ uri: String(value) });
    if (isRecord(value)) return this.fromRecord(value);
    return this.refuse(value, "pass bytes, a Blob, a stream, or { uri } for a reference");
  }

  private fromRecord(record: Record<string, unknown>): BlobSource {
    const { data, uri, position, size, ...rest } = record;
    const isSet = (part: unknown): boolean => part !== null && part !== undefined;
    if ("kind" in rest || (!isSet(data) && !isSet(uri) && isSet(size))) {
      this.refuse(record, 'it only describes a blob of a table. Use takeBlobs, or scan with blobs: "bytes"');
    }
    if (Object.keys(rest).length > 0 || isSet(data) === isSet(uri))
      this.refuse(record, "it must have either data or uri");
    if (isSet(data))
      return isSet(position) || isSet(size) ? this.refuse(record, "only a uri takes a range") : this.toSource(data);
    if (typeof uri !== "string" || !/^[a-z][a-z\d+.-]+:\/\S/i.test(uri))
      this.refuse(uri, "a reference must be an absolute URI, such as file:///… or s3://…");
    if (!isSet(position) && !isSet(size)) return { uri, position: 0, size: 0, baseId: 0 };
    const [start, length] = [position, size].map((part) =>
      typeof part === "bigint" || typeof part === "number" ? Number(part) : -1,
    );
    if (!Number.isSafeInteger(start) || !Number.isSafeInteger(length) || start < 0 || length < 1) {
      this.refuse(record, "a range needs a position of 0 or more and a size of 1 or more");
    }
    return { uri, position: start, size: length, baseId: 0 };
  }
}

/** From Arrow: bytes, or structs of `data` and `uri`. */
export function toBlobColumn(
  column: Column,
  from: DataType,
  to: Field,
  path: string,
  live: Uint8Array | undefined,
): BlobColumn {
  if (column.layout === "blob") return column;
  if (column.layout === "variable" && from.kind === "binary") {
    const { bytes, offsets, length } = column;
    return blobColumn(
      Array.from({ length }, (_, row) =>
        live?.[row] === 0 ? EMPTY_BYTES : bytes.subarray(offsets[row], offsets[row + 1]),
      ),
    );
  }
  if (from.kind !== "struct" && from.kind !== "fixedBinary") {
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `Column "${path}" is ${formatType(from)} in the data, but a blob column takes binary`,
    );
  }
  return asLayout(
    rebuild(new BlobBuilder(to, path), valueReader(column, from, { temporal: "bigint" }), column.length, live),
    "blob",
  );
}
