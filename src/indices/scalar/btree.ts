// A BTREE: all values in order, each with its row id, and a short list of the pages that they are cut into.
//
// A page is a fixed number of rows, and has nothing to do with the pages of the file.
import { abortable, awaitedLater } from "../../base/async.js";
import { typed } from "../../base/bytes.js";
import { Shelf } from "../../base/cache.js";
import { corrupt, unsupported } from "../../base/errors.js";
import { asLayout, byteSizeOf, type Column, nullColumn } from "../../column/column.js";
import { concatColumns, copyColumns } from "../../column/concat.js";
import { floatsOf, idsIn } from "../../column/numbers.js";
import { sliceColumn, takeColumn } from "../../column/select.js";
import { formatType } from "../../schema/type-text.js";
import { type DataType, makeField, UINT32, UINT64 } from "../../schema/types.js";
import { type IndexFile, idColumn, numberColumn, packedBytes, type ReadColumns } from "../index-file.js";
import type { Segment } from "../segment.js";
import type { SegmentWriter } from "../segment-writer.js";
import { comparerOf, isSortable, type SortedRows } from "./sorted-rows.js";
import { checkValueType, type Found, MAX_SHARE, type ValueTest } from "./value-test.js";

const LOOKUP_FILE = "page_lookup.lance";
const DATA_FILE = "page_data.lance";
const PAGE_ROWS = 4096;
/** So few pages are read whatever the size of the index. */
const FEW_PAGES = 4;
const PAGES_AT_A_TIME = 64;

interface PageList {
  readonly min: Column;
  readonly max: Column;
  readonly numbers: Uint32Array;
  readonly pageRows: number;
  readonly byteSize: number;
}

interface Page {
  readonly values: Column;
  readonly ids: Float64Array;
  readonly byteSize: number;
}

const PAGE_LISTS = new Shelf<PageList>();
const PAGES = new Shelf<Page>();

export async function openBtree(segment: Segment): Promise<[lookup: IndexFile, data: IndexFile]> {
  const data = awaitedLater(segment.open(DATA_FILE));
  const lookup = await segment.openWhole(LOOKUP_FILE);
  if (lookup.schema.metadata.get("range_partitioned") === "true")
    throw unsupported("its pages are spread over several files");
  return [lookup, await data];
}

function pageListOf(segment: Segment, lookup: IndexFile, data: IndexFile): Promise<PageList> {
  return segment.remember(PAGE_LISTS, "", () =>
    lookup.checked(async () => {
      lookup.expectTypes({ page_idx: UINT32 });
      const [min, max, listed] = await lookup.readAll(["min", "max", "page_idx"]);
      const pageRows = Number(lookup.schema.metadata.get("batch_size") ?? PAGE_ROWS);
      if (!Number.isSafeInteger(pageRows) || pageRows < 1) throw corrupt("its page size is not valid");
      const numbers = typed(Uint32Array, packedBytes(listed));
      // A page that is not listed would lose its rows without a sign.
      if (numbers.length !== Math.ceil(data.rowCount / pageRows) || numbers.toSorted().some((one, i) => one !== i))
        throw corrupt(`it does not list each page of ${DATA_FILE} once`);
      return {
        min,
        max,
        numbers,
        pageRows,
        byteSize: 2 * byteSizeOf(min) + byteSizeOf(max),
      };
    }),
  );
}

function pageOf(
  segment: Segment,
  data: IndexFile,
  read: ReadColumns,
  { pageRows }: PageList,
  number: number,
): Promise<Page> {
  return segment.remember(PAGES, number, () =>
    data.checked(async () => {
      data.expectTypes({ ids: UINT64 });
      const start = number * pageRows;
      const [values, ids] = await read(["values", "ids"], [{ start, end: Math.min(data.rowCount, start + pageRows) }]);
      return { values: copyColumns([values]), ids: idsIn(ids), byteSize: byteSizeOf(values) + 8 * ids.length };
    }),
  );
}

