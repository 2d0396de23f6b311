// Gives a column another type or nullability. A new type means new files and new field ids, as the format demands.
import { hasCode, invalidInput, LanceError } from "../../base/errors.js";
import { bothValid, type Column, structColumn } from "../../column/column.js";
import { compareValues } from "../../expr/compare.js";
import { Vector } from "../../expr/vector.js";
import { atRow, BadValue } from "../../input/bad-value.js";
import { conformColumn } from "../../input/conform.js";
import { mapFields } from "../../input/map-fields.js";
import { formatType, parseFieldType } from "../../schema/type-text.js";
import { childrenOf, type Field, valueTypeOf } from "../../schema/types.js";
import { Outdated } from "../../table/operations.js";
import { fragmentsById, hasSameData, hasSameFields } from "../../table/row-changes.js";
import { projectChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, isBoolean, isText } from "../common/check-options.js";
import { findColumn } from "../read/projection.js";
import { scanRows } from "../read/scan-fragments.js";
import { commitPlan } from "../write/redo.js";
import { COMMIT_CHECKS, type CommitOptions } from "../write/write-options.js";
import { addColumns } from "./add-columns.js";
import type { ColumnSource } from "./column-sources.js";
import { editAt } from "./metadata-changes.js";

export interface AlterColumnOptions extends CommitOptions {
  /** As in a schema, such as "vector<float32, 384>". */
  readonly type?: string;
  readonly nullable?: boolean;
}

export const ALTER_COLUMN_CHECKS: Checks<AlterColumnOptions> = { ...COMMIT_CHECKS, type: isText, nullable: isBoolean };

/** Field metadata that speaks of the type or its encoding, and so does not carry over to another type. */
const TYPE_KEY = /^(arrow[.:]|lance-encoding:|lance\.encoding$|packed$)/i;

/** A column of the table before and after. The field that changes may lie inside it. */
interface Alteration {
  readonly from: Field;
  readonly to: Field;
  readonly changesType: boolean;
  readonly forbidsNulls: boolean;
}

class NeedsRewrite extends Error {}

export async function alterColumn(base: Snapshot, path: string, options: AlterColumnOptions): Promise<Snapshot> {
  if (options.type === undefined && options.nullable === undefined)
    throw invalidInput("Pass the column's new type, whether it is nullable, or both");
  try {
    return await commitPlan(base, options, async (current) => {
      const alteration = alterationOf(current, path, options);
      const { from, to, changesType, forbidsNulls } = alteration;
      if (changesType || (forbidsNulls && !(await fitsAsStored(current, alteration, options.signal))))
        throw new NeedsRewrite();
      const checked = fragmentsById(current);
      return projectChange(current, async (latest) => {
        const hasNewRows = latest.state.fragments.some((fragment) => !hasSameData(fragment, checked.get(fragment.id)));
        if (!hasSameFields(current, latest) || (forbidsNulls && hasNewRows)) throw new Outdated();
        return current.state.schema.fields.map((field) => (field === from ? to : field));
      });
    });
  } catch (error) {
    if (!(error instanceof NeedsRewrite)) throw error;
    return addColumns(base, async (current) => convertedColumn(alterationOf(current, path, options)), options);
  }
}

function alterationOf({ state }: Snapshot, path: string, { type, nullable }: AlterColumnOptions): Alteration {
  const names = path.split(".");
  const from = findColumn(state.schema.fields, names[0]);
  let [changesType, forbidsNulls] = [false, false];
  const [to] = editAt([from], names, (siblings, field) => {
    const declared = type === undefined ? field : parseFieldType(field.name, type);
    const isNullable = nullable ?? (declared.nullable && field.nullable);
    changesType = formatType(declared.type) !== formatType(field.type);
    forbidsNulls = field.nullable && !isNullable;
    const metadata = new Map([...field.metadata].filter(([key]) => !TYPE_KEY.test(key)));
    const altered = { ...field, ...(changesType && { type: declared.type, metadata }), nullable: isNullable };
    return siblings.map((sibling) => (sibling === field ? altered : sibling));
  });
  return { from, to, changesType, forbidsNulls };
}

/** Deleted rows count too, since readers check a file's values against the schema before they leave those out. */
async function fitsAsStored(snapshot: Snapshot, { from, to }: Alteration, signal?: AbortSignal): Promise<boolean> {
  const fragments = snapshot.state.fragments.map((fragment) => ({ ...fragment, deletionFile: undefined }));
  try {
    for await (const { batch } of scanRows(snapshot, { fields: [from], fragments, signal }))
      conformColumn(batch.children[0], from.type, to, to.name);
    return true;
  } catch (error) {
    if (error instanceof BadValue) return false;
    throw error;
  }
}

function convertedColumn({ from, to }: Alteration): ColumnSource {
  return {
    fields: [to],
    reads: [from],
    replaces: from,
    *compute({ length, children: [old] }, [stored], firstRow) {
      try {
        const converted = conformColumn(old, from.type, stored, to.name);
        checkNothingRounded(old, from, converted, stored);
        yield structColumn(length, [converted]);
      } catch (error) {
        if (!hasCode(error, "SCHEMA_MISMATCH")) throw atRow(error, firstRow);
        const [before, after] = [from, to].map(({ type }) => formatType(type));
        throw new LanceError(
          "SCHEMA_MISMATCH",
          `Column "${to.name}" cannot change from ${before} to ${after}. Add a column with a CAST of it instead`,
          { cause: error },
        );
      }
    },
  };
}

/** A write rounds a number to its column. Here only the elements of vectors may be rounded, as embeddings always are. */
function checkNothingRounded(old: Column, from: Field, converted: Column, to: Field): void {
  const isLeaf = ({ type }: Field): boolean => type.kind === "fixedList" || childrenOf(type).length === 0;
  const before = new Map<string, Vector>();
  mapFields(old, from, isLeaf, (column, { field, path }) => {
    before.set(path, Vector.ofColumn(field.type, column));
    return column;
  });
  mapFields(converted, to, isLeaf, (column, { field, path, live }) => {
    const was = before.get(path);
    if (valueTypeOf(field.type).kind !== "float" || !was) return column;
    const now = Vector.ofColumn(field.type, column);
    const isLive = bothValid(live, was.validity);
    for (let row = 0; row < now.length; row++) {
      if (isLive?.[row] === 0 || compareValues(was.at(row), now.at(row)) === 0) continue;
      const problem = `${was.at(row)} would become ${now.at(row)}. To round it, first update the column with a CAST`;
      throw new BadValue(path, problem, row);
    }
    return column;
  });
}
