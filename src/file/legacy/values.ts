// The values of a LEGACY page. They have no validity.
//
//   fixed width   one after another. Booleans take a bit, and fixed-size lists are their innermost items
//   variable      the bytes, then n + 1 u64 positions in the file. The page's position is that of these positions.
//                 In a nullable field, an empty value is null
import { concatBytes, packBits } from "../../base/bytes.js";
import { corrupt } from "../../base/errors.js";
import { asLayout, type Column, fixedListColumn, validityOrNone, variableColumn } from "../../column/column.js";
import { usedBytes } from "../../column/concat.js";
import { countIn, type Range, scaleRanges } from "../../column/ranges.js";
import { byteWidthOf, type DataType, innermostType } from "../../schema/types.js";
import type { Fetch } from "../../store/fetcher.js";
import { locateContent, packWide, readPlain, widen } from "../plain.js";

export interface Page {
  readonly position: number;
  /** In values. */
  readonly length: number;
}

/** `start` is where in the file the pieces will lie. */
export function encodeValues(column: Column, type: DataType, start: number): Page & { pieces: Uint8Array[] } {
  const { length } = column;
  if (column.layout === "variable") {
    const { offsets } = column;
    const bytes = usedBytes(column);
    const positions = packWide(length + 1, (i) => start + offsets[i] - offsets[0]);
    return { position: start + bytes.length, length, pieces: [bytes, positions] };
  }
  let items: Column = column;
  while (items.layout === "fixedList") items = items.items;
  const { bytes } = asLayout(items, "fixed");
  return { position: start, length, pieces: [innermostType(type).kind === "bool" ? packBits(bytes) : bytes] };
}

export async function readValues(
  fetch: Fetch,
  page: Page,
  type: DataType,
  nullable: boolean,
  ranges: readonly Range[],
): Promise<Column> {
  checkInPage(page, ranges.at(-1)?.end ?? 0);
  if (type.kind === "fixedList") {
    const itemPage = { ...page, length: page.length * type.size };
    const items = await readValues(fetch, itemPage, type.item.type, false, scaleRanges(ranges, type.size));
    return fixedListColumn(countIn(ranges), type.size, items);
  }
  const width = byteWidthOf(type);
  if (width !== undefined) {
    const span = { offset: page.position, size: page.length * width };
    return readPlain(fetch, span, type.kind === "bool" ? 1 : 8 * width, ranges);
  }
  const { offsets, content } = locateContent(ranges, await readBounds(fetch, page.position, 8, ranges));
  const bytes = concatBytes(await Promise.all(content.map(({ start, end }) => fetch(start, end - start))));
  const validity = nullable
    ? new Uint8Array(offsets.length - 1).map((_, i) => (offsets[i + 1] > offsets[i] ? 1 : 0))
    : undefined;
  return variableColumn(offsets, bytes, validityOrNone(validity));
}

/** For each range of rows, one more offset than it has rows. */
export function readBounds(
  fetch: Fetch,
  position: number,
  width: number,
  ranges: readonly Range[],
): Promise<Float64Array[]> {
  return Promise.all(
    ranges.map(async ({ start, end }) =>
      widen(await fetch(position + start * width, (end - start + 1) * width), width),
    ),
  );
}

export function checkInPage({ length }: Page, needed: number): void {
  if (needed > length) throw corrupt(`a page has ${length} values, but should have at least ${needed}`);
}