/** A page that starts with a null or a NaN has no lower bound. One that ends with a null has nothing else. */
function pagesFor({ min, max, numbers }: PageList, test: ValueTest): number[] {
  const wanted = new Set(test.overlaps(min, max));
  const floats = test.type.kind === "float" ? floatsOf(asLayout(min, "fixed")) : undefined;
  const takesNull = max.validity && test.select(nullColumn(test.type, 1)).length > 0;
  return [...numbers].filter((_, i) =>
    max.validity?.[i] === 0 ? takesNull : wanted.has(i) || min.validity?.[i] === 0 || Number.isNaN(floats?.[i]),
  );
}

export async function searchBtree(segment: Segment, test: ValueTest, signal: AbortSignal | undefined): Found {
  const [lookup, data] = await openBtree(segment);
  await lookup.checked(() => checkValueType(lookup, ["min", "max"], test.type));
  await data.checked(() => checkValueType(data, ["values"], test.type));
  const list = await pageListOf(segment, lookup, data);
  const numbers = pagesFor(list, test);
  if (numbers.length > Math.max(FEW_PAGES, MAX_SHARE * list.numbers.length)) return undefined;
  const found: number[] = [];
  for (let first = 0; first < numbers.length; first += PAGES_AT_A_TIME) {
    const read = data.reader();
    const loading = numbers
      .slice(first, first + PAGES_AT_A_TIME)
      .map((number) => pageOf(segment, data, read, list, number));
    for (const { values, ids } of await abortable(Promise.all(loading), signal))
      for (const row of test.select(values)) found.push(ids[row]);
  }
  return Float64Array.from(found);
}

/** Whether the values ascend from the `min` to the `max` of the list's row, as a search takes for granted. */
function isInOrder(values: Column, type: DataType, { min, max }: PageList, row: number): boolean {
  const all = concatColumns([sliceColumn(min, row, row + 1), values, sliceColumn(max, row, row + 1)]);
  const compare = comparerOf(all, type);
  for (let i = 1; i < all.length; i++) if (compare(i - 1, i) > 0) return false;
  return true;
}

/** Reads every page, and checks it against the list. */
export async function readBtreeIds(segment: Segment): Promise<Float64Array[]> {
  const [lookup, data] = await openBtree(segment);
  const { type } = await data.checked(() => data.field("values"));
  if (!isSortable(type)) throw unsupported(`it holds values of the type ${formatType(type)}`);
  await lookup.checked(() => lookup.expectTypes({ min: type, max: type }));
  const list = await pageListOf(segment, lookup, data);
  const pieces: Float64Array[] = [];
  for (const [row, number] of list.numbers.entries()) {
    const { values, ids } = await pageOf(segment, data, data.reader(), list, number);
    await data.checked(() => {
      if (!isInOrder(values, type, list, row)) throw corrupt(`page ${number} is out of order, or outside its bounds`);
    });
    pieces.push(ids);
  }
  return pieces;
}

export async function writeBtree(
  out: SegmentWriter,
  type: DataType,
  { values, ids, order }: SortedRows,
): Promise<void> {
  const data = out.create(DATA_FILE, [makeField("values", type), makeField("ids", UINT64, false)]);
  const pageCount = Math.ceil(order.length / PAGE_ROWS);
  const [firsts, lasts, nullCounts] = [0, 1, 2].map(() => new Uint32Array(pageCount));
  for (let page = 0; page < pageCount; page++) {
    const rows = order.subarray(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
    const own = takeColumn(values, rows);
    await data.write([own, idColumn(Float64Array.from(rows, (row) => ids[row]))]);
    [firsts[page], lasts[page]] = [rows[0], rows[rows.length - 1]];
    nullCounts[page] = own.validity?.filter((valid) => !valid).length ?? 0;
    await out.step("write", (page + 1) / pageCount);
  }
  await data.close();
  const counts = ["null_count", "page_idx"].map((name) => makeField(name, UINT32, false));
  const lookup = out.create(LOOKUP_FILE, [makeField("min", type), makeField("max", type), ...counts]);
  lookup.metadata.set("batch_size", String(PAGE_ROWS)).set("range_partitioned", "false");
  await lookup.write([
    takeColumn(values, firsts),
    takeColumn(values, lasts),
    numberColumn(nullCounts),
    numberColumn(firsts.map((_, i) => i)),
  ]);
  await lookup.close();
}
