// The container of a 2.x file:
//
//   page buffers | descriptor | metadata of each column | column table | global buffer table | footer
//
// Both tables are pairs of u64 position and u64 size. The footer is 40 bytes: u64 positions of the first column's
// metadata, the column table and the global buffer table, u32 global buffer count, u32 column count, and the trailer.
import { checkedSlice, packUints, readUint, uintBytes } from "../base/bytes.js";
import { corrupt, unsupported } from "../base/errors.js";
import { decodeMessage, encodeMessage, pb, required, toNumber, type WireInt } from "../base/protobuf.js";
import { type Range, splitRanges, startsOf } from "../column/ranges.js";
import { fieldsToMessages, metadataToWire } from "../schema/messages.js";
import type { Schema } from "../schema/types.js";
import type { FileSink } from "./sink.js";
import { encodeTrailer, type Span, type StoredFile } from "./stored-file.js";
import { type FileVersion, FOOTER_NUMBERS } from "./version.js";

const FOOTER_BYTES = 40;
export const BUFFER_ALIGNMENT = 64;
export const COLUMN_ENCODING_URL = "/lance.encodings.ColumnEncoding";

/** A serialized message and the URL of its type. */
export interface TypedMessage {
  readonly typeUrl: string;
  readonly value: Uint8Array;
}

export interface StoredPage {
  readonly rows: number;
  readonly buffers: readonly Span[];
  readonly encoding: TypedMessage;
}

export interface StoredColumn {
  readonly pages: readonly StoredPage[];
  /** The first row of each page, then the row count. */
  readonly starts: readonly number[];
  readonly buffers: readonly Span[];
  readonly encoding: TypedMessage | undefined;
}

export class Container {
  readonly columnCount: number;
  private readonly columns = new Map<number, StoredColumn>();

  private constructor(
    readonly file: StoredFile,
    /** All from the first column's metadata to the end of the file. */
    private readonly metadata: Uint8Array,
  ) {
    this.columnCount = file.numberFromEnd(12, 4);
  }

  static async open(file: StoredFile): Promise<Container> {
    const offset = file.numberFromEnd(FOOTER_BYTES, 8);
    return new Container(file, await file.readMetadata({ offset, size: file.size - offset }));
  }

  get byteSize(): number {
    // Decoded messages take several times the room of their bytes.
    return this.file.tail.length + 8 * this.metadata.length;
  }

  globalBuffer(index: number): Span {
    if (index >= this.file.numberFromEnd(16, 4)) throw corrupt(`it has no global buffer ${index}`);
    return this.tableEntry(this.file.numberFromEnd(24, 8), index);
  }

  async descriptor(): Promise<pb.FileDescriptor> {
    return decodeMessage(pb.FileDescriptor, await this.file.readMetadata(this.globalBuffer(0)), "its descriptor");
  }

  async rowCount(): Promise<number> {
    return toNumber((await this.descriptor()).rowCount);
  }

  /** Decoded on first use, so that a wide file costs no more than the columns that are read. */
  column(index: number): StoredColumn {
    const column = this.columns.get(index) ?? this.decodeColumn(index);
    this.columns.set(index, column);
    return column;
  }

  private decodeColumn(index: number): StoredColumn {
    if (!(index < this.columnCount)) throw corrupt(`it has ${this.columnCount} columns, so none at ${index}`);
    const bytes = this.slice(this.tableEntry(this.file.numberFromEnd(32, 8), index));
    const message = decodeMessage(pb.ColumnMetadata, bytes, `the metadata of column ${index}`);
    const pages = message.pages.map((page) => ({
      rows: toNumber(page.rowCount ?? 0),
      buffers: this.spansOf(page),
      encoding: required(encodingIn(page.encoding), "the encoding of a page"),
    }));
    const starts = startsOf(pages.map((page) => page.rows));
    return { pages, starts, buffers: this.spansOf(message), encoding: encodingIn(message.encoding) };
  }

  private spansOf(owner: { bufferOffsets?: WireInt[] | null; bufferSizes?: WireInt[] | null }): Span[] {
    return (owner.bufferOffsets ?? []).map((position, i) => {
      const [offset, size] = [position, required(owner.bufferSizes?.[i], "the size of a buffer")].map(toNumber);
      if (offset + size > this.file.size) throw corrupt(`a buffer of ${size} bytes at ${offset} passes its end`);
      return { offset, size };
    });
  }

  private tableEntry(tablePosition: number, index: number): Span {
    const entry = this.slice({ offset: tablePosition + 16 * index, size: 16 });
    return { offset: readUint(entry, 0, 8), size: readUint(entry, 8, 8) };
  }

  private slice({ offset, size }: Span): Uint8Array {
    return checkedSlice(this.metadata, offset - (this.file.size - this.metadata.length), size);
  }
}

function encodingIn(slot: pb.EncodingSlot.$Properties | null | undefined): TypedMessage | undefined {
  if (slot?.indirect) throw unsupported("Encodings that are stored apart from their page are not supported");
  return slot?.direct?.encoding ? decodeMessage(pb.Any, slot.direct.encoding, "an encoding") : undefined;
}

/** For each page that the ranges touch, its index and the rows that are wanted of it. */
export function pagesFor(column: StoredColumn, ranges: readonly Range[]): { part: number; ranges: Range[] }[] {
  const [rows, needed] = [column.starts[column.pages.length], ranges.at(-1)?.end ?? 0];
  if (needed > rows) throw corrupt(`a column has ${rows} rows, but should have at least ${needed}`);
  return splitRanges(ranges, column.starts);
}

export function encodingSlot(encoding: TypedMessage): pb.EncodingSlot.$Properties {
  return { direct: { encoding: encodeMessage(pb.Any, encoding) } };
}

/** Appends all that follows the pages. The descriptor is global buffer 0, and `globalBuffers` count from 1. */
export function finishContainer(
  sink: FileSink,
  version: FileVersion,
  schema: Schema,
  rowCount: number,
  columns: readonly pb.ColumnMetadata.$Properties[],
  globalBuffers: readonly Uint8Array[] = [],
): void {
  const others = globalBuffers.map((bytes) => sink.append([bytes], BUFFER_ALIGNMENT));
  const stored = { fields: fieldsToMessages(schema.fields), metadata: metadataToWire(schema.metadata) };
  const descriptor = sink.append([encodeMessage(pb.FileDescriptor, { schema: stored, rowCount })], BUFFER_ALIGNMENT);
  const metadataStart = sink.position;
  const spans = columns.map((column) => sink.append([encodeMessage(pb.ColumnMetadata, column)]));
  const [columnTable, bufferTable] = [spans, [descriptor, ...others]].map((table) =>
    sink.append([
      packUints(
        table.flatMap(({ offset, size }) => [offset, size]),
        8,
      ),
    ]),
  );
  sink.append([
    uintBytes(8, metadataStart, columnTable.offset, bufferTable.offset),
    uintBytes(4, 1 + others.length, columns.length),
    encodeTrailer(FOOTER_NUMBERS[version]),
  ]);
}
