// Gives a column another type or nullability. A new type means new files and new field ids, as the format demands.
import { hasCode, invalidInput, LanceError } from "../../base/errors.js";
import { type Column, structColumn } from "../../column/column.js";
import { compareValues } from "../../expr/compare.js";
import { Vector } from "../../expr/vector.js";
import { LEGACY } from "../../file/version.js";
import { atRow, BadValue } from "../../input/bad-value.js";
import { conformColumn } from "../../input/conform.js";
import { mapFields } from "../../input/map-fields.js";
import { isPrimaryKey, withType } from "../../schema/annotations.js";
import { formatType, parseFieldType } from "../../schema/type-text.js";
import {
  childrenOf,
  type Field,
  FLOAT64,
  flattenFields,
  isBlob,
  replaceFields,
  valueTypeOf,
} from "../../schema/types.js";
import { Outdated } from "../../table/operations.js";
import { fragmentsById, hasSameData, hasSameFields } from "../../table/row-changes.js";
import { projectChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Checks, isBoolean, isText } from "../common/check-options.js";
import { checkValuesFit } from "../common/version-limits.js";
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

/** A column of the table before and after. The field that changes may lie inside it. */
interface Alteration {
  readonly from: Field;
  readonly to: Field;
  readonly changesType: boolean;
  /** Whether stored values might not hold under the new nullability. */
  readonly needsCheck: boolean;
}

class NeedsRewrite extends Error {}

export async function alterColumn(base: Snapshot, path: string, options: AlterColumnOptions): Promise<Snapshot> {
  if (options.type === undefined && options.nullable === undefined)
    throw invalidInput("Pass the column's new type, whether it is nullable, or both");
  try {
    return await commitPlan(base, options, async (current) => {
      const alteration = alterationOf(current.state, path, options);
      const { from, to, changesType, needsCheck } = alteration;
      if (changesType || (needsCheck && !(await fitsAsStored(current, alteration, options.signal))))
        throw new NeedsRewrite();
      const checked = fragmentsById(current);
      return projectChange(current, async (latest) => {
        const hasNewRows = latest.state.fragments.some((fragment) => !hasSameData(fragment, checked.get(fragment.id)));
        if (!hasSameFields(current, latest) || (needsCheck && hasNewRows)) throw new Outdated();
        return current.state.schema.fields.map((field) => (field === from ? to : field));
      });
    });
  } catch (error) {
    if (!(error instanceof NeedsRewrite)) throw error;
    return addColumns(base, async (current) => convertedColumn(alterationOf(current.state, path, options)), options);
  }
}

export function alterationOf(
  state: Snapshot["state"],
  path: string,
  { type, nullable }: AlterColumnOptions,
): Alteration {
  const names = path.split(".");
  const from = findColumn(state.schema.fields, names[0]);
  let [changesType, needsCheck] = [false, false];
  const [to] = editAt([from], names, (siblings, field) => {
    const declared = type === undefined ? field : parseFieldType(field.name, type);
    if (nullable && type !== undefined && !declared.nullable)
      throw invalidInput('A type with "not null" contradicts nullable: true');
    const isNullable = nullable ?? (declared.nullable && field.nullable);
    changesType = formatType(declared.type) !== formatType(field.type);
    // LEGACY reads an empty string as null once its field is nullable.
    needsCheck = isNullable !== field.nullable && (!isNullable || state.fileVersion === LEGACY);
    const isNested = changesType && childrenOf(declared.type).length > 0;
    if ((isNested || (isNullable && !field.nullable)) && flattenFields([field]).some(isPrimaryKey))
      throw invalidInput(`"${path}" is part of the primary key, which can be neither nullable nor nested`);
    const altered = { ...(changesType ? withType(field, declared.type) : field), nullable: isNullable };
    return siblings.map((sibling) => (sibling === field ? altered : sibling));
  });
  return { from, to, changesType, needsCheck };
}

/** Deleted rows count too, since readers check a file's values against the schema before they leave those out. */
async function fitsAsStored(snapshot: Snapshot, { from, to }: Alteration, signal?: AbortSignal): Promise<boolean> {
  const fragments = snapshot.state.fragments.map((fragment) => ({ ...fragment, deletionFile: undefined }));
  try {
    for await (const { batch } of scanRows(snapshot, { fields: [from], fragments, signal }))
      checkValuesFit(conformColumn(batch.children[0], from.type, to, to.name), to, snapshot.state.fileVersion);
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
  const isNarrow = ({ type }: Field): boolean => {
    const own = valueTypeOf(type);
    return own.kind === "float" && own.bits < 64;
  };
  const isVector = ({ type }: Field): boolean => type.kind === "fixedList" && type.item.type.kind !== "struct";
  const exact = replaceFields(to, (field) => {
    if (isNarrow(field)) return { ...field, type: FLOAT64 };
    return isVector(field) ? field : undefined;
  });
  if (exact === to) return;
  const before = new Map<string, Vector>();
  const isLeaf = (field: Field): boolean =>
    isVector(field) || isBlob(field.type) || childrenOf(field.type).length === 0;
  mapFields(conformColumn(old, from.type, exact, to.name), exact, isLeaf, (column, { field, path }) => {
    before.set(path, Vector.ofColumn(field.type, column));
    return column;
  });
  mapFields(converted, to, isLeaf, (column, { field, path, live }) => {
    const was = before.get(path);
    if (!was || !isNarrow(field)) return column;
    const now = Vector.ofColumn(field.type, column);
    for (let row = 0; row < now.length; row++) {
      if (live?.[row] === 0 || compareValues(was.at(row), now.at(row)) === 0) continue;
      const problem = `${was.at(row)} would become ${now.at(row)}. To round it, first update the column with a CAST`;
      throw new BadValue(path, problem, row);
    }
    return column;
  });
}
