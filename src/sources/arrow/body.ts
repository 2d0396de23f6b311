// The body of an Arrow IPC batch as columns. Arrow JS pads a short column with nulls; here it is an error.

import { NewerType } from "../../base/arrow.js";
import { ByteBuffer, checkedSlice, EMPTY_BYTES, readUint, typed, unpackBits } from "../../base/bytes.js";
import { corrupt, unsupported } from "../../base/errors.js";
import type { FlatTable } from "../../codec/flatbuffer.js";
import { lz4DecompressFrame } from "../../codec/lz4.js";
import { zstdDecompress } from "../../codec/zstd.js";
import {
  allocateOffsets,
  type Column,
  type FixedColumn,
  fixedColumn,
  fixedListColumn,
  listColumn,
  nullColumn,
  structColumn,
  type VariableColumn,
  variableColumn,
} from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import { indicesFrom } from "../../column/dictionary.js";
import { sliceColumn } from "../../column/select.js";
import { lookUp } from "../../file/leaf-values.js";
import { byteWidthOf, childrenOf, type DataType, type TypeOf } from "../../schema/types.js";
import { checkUtf8, resizeInts } from "../typed-values.js";
import type { IpcType } from "./schema.js";

/** A view is a length, then the value itself if it is this short, or else a prefix, a buffer and a position. */
const INLINE_BYTES = 12;
const VIEW_BYTES = 16;

/** A batch lists the length and null count of each field, depth first, and likewise the place of each buffer. */
export class BodyReader {
  readonly rows: number;
  private readonly nodes: Iterator<number>;
  private readonly regions: Iterator<number>;
  private readonly viewBufferCounts: Iterator<number>;
  private readonly codec: number | undefined;

  constructor(
    header: FlatTable,
    private readonly body: Uint8Array,
    private readonly dictionaries: ReadonlyMap<number | undefined, Column>,
  ) {
    this.rows = header.uint(0, 8);
    this.nodes = header.words(1, 2).values();
    this.regions = header.words(2, 2).values();
    this.codec = header.table(3)?.uint(0, 1);
    this.viewBufferCounts = header.words(4, 1).values();
  }

  /** The next top-level column. `stored` is the same type as the file describes it. */
  readColumn(type: DataType, stored: IpcType): Column {
    const column = this.read(type, stored);
    if (column.length !== this.rows) throw corrupt(`a batch of ${this.rows} rows has a column of ${column.length}`);
    return column;
  }

  checkAllRead(): void {
    if (!this.nodes.next().done) throw corrupt("a batch has more columns than the schema");
  }

  private read(type: DataType, stored: IpcType): Column {
    const length = next(this.nodes);
    const nulls = next(this.nodes);
    if (type.kind === "null") return nullColumn(type, length);
    const bitmap = this.buffer();
    const validity = nulls > 0 ? flagsOf(bitmap, length) : undefined;
    const children = (needed: number): Column[] =>
      childrenOf(type).map((field, i) => {
        const child = this.read(field.type, stored.children?.[i].type ?? stored);
        if (child.length < needed) throw corrupt(`"${field.name}" has ${child.length} values instead of ${needed}`);
        return sliceColumn(child, 0, needed);
      });
    switch (type.kind) {
      case "bool":
        return fixedColumn(length, 1, flagsOf(this.buffer(), length), validity);
      case "string":
      case "binary": {
        const isView = stored.typeId === NewerType.Utf8View || stored.typeId === NewerType.BinaryView;
        const column = isView ? this.views(length, validity) : this.variable(length, type.large, validity);
        return type.kind === "string" ? checkUtf8(column) : column;
      }
      case "list":
      case "map": {
        const offsets = this.offsets(length, type.kind === "list" && type.large);
        return listColumn(offsets, children(offsets[length])[0], validity);
      }
      case "fixedList":
        return fixedListColumn(length, type.size, children(length * type.size)[0], validity);
      case "struct":
        return structColumn(length, children(length), validity);
      case "dictionary":
        return this.expand(this.fixed(length, type.index.bits / 8, validity), type, stored.dictionaryId);
      default: {
        const width = byteWidthOf(type) ?? 0;
        return resizeInts(this.fixed(length, stored.decimalWidth ?? width, validity), width);
      }
    }
  }

