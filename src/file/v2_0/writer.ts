// Encodes the columns of version 2.0.

import { packBits, totalLength } from "../../base/bytes.js";
import { encodeMessage, pb } from "../../base/protobuf.js";
import { trainFsst } from "../../codec/fsst-train.js";
import {
  asLayout,
  type Column,
  type FixedColumn,
  hasNulls,
  type ListColumn,
  nullColumn,
  structColumn,
  type VariableColumn,
  variableColumn,
} from "../../column/column.js";
import { concatColumns, usedBytes, usedItems } from "../../column/concat.js";
import { asScalars, buildDictionary, indexCapacity, indexColumn } from "../../column/dictionary.js";
import { sliceColumn } from "../../column/select.js";
import { isRangeDescriptor } from "../../schema/blob.js";
import {
  childrenOf,
  type DataType,
  type Field,
  flattenFields,
  hasLargeOffsets,
  hasNarrowKeys,
  packedWidthOf,
  type TypeOf,
} from "../../schema/types.js";
import { withNullMarks } from "../blob/descriptors.js";
import { compress } from "../compression.js";
import { AS_GIVEN, HeldKeys, HeldRows, type Resolve } from "../held-keys.js";
import { type EncodingHints, hintsOf, requestedScheme } from "../hints.js";
import { isPackedIn, packFields } from "../packed-struct.js";
import type { ColumnEncoder, EncodedPage } from "../paged-writer.js";
import { packWide } from "../plain.js";
import { ARRAY_ENCODING_URL, type ArrayEncoding } from "./arrays.js";

/** Strings get one-byte indices if a page has at least this many, and fewer distinct ones. */
const DICTIONARY_ROWS = 100;

/** From the values of the top-level field to those of a field inside it. */
type Descent = (column: Column) => Column;

export function arrayEncoders(
  field: Field,
  parents: readonly Field[] = [],
  descend: Descent = (column) => column,
): ColumnEncoder[] {
  const { type, id: fieldId } = field;
  const path = [...parents, field];
  if (type.kind === "struct" && !isPackedIn(field, "2.0")) {
    let rows = 0;
    const header: ColumnEncoder = {
      fieldId,
      encode(pieces) {
        rows += totalLength(pieces.map(descend));
        return [];
      },
      // The native engine takes exactly one page here.
      finish: () => [new PageBuilder(hintsOf(path)).toPage(rows, { struct: {} })],
    };
    const inside = type.fields.flatMap((child, i) =>
      arrayEncoders(child, path, (column) => asLayout(descend(column), "struct").children[i]),
    );
    return [header, ...inside];
  }
  if (isRangeDescriptor(field)) {
    const encode = (pieces: readonly Column[]): EncodedPage[] =>
      pagesOf(concatColumns(pieces.map(descend)), path, (page, ranges) =>
        page.values(
          withNullMarks(ranges, (row) => (ranges.validity?.[row] === 0 ? 1 : 0)),
          type,
        ),
      );
    return [{ fieldId, encode, columnEncoding: { blob: { inner: { values: {} } } } }];
  }
  if (type.kind === "list") {
    // The items are left out, so that they are not copied here.
    const select = (piece: Column): Column => {
      const list = asLayout(descend(piece), "list");
      return { ...list, items: structColumn(list.items.length, []) };
    };
    const encodeLists = (lists: Column): EncodedPage[] =>
      pagesOf(asLayout(lists, "list"), path, (page, list) => ({ list: page.ends(list) }));
    // The native engine also merges dictionaries when a read spans two pages of a list around them.
    const isHeld = flattenFields([field]).some((inner) => hasNarrowKeys(inner.type));
    return [
      isHeld
        ? new HeldRows(fieldId, select, encodeLists)
        : { fieldId, encode: (pieces) => encodeLists(concatColumns(pieces.map(select))) },
      ...arrayEncoders(type.item, path, (column) => usedItems(asLayout(descend(column), "list"))),
    ];
  }
  if (hasNarrowKeys(type)) {
    const encode = (column: Column, resolve: Resolve): EncodedPage[] =>
      pagesOf(column, path, (page, keys) => page.declaredDictionary(keys, type, resolve));
    return [new HeldKeys(fieldId, type, descend, encode)];
  }
  return [
    {
      fieldId,
      encode: (pieces) =>
        pagesOf(concatColumns(pieces.map(descend)), path, (page, values) => page.values(values, type)),
    },
  ];
}

/** `encode` gives undefined for more rows than one page can hold. */
function pagesOf<C extends Column>(
  column: C,
  path: readonly Field[],
  encode: (page: PageBuilder, column: C) => ArrayEncoding | undefined,
): EncodedPage[] {
  if (column.length === 0) return [];
  const page = new PageBuilder(hintsOf(path));
  const encoding = encode(page, column);
  if (encoding) return [page.toPage(column.length, encoding)];
  const half = Math.ceil(column.length / 2);
  return [sliceColumn(column, 0, half), sliceColumn(column, half, column.length)].flatMap((part) =>
    pagesOf(part, path, encode),
  );
}

/** Gathers the buffers of one page, while its methods describe them. */
class PageBuilder {
  private readonly buffers: Uint8Array[][] = [];

  constructor(private readonly hints: EncodingHints) {}

