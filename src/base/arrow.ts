// The one door to Arrow's classes. The main module of apache-arrow also loads all of its IPC and stream code, which
// no bundler can drop; these modules hold the very same classes without it. Types may come from anywhere.
import type { Field } from "apache-arrow/schema";
import * as types from "apache-arrow/type";

export { Data } from "apache-arrow/data";
export { DateUnit, Type } from "apache-arrow/enum";
export { RecordBatch } from "apache-arrow/recordbatch";
export { Field, Schema } from "apache-arrow/schema";
export { Table } from "apache-arrow/table";
export {
  Binary,
  Bool,
  DataType,
  DateDay,
  DateMillisecond,
  Decimal,
  Dictionary,
  Duration,
  FixedSizeBinary,
  FixedSizeList,
  Float16,
  Float32,
  Float64,
  Int,
  Int8,
  Int16,
  Int32,
  Int64,
  LargeBinary,
  LargeUtf8,
  List,
  Map_,
  Null,
  Struct,
  TimeMicrosecond,
  TimeMillisecond,
  TimeNanosecond,
  TimeSecond,
  Timestamp,
  Uint8,
  Uint16,
  Uint32,
  Uint64,
  Utf8,
} from "apache-arrow/type";
export { Vector } from "apache-arrow/vector";

/** The ids of types that Arrow 15 lacks. Data from a newer copy of Arrow may still have them. */
export const NewerType = { LargeList: 21, BinaryView: 23, Utf8View: 24 } as const;

/** An Arrow that has no large lists gets plain ones. */
export const LargeList: new (item: Field) => types.DataType = Reflect.get(types, "LargeList") ?? types.List;
