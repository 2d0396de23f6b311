// The rows of one partition: their ids and their codes.
import { totalLength } from "../../base/bytes.js";
import { type Column, fixedColumn, fixedListColumn } from "../../column/column.js";
import { idsIn } from "../../column/numbers.js";
import type { Indices } from "../../column/select.js";
import { takeColumn } from "../../column/select.js";
import { type Field, packedWidthOf } from "../../schema/types.js";
import { idColumn, packedBytes, type ReadColumns } from "../index-file.js";
import { ID_FIELD, type StoredModel } from "./model.js";
import type { Codes } from "./quantizer.js";
import { widthOf } from "./space.js";

export interface Partition {
  readonly ids: Float64Array;
  readonly codes: Codes;
}

export function byteSizeOfPartition({ ids, codes }: Partition): number {
  return ids.byteLength + totalLength(codes);
}

export function rowBytesOf(fields: readonly Field[]): number {
  return fields.reduce((total, { type }) => total + (packedWidthOf(type) ?? 0), 8);
}

export async function readPartition(
  read: ReadColumns,
  { quantizer, partitions }: StoredModel,
  partition: number,
  fields = quantizer.fields,
): Promise<Partition> {
  const [ids, first, ...others] = await read(
    [ID_FIELD, ...fields].map(({ name }) => name),
    [partitions[partition]],
  );
  const stored = packedBytes(first);
  return { ids: idsIn(ids), codes: [quantizer.toRows?.(stored, ids.length) ?? stored, ...others.map(packedBytes)] };
}

/** As the columns of auxiliary.idx. */
export function columnsOf({ ids, codes }: Partition, fields: readonly Field[]): Column[] {
  const columns = fields.map(({ type }, i) => {
    if (type.kind !== "fixedList") return fixedColumn(ids.length, widthOf(type), codes[i]);
    return fixedListColumn(
      ids.length,
      type.size,
      fixedColumn(ids.length * type.size, widthOf(type.item.type), codes[i]),
    );
  });
  return [idColumn(ids), ...columns];
}

export function pickRows({ ids, codes }: Partition, rows: Indices): Partition {
  return {
    ids: Float64Array.from(rows, (row) => ids[row]),
    codes: codes.map(
      (bytes) => takeColumn(fixedColumn(ids.length, bytes.length / (ids.length || 1), bytes), rows).bytes,
    ),
  };
}
