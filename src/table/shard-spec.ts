// How a table is sharded. The native engine keeps that in the details of an index that has no files.

import { unsupported } from "../base/errors.js";
import { decodeMessage, encodeMessage, pb } from "../base/protobuf.js";
import { formatLogicalType } from "../schema/logical-type.js";
import type { DataType } from "../schema/types.js";

const INDEX_NAME = "__lance_mem_wal";
const DETAILS_URL = "/lance.table.MemWalIndexDetails";

export interface ShardSpec {
  readonly fieldId: number;
  /** Without it, each value of the field is a shard. */
  readonly buckets?: number;
}

export interface Sharding extends ShardSpec {
  /** Of the column among those of the table. */
  readonly place: number;
  readonly type: DataType;
}

export function shardSpecIn(indices: readonly pb.Index.$Properties[]): ShardSpec | undefined {
  const details = indices.find(({ name }) => name === INDEX_NAME)?.details?.value;
  const fields = (details && decodeMessage(pb.MemWalDetails, details, "the shard spec").specs[0]?.fields) ?? [];
  if (fields.every(({ transform }) => transform === "unsharded")) return undefined;
  const [{ transform, sourceIds, parameters }] = fields;
  const buckets = transform === "bucket" ? Number(parameters?.num_buckets) : undefined;
  if (
    fields.length === 1 &&
    sourceIds?.length === 1 &&
    (transform === "identity" || (Number.isInteger(buckets) && Number(buckets) > 0))
  ) {
    return { fieldId: sourceIds[0], buckets };
  }
  throw unsupported(
    `The table is sharded by ${fields.map((field) => field.transform).join(" and ")}, which is not supported for writing`,
  );
}

export function shardIndex({ fieldId, buckets, type }: Sharding, version: number): pb.Index.$Properties {
  const resultType = buckets ? "int32" : formatLogicalType(type).replace("string", "utf8").replace("bool", "boolean");
  const transform = buckets
    ? { transform: "bucket", parameters: { num_buckets: String(buckets) } }
    : { transform: "identity" };
  const field = { name: "bucket", sourceIds: [fieldId], resultType, ...transform };
  const value = encodeMessage(pb.MemWalDetails, {
    shardCount: buckets,
    specs: [{ id: 1, fields: [field] }],
    maintainAllIndices: true,
  });
  const uuid = { bytes: crypto.getRandomValues(new Uint8Array(16)) };
  return { uuid, name: INDEX_NAME, tableVersion: version, details: { typeUrl: DETAILS_URL, value }, indexVersion: 0 };
}