  toPage(rows: number, encoding: ArrayEncoding): EncodedPage {
    const value = encodeMessage(pb.v2_0.ArrayEncoding, encoding);
    return { rows, buffers: this.buffers, encoding: { typeUrl: ARRAY_ENCODING_URL, value } };
  }

  values(column: Column, type: DataType): ArrayEncoding | undefined {
    if (type.kind === "dictionary") return this.declaredDictionary(column, type);
    if (type.kind === "struct") return this.packedStruct(column, type);
    if (column.layout !== "variable") return this.fixedWidth(column, type);
    const isSuited =
      type.kind === "string" && !hasLargeOffsets(type) && column.length >= DICTIONARY_ROWS && !this.hints.compression;
    const dictionary = isSuited && buildDictionary(column, DICTIONARY_ROWS - 1);
    if (!dictionary || dictionary.values.length === 0) return this.binary(column, type);
    const indices = dictionary.indices.map((index, row) => (column.validity?.[row] === 0 ? 0 : index + 1));
    return this.dictionary(indexColumn(indices, 1), dictionary.values, type);
  }

  /** Where each value ends. A null has the adjustment added. */
  ends({ offsets, validity, length }: ListColumn | VariableColumn): pb.v2_0.List.$Properties {
    const itemCount = offsets[length] - offsets[0];
    const nullAdjustment = itemCount + 1;
    const ends = packWide(length, (i) => offsets[i + 1] - offsets[0] + (validity?.[i] === 0 ? nullAdjustment : 0));
    return { offsets: noNulls(this.flat(64, ends)), nullAdjustment, itemCount };
  }

  private flat(bitsPerValue: number, bytes: Uint8Array, scheme?: string): ArrayEncoding {
    const buffer = { index: this.buffers.push([bytes]) - 1 };
    return { flat: { bitsPerValue, buffer, compression: scheme ? { scheme } : undefined } };
  }

  private fixedWidth(column: Column, type: DataType): ArrayEncoding {
    if (type.kind === "null") return { nullable: { allNulls: {} } };
    const validity = column.validity && hasNulls(column) ? this.flat(1, packBits(column.validity)) : undefined;
    let values: ArrayEncoding;
    if (column.layout === "fixedList") {
      values = {
        fixedSizeList: { dimension: column.size, items: this.fixedWidth(column.items, childrenOf(type)[0].type) },
      };
    } else {
      const { bytes, width } = asLayout(column, "fixed");
      values = type.kind === "bool" ? this.flat(1, packBits(bytes)) : this.flat(8 * width, bytes);
    }
    return validity ? { nullable: { someNulls: { validity, values } } } : noNulls(values);
  }

  private binary(column: VariableColumn, type: DataType): ArrayEncoding {
    const plain = (values: VariableColumn): ArrayEncoding => {
      const { offsets, nullAdjustment } = this.ends(values);
      const bytes = usedBytes(values);
      const scheme = bytes.length > 0 ? requestedScheme(this.hints) : undefined;
      return {
        binary: {
          offsets,
          nullAdjustment,
          bytes: this.flat(8, scheme ? compress(scheme, bytes, this.hints.level) : bytes, scheme),
        },
      };
    };
    if (this.hints.compression !== "fsst" || hasLargeOffsets(type) || usedBytes(column).length === 0)
      return plain(column);
    const encoder = trainFsst(column.bytes, column.offsets);
    const { offsets, bytes } = encoder.encode(column.bytes, column.offsets);
    return {
      fsst: { symbolTable: encoder.symbolTable, binary: plain(variableColumn(offsets, bytes, column.validity)) },
    };
  }

  /** The indices have no validity, so nulls point to a null item. */
  declaredDictionary(column: Column, type: TypeOf<"dictionary">, resolve = AS_GIVEN): ArrayEncoding | undefined {
    const nullItems = hasNulls(column) ? 1 : 0;
    const dictionary = buildDictionary(asScalars(column), indexCapacity(type.index) - nullItems);
    if (!dictionary) return undefined;
    const values = resolve(dictionary.values);
    const indices = dictionary.indices.map((index, row) => (column.validity?.[row] === 0 ? values.length : index));
    const items = concatColumns([values, nullColumn(type.value, nullItems)]);
    return this.dictionary(indexColumn(indices, type.index.bits / 8), items, type.value);
  }

  private dictionary(indices: FixedColumn, items: Column, itemType: DataType): ArrayEncoding {
    return {
      dictionary: {
        indices: noNulls(this.flat(8 * indices.width, indices.bytes)),
        items: items.layout === "variable" ? this.binary(items, itemType) : this.fixedWidth(items, itemType),
        itemCount: items.length,
      },
    };
  }

  private packedStruct(column: Column, type: TypeOf<"struct">): ArrayEncoding {
    const buffer = { index: this.buffers.push([packFields(column).bytes]) - 1 };
    const describe = (fieldType: DataType): ArrayEncoding =>
      noNulls(
        fieldType.kind === "fixedList"
          ? { fixedSizeList: { dimension: fieldType.size, items: describe(fieldType.item.type) } }
          : { flat: { bitsPerValue: 8 * (packedWidthOf(fieldType) ?? 0), buffer } },
      );
    return { packedStruct: { buffer, fields: type.fields.map((field) => describe(field.type)) } };
  }
}

function noNulls(values: ArrayEncoding): ArrayEncoding {
  return { nullable: { noNulls: { values } } };
}
