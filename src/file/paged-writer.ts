// Writes a 2.x file: gathers each top-level field's rows until they fill a page, and has them encoded.
import { MiB, totalLength } from "../base/bytes.js";
import { encodeMessage, pb } from "../base/protobuf.js";
import { type Batch, byteSizeOf, type Column, rowsWithin } from "../column/column.js";
import { sliceColumn } from "../column/select.js";
import type { Field, Schema } from "../schema/types.js";
import {
  BUFFER_ALIGNMENT,
  COLUMN_ENCODING_URL,
  encodingSlot,
  finishContainer,
  type TypedMessage,
} from "./container.js";
import type { FileWriter } from "./data-file.js";
import type { FileSink } from "./sink.js";
import type { FileVersion } from "./version.js";

const PAGE_BYTES = 8 * MiB;
/** For all fields together. A wide table gets smaller pages. */
const BUFFER_BYTES = 64 * MiB;
/** For what the encoders of all fields hold back. */
const HELD_BYTES = 64 * MiB;

export interface EncodedPage {
  readonly rows: number;
  /** Each buffer, in pieces. */
  readonly buffers: readonly (readonly Uint8Array[])[];
  readonly encoding: TypedMessage;
}

/** One column of a file, and how its pages come from the values of the top-level field that it belongs to. */
export interface ColumnEncoder {
  readonly fieldId: number;
  readonly columnEncoding?: pb.v2_0.ColumnEncoding.$Properties;
  encode(pieces: readonly Column[]): EncodedPage[];
  /** The memory of the rows that it has taken without making pages of them. */
  readonly heldBytes?: number;
  /** Whether those rows are enough for a page. */
  readonly isFull?: boolean;
  /** The pages of the rows that it has held back. Called after the last row, and sooner if they are many. */
  finish?(): EncodedPage[];
}

interface ColumnBuffer {
  readonly encoder: ColumnEncoder;
  readonly pages: pb.Page.$Properties[];
  firstHeldRow: number;
}

interface FieldBuffer {
  readonly columns: readonly ColumnBuffer[];
  pieces: Column[];
  bytes: number;
  firstRow: number;
}

export class PagedWriter implements FileWriter {
  bufferedBytes = 0;
  heldBytes = 0;
  private rowCount = 0;
  private readonly fields: FieldBuffer[];

  constructor(
    private readonly sink: FileSink,
    private readonly version: FileVersion,
    private readonly schema: Schema,
    encodersOf: (field: Field) => ColumnEncoder[],
  ) {
    this.fields = schema.fields.map((field) => {
      const columns = encodersOf(field).map((encoder) => ({ encoder, pages: [], firstHeldRow: 0 }));
      return { columns, pieces: [], bytes: 0, firstRow: 0 };
    });
  }

  async write(batch: Batch): Promise<void> {
    for (const [i, field] of this.fields.entries()) {
      const column = batch.children[i];
      for (let start = 0; start < batch.length; ) {
        const end = start + rowsWithin(column, start, batch.length, PAGE_BYTES - field.bytes);
        const bytes = byteSizeOf(column, start, end);
        // A huge row gets a page of its own, so that it is never copied to be joined to others.
        if (bytes > PAGE_BYTES) await this.flushField(field);
        field.pieces.push(sliceColumn(column, start, end));
        field.bytes += bytes;
        this.bufferedBytes += bytes;
        start = end;
        if (end < batch.length || field.bytes >= PAGE_BYTES) await this.flushField(field);
      }
    }
    this.rowCount += batch.length;
    while (this.bufferedBytes > BUFFER_BYTES) {
      await this.flushField(this.fields.reduce((a, b) => (b.bytes > a.bytes ? b : a)));
    }
  }

  async flush(): Promise<void> {
    for (const field of this.fields) await this.flushField(field);
  }

  async finish(globalBuffers: readonly Uint8Array[] = []): Promise<{ fieldIds: number[]; columnIndices: number[] }> {
    await this.flush();
    for (const field of this.fields) for (const column of field.columns) this.release(column, field);
    const columns = this.fields.flatMap((field) => field.columns);
    const metadata = columns.map(({ encoder, pages }) => {
      const value = encodeMessage(pb.v2_0.ColumnEncoding, encoder.columnEncoding ?? { values: {} });
      return { pages, encoding: encodingSlot({ typeUrl: COLUMN_ENCODING_URL, value }) };
    });
    finishContainer(this.sink, this.version, this.schema, this.rowCount, metadata, globalBuffers);
    return { fieldIds: columns.map(({ encoder }) => encoder.fieldId), columnIndices: columns.map((_, i) => i) };
  }

  private append(page: EncodedPage, firstRow: number): pb.Page.$Properties {
    const spans = page.buffers.map((pieces) => this.sink.append(pieces, BUFFER_ALIGNMENT));
    return {
      bufferOffsets: spans.map((span) => span.offset),
      bufferSizes: spans.map((span) => span.size),
      rowCount: page.rows,
      encoding: encodingSlot(page.encoding),
      firstRow,
    };
  }

  private release(column: ColumnBuffer, field: FieldBuffer): void {
    const { encoder, pages, firstHeldRow } = column;
    this.heldBytes -= encoder.heldBytes ?? 0;
    for (const page of encoder.finish?.() ?? []) pages.push(this.append(page, firstHeldRow));
    column.firstHeldRow = field.firstRow;
  }

  private async flushField(field: FieldBuffer): Promise<void> {
    if (field.pieces.length === 0) return;
    for (const { encoder, pages } of field.columns) {
      this.heldBytes -= encoder.heldBytes ?? 0;
      for (const page of encoder.encode(field.pieces)) pages.push(this.append(page, field.firstRow));
      this.heldBytes += encoder.heldBytes ?? 0;
    }
    field.firstRow += totalLength(field.pieces);
    this.bufferedBytes -= field.bytes;
    field.pieces = [];
    field.bytes = 0;
    for (const column of field.columns) {
      const { isFull, heldBytes } = column.encoder;
      if (isFull || (heldBytes && this.heldBytes > HELD_BYTES)) this.release(column, field);
    }
    await this.sink.drain();
  }
}
