// A BITMAP index: a row for each distinct value, with the set of the rows that have it. LABEL_LIST is the same file,
// for the items of lists.
import { abortable } from "../../base/async.js";
import { concatNumbers, MiB } from "../../base/bytes.js";
import { Shelf } from "../../base/cache.js";
import { decodeSizedRoaring, encodeSizedRoaring } from "../../codec/wide-roaring.js";
import { asLayout, byteSizeOf, type Column } from "../../column/column.js";
import { takeColumn } from "../../column/select.js";
import { BINARY, type DataType, makeField } from "../../schema/types.js";
import { binaryColumn, type IndexFile, type ReadColumns } from "../index-file.js";
import type { Segment } from "../segment.js";
import type { SegmentWriter } from "../segment-writer.js";
import type { SortedRows } from "./sorted-rows.js";
import { checkValueType, type Found, MAX_SHARE, type ValueTest } from "./value-test.js";

const FILE = "bitmap_page_lookup.lance";
/** So few sets are read whatever the size of the index. */
const FEW_KEYS = 64;
const KEYS_AT_A_TIME = 1024;
const BATCH_BYTES = 4 * MiB;
/** A few bytes can stand for a run of any length. */
const MAX_ROWS_OF_KEY = 2 ** 27;

const KEYS = new Shelf<{ keys: Column; byteSize: number }>();
const ROW_SETS = new Shelf<{ ids: Float64Array; byteSize: number }>();

export function openBitmap(segment: Segment): Promise<IndexFile> {
  return segment.open(FILE);
}

async function keysOf(segment: Segment, file: IndexFile): Promise<Column> {
  const { keys } = await segment.remember(KEYS, "", async () => {
    const [keys] = await file.readAll(["keys"]);
    return { keys, byteSize: byteSizeOf(keys) };
  });
  return keys;
}

async function rowsOf(segment: Segment, file: IndexFile, read: ReadColumns, key: number): Promise<Float64Array> {
  const { ids } = await segment.remember(ROW_SETS, key, () =>
    file.checked(async () => {
      file.expectTypes({ bitmaps: BINARY });
      const { bytes, offsets } = asLayout((await read(["bitmaps"], [{ start: key, end: key + 1 }]))[0], "variable");
      const ids = decodeSizedRoaring(bytes.subarray(offsets[0], offsets[1]), MAX_ROWS_OF_KEY);
      return { ids, byteSize: ids.byteLength };
    }),
  );
  return ids;
}

async function rowsOfAll(
  segment: Segment,
  file: IndexFile,
  keys: readonly number[],
  signal?: AbortSignal,
): Promise<Float64Array> {
  const pieces: Float64Array[] = [];
  for (let first = 0; first < keys.length; first += KEYS_AT_A_TIME) {
    const read = file.reader();
    const loading = keys.slice(first, first + KEYS_AT_A_TIME).map((key) => rowsOf(segment, file, read, key));
    pieces.push(...(await abortable(Promise.all(loading), signal)));
  }
  return concatNumbers(pieces);
}

/** A row of a LABEL_LIST comes once for each of its items that passes. */
export async function searchBitmap(
  segment: Segment,
  test: Omit<ValueTest, "overlaps">,
  signal: AbortSignal | undefined,
): Found {
  const file = await openBitmap(segment);
  await file.checked(() => checkValueType(file, ["keys"], test.type));
  const keys = test.select(await keysOf(segment, file));
  return keys.length > Math.max(FEW_KEYS, MAX_SHARE * file.rowCount)
    ? undefined
    : rowsOfAll(segment, file, [...keys], signal);
}

export async function readBitmapIds(segment: Segment): Promise<Float64Array> {
  const file = await openBitmap(segment);
  const { length } = await keysOf(segment, file);
  return rowsOfAll(segment, file, [...Array(length).keys()]);
}

function encodeSet(ids: Float64Array): Uint8Array {
  return encodeSizedRoaring(ids.sort().filter((id, i) => i === 0 || id !== ids[i - 1]));
}

/** `nullLists` makes it a LABEL_LIST. */
export async function writeBitmap(
  out: SegmentWriter,
  type: DataType,
  sorted: SortedRows,
  nullLists?: Float64Array,
): Promise<void> {
  const { values, ids, order, compare } = sorted;
  const file = out.create(FILE, [makeField("keys", type), makeField("bitmaps", BINARY)]);
  let keyCount = 0;
  for (let next = 0; next < order.length; ) {
    const [keys, sets]: [number[], Uint8Array[]] = [[], []];
    for (let bytes = 0; next < order.length && bytes < BATCH_BYTES && keys.length < 16 * KEYS_AT_A_TIME; keyCount++) {
      const first = next++;
      while (next < order.length && compare(order[first], order[next]) === 0) next++;
      keys.push(order[first]);
      sets.push(encodeSet(Float64Array.from(order.subarray(first, next), (row) => ids[row])));
      bytes += sets[sets.length - 1].length;
    }
    await file.write([takeColumn(values, Uint32Array.from(keys)), binaryColumn(sets)]);
    await out.step("write", next / order.length);
  }
  file.metadata.set("lance:index_stats", JSON.stringify({ num_bitmaps: keyCount }));
  if (nullLists) file.metadata.set("lance:label_list_nulls", String(file.addBuffer(encodeSet(nullLists))));
  await file.close();
}
