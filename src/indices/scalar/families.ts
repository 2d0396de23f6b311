// BTREE, BITMAP and LABEL_LIST, for those who list, build and keep them. A segment is always built from the table's rows.
import { concatNumbers } from "../../base/bytes.js";
import { unsupported } from "../../base/errors.js";
import { asLayout, type Column } from "../../column/column.js";
import { takeColumn } from "../../column/select.js";
import { formatType } from "../../schema/type-text.js";
import type { DataType } from "../../schema/types.js";
import type { Family } from "../family.js";
import type { IndexRows, Segment } from "../segment.js";
import type { SegmentWriter } from "../segment-writer.js";
import { openBitmap, readBitmapIds, writeBitmap } from "./bitmap.js";
import { openBtree, readBtreeIds, writeBtree } from "./btree.js";
import { isSortable, sortRows } from "./sorted-rows.js";

interface ScalarKind {
  readonly type: string;
  readonly detailsName: string;
  /** The one that we write. The next differs only in that it holds addresses although row ids are stable. */
  readonly version: number;
  readonly takes: string;
  /** The type of the values that it sorts, for a column that it takes. */
  keyTypeOf(type: DataType): DataType | undefined;
  open(segment: Segment): Promise<unknown>;
  write(out: SegmentWriter, keyType: DataType, rows: IndexRows): Promise<void>;
  check: Family["check"];
}

function asSortable(type: DataType): DataType | undefined {
  return isSortable(type) ? type : undefined;
}

function familyOf(kind: ScalarKind): Family {
  const description = { type: kind.type };
  const prepare: Family["prepare"] = (column, type) => {
    const keyType = kind.keyTypeOf(type);
    if (!keyType)
      throw unsupported(
        `An index of the type "${kind.type}" takes ${kind.takes}, but "${column}" is ${formatType(type)}`,
      );
    return async (out, rows) => {
      await kind.write(out, keyType, rows);
      return { details: { typeUrl: `/lance.table.${kind.detailsName}IndexDetails` }, indexVersion: kind.version };
    };
  };
  return {
    choices: [],
    prepare,
    declared: () => description,
    async describe(segment) {
      if ((segment.entry.indexVersion ?? 0) > kind.version + 1) throw unsupported("it is of a later version");
      await kind.open(segment);
      return description;
    },
    async rebuild(out, { first: { entry }, type, rowsBesides }) {
      const { details } = await prepare(entry.name ?? "", type, {})(out, rowsBesides([]));
      return { details, indexVersion: Math.max(kind.version, entry.indexVersion ?? 0) };
    },
    check: kind.check,
  };
}

/** Each item of each list, with the id of its row. Notes the ids of null lists. */
async function* itemsOf(rows: IndexRows, nullLists: number[]): AsyncGenerator<{ ids: Float64Array; values: Column }> {
  for await (const { ids, values } of rows.batches()) {
    const { offsets, items, validity } = asLayout(values, "list");
    const [owners, places]: number[][] = [[], []];
    for (let row = 0; row < ids.length; row++) {
      if (validity?.[row] === 0) nullLists.push(ids[row]);
      else
        for (let item = offsets[row]; item < offsets[row + 1]; item++) {
          owners.push(ids[row]);
          places.push(item);
        }
    }
    yield { ids: Float64Array.from(owners), values: takeColumn(items, Uint32Array.from(places)) };
  }
}

const PLAIN_VALUES = "numbers, booleans, times, strings or binaries";

export const btree: Family = familyOf({
  type: "btree",
  detailsName: "BTree",
  version: 0,
  takes: PLAIN_VALUES,
  keyTypeOf: asSortable,
  open: openBtree,
  write: async (out, type, rows) => writeBtree(out, type, await sortRows(rows.batches(), type, out.step)),
  check: async (segment) => concatNumbers(await readBtreeIds(segment)),
});

export const bitmap: Family = familyOf({
  type: "bitmap",
  detailsName: "Bitmap",
  version: 0,
  takes: PLAIN_VALUES,
  keyTypeOf: asSortable,
  open: openBitmap,
  write: async (out, type, rows) => writeBitmap(out, type, await sortRows(rows.batches(), type, out.step)),
  check: readBitmapIds,
});

export const labellist: Family = familyOf({
  type: "label_list",
  detailsName: "LabelList",
  version: 1,
  takes: `lists of ${PLAIN_VALUES}`,
  keyTypeOf: (type) => (type.kind === "list" ? asSortable(type.item.type) : undefined),
  open: openBitmap,
  async write(out, type, rows) {
    const nullLists: number[] = [];
    const sorted = await sortRows(itemsOf(rows, nullLists), type, out.step);
    await writeBitmap(out, type, sorted, Float64Array.from(nullLists));
  },
  check: async (segment) => (await readBitmapIds(segment)).toSorted().filter((id, i, ids) => id !== ids[i - 1]),
});
