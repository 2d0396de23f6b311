// The values of full-zip pages, each of which is encoded on its own.
import { ByteBuffer, checkedSlice, concatBytes, EMPTY_BYTES, readUint, unpackBits } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { type pb, toNumber } from "../../base/protobuf.js";
import {
  allocateOffsets,
  type Column,
  type FixedColumn,
  fixedColumn,
  fixedListColumn,
  structColumn,
  type VariableColumn,
  validityOrNone,
  variableColumn,
  withValidity,
} from "../../column/column.js";
import { decompress } from "../compression.js";
import { asFixed, asVariable, bytesForBits, expandFsst, fieldOfRows, mapValues, unpackFields } from "../leaf-values.js";
import { type Encoding, flatBits, inner, schemeOf, unknownEncoding } from "./encoding.js";

export function decodeZipped(encoding: Encoding, stored: Column): Column {
  if (encoding.flat || encoding.variable) return stored;
  if (encoding.fsst) return expandFsst(encoding.fsst.symbolTable ?? EMPTY_BYTES, stored);
  if (encoding.general) {
    const scheme = schemeOf(encoding.general.compression);
    const plain = mapValues(asVariable(stored, "compressed values"), (value) => decompress(scheme, value));
    return decodeZipped(inner(encoding.general.values), plain);
  }
  if (encoding.fixedSizeList) return decodeFixedLists(encoding, asFixed(stored, "fixed-size lists"), 0, 1);
  if (encoding.packedStruct) {
    const widths = (encoding.packedStruct.bitsPerField ?? []).map(toNumber).map(bytesForBits);
    return unpackFields(asFixed(stored, "packed structs"), widths);
  }
  if (encoding.variablePackedStruct) {
    return unpackMembers(encoding.variablePackedStruct.fields ?? [], asVariable(stored, "packed structs"));
  }
  throw unknownEncoding(encoding, "in a full-zip page");
}

/** Each row is a bitmap for each level of items that has nulls, outermost first, and then the innermost items. */
function decodeFixedLists(encoding: Encoding, rows: FixedColumn, offset: number, perRow: number): Column {
  const length = rows.length * perRow;
  if (!encoding.fixedSizeList) {
    const width = encoding.constant ? 0 : bytesForBits(flatBits(encoding));
    return fixedColumn(length, width, fieldOfRows(rows, offset, perRow * width).bytes);
  }
  const { dimension, values, hasValidity } = encoding.fixedSizeList;
  const size = toNumber(dimension ?? 0);
  const itemsPerRow = perRow * size;
  const bitmapWidth = hasValidity ? Math.ceil(itemsPerRow / 8) : 0;
  const items = decodeFixedLists(inner(values), rows, offset + bitmapWidth, itemsPerRow);
  if (!hasValidity) return fixedListColumn(length, size, items);
  const { bytes } = fieldOfRows(rows, offset, bitmapWidth);
  const flags = Array.from({ length: rows.length }, (_, i) => unpackBits(bytes, 8 * i * bitmapWidth, itemsPerRow));
  return fixedListColumn(length, size, withValidity(items, validityOrNone(concatBytes(flags))));
}

/** Each row is its fields one after another, those of variable width after their length. A null row is empty. */
function unpackMembers(
  members: readonly pb.v2_1.VariablePackedStruct.Member.$Properties[],
  rows: VariableColumn,
): Column {
  const fields = members.map((member) => ({
    encoding: inner(member.values),
    width: bytesForBits(toNumber(member.bitsPerValue ?? 0)),
    lengthWidth: bytesForBits(toNumber(member.bitsPerLength ?? 0)),
    buffer: new ByteBuffer(),
    offsets: allocateOffsets(rows.length),
  }));
  for (let i = 0; i < rows.length; i++) {
    const row = rows.bytes.subarray(rows.offsets[i], rows.offsets[i + 1]);
    let at = 0;
    for (const { width, lengthWidth, buffer, offsets } of fields) {
      if (row.length === 0) {
        buffer.reserve(width);
        buffer.length += width;
      } else {
        const size = lengthWidth > 0 ? readUint(row, at, Math.min(lengthWidth, 8)) : width;
        buffer.append(checkedSlice(row, at + lengthWidth, size));
        at += lengthWidth + size;
      }
      offsets[i + 1] = buffer.length;
    }
    if (at !== row.length) throw corrupt("a packed struct is longer than its fields");
  }
  const children = fields.map(({ encoding, width, lengthWidth, buffer, offsets }) =>
    decodeZipped(
      encoding,
      lengthWidth > 0 ? variableColumn(offsets, buffer.view()) : fixedColumn(rows.length, width, buffer.view()),
    ),
  );
  return structColumn(rows.length, children);
}