  private fixed(length: number, width: number, validity?: Uint8Array): FixedColumn {
    return fixedColumn(length, width, checkedSlice(this.buffer(), 0, length * width), validity);
  }

  private variable(length: number, large: boolean, validity: Uint8Array | undefined): VariableColumn {
    const offsets = this.offsets(length, large);
    return variableColumn(offsets, checkedSlice(this.buffer(), 0, offsets[length]), validity);
  }

  private views(length: number, validity: Uint8Array | undefined): VariableColumn {
    const views = this.fixed(length, VIEW_BYTES).bytes;
    const words = typed(Uint32Array, views);
    const buffers: Uint8Array[] = [];
    for (let count = next(this.viewBufferCounts); count > 0; count--) buffers.push(this.buffer());
    const offsets = allocateOffsets(length);
    const values = new ByteBuffer();
    for (let row = 0; row < length; row++) {
      const size = validity?.[row] === 0 ? 0 : words[4 * row];
      if (size <= INLINE_BYTES) values.append(checkedSlice(views, VIEW_BYTES * row + 4, size));
      else values.append(checkedSlice(buffers[words[4 * row + 2]] ?? EMPTY_BYTES, words[4 * row + 3], size));
      offsets[row + 1] = values.length;
    }
    return variableColumn(offsets, values.view(), validity);
  }

  private offsets(length: number, large: boolean): Int32Array {
    const bytes = this.buffer();
    if (length === 0) return allocateOffsets(0);
    const width = large ? 8 : 4;
    const words = indicesFrom(fixedColumn(length + 1, width, checkedSlice(bytes, 0, (length + 1) * width)));
    const offsets = new Int32Array(words.buffer);
    for (let i = 0, previous = 0; i <= length; previous = offsets[i++]) {
      if (offsets[i] < previous) throw corrupt("the offsets of a column go backwards");
    }
    return offsets;
  }

  private expand(keys: FixedColumn, type: TypeOf<"dictionary">, id: number | undefined): Column {
    const indices = indicesFrom(keys, type.index.signed);
    // A column of nothing but nulls may come before its dictionary.
    const values = this.dictionaries.get(id) ?? nullColumn(type.value, 0);
    const { validity } = keys;
    if (!validity) return lookUp(values, indices);
    for (let i = 0; i < indices.length; i++) {
      if (!validity[i]) indices[i] = values.length;
      else if (indices[i] === values.length) indices[i] = -1;
    }
    return lookUp(concatColumns([values, nullColumn(type.value, 1)]), indices);
  }

  /** A compressed buffer starts with its full length, or with -1 if it was left as it is. */
  private buffer(): Uint8Array {
    const bytes = checkedSlice(this.body, next(this.regions), next(this.regions));
    if (this.codec === undefined || bytes.length === 0) return bytes;
    if (this.codec > 1) throw unsupported(`it is compressed with the unknown codec ${this.codec}`);
    const stored = bytes.subarray(8);
    if (readUint(bytes, 4, 4) === 0xffffffff || stored.length === 0) return stored;
    // The length itself is not relied on, because Arrow JS writes the compressed one there.
    return this.codec === 0 ? lz4DecompressFrame(stored) : zstdDecompress(stored);
  }
}

function next(numbers: Iterator<number>): number {
  const { done, value } = numbers.next();
  if (done) throw corrupt("a batch has fewer columns or buffers than the schema needs");
  return value;
}

function flagsOf(bitmap: Uint8Array, length: number): Uint8Array {
  return unpackBits(checkedSlice(bitmap, 0, Math.ceil(length / 8)), 0, length);
}
