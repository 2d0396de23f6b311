// Which schemas a table can have. The limits are the native engine's: it cannot read back what is refused here.
import { invalidInput, unsupported } from "../base/errors.js";
import { decodeMessage, encodeMessage, pb } from "../base/protobuf.js";
import { formatLogicalType } from "./logical-type.js";
import { fieldsToMessages, schemaFromMessages } from "./messages.js";
import { formatType } from "./type-text.js";
import {
  assignIds,
  byteWidthOf,
  childrenOf,
  type DataType,
  type Field,
  flattenFields,
  innermostType,
  isBlob,
  isJson,
  storedChildrenOf,
} from "./types.js";

const RESERVED_NAMES = ["_rowid", "_rowaddr", "_rowoffset", "_row_created_at_version", "_row_last_updated_at_version"];

/** Why a top-level column cannot have this name, if it cannot. */
export function columnNameProblem(name: string): string | undefined {
  if (name === "") return "it is empty";
  if (/[.`]/.test(name)) return "Lance reads a dot or a backtick as part of a path";
  if (name.includes("\0")) return "Arrow's C interface ends a name at a NUL character";
  return RESERVED_NAMES.includes(name) ? "Lance reserves it" : undefined;
}

/** The most levels below a column that pyarrow takes through Arrow's C interface. */
export const MAX_LEVELS = 62;

function levelsOf(type: DataType): number {
  if (type.kind === "dictionary" || isBlob(type)) return 1;
  return childrenOf(type).reduce((most, child) => Math.max(most, 1 + levelsOf(child.type)), 0);
}

function holdsNul({ name, type }: Field): boolean {
  const zoned = innermostType(type);
  return `${name}${zoned.kind === "timestamp" ? zoned.zone : ""}`.includes("\0");
}

/** Why pylance cannot hand a column to pyarrow, if it cannot. */
export function exportProblem(column: Field): string | undefined {
  if (flattenFields([column]).some(holdsNul)) return "a name or a time zone in it holds a NUL character";
  const levels = levelsOf(column.type);
  return levels > MAX_LEVELS ? `it nests ${levels} levels deep, and pyarrow takes ${MAX_LEVELS}` : undefined;
}

/** Checks new top-level fields, numbers them, and gives them exactly the form in which they will be read back. */
export function toStoredFields(fields: readonly Field[], firstId = 0): readonly Field[] {
  if (fields.length === 0) throw invalidInput("A table needs at least one column");
  for (const field of fields) {
    const { name } = field;
    const problem = columnNameProblem(name);
    if (problem) throw invalidInput(`A column cannot be called ${JSON.stringify(name)}: ${problem}. Rename it`);
    const obstacle = exportProblem(field);
    if (obstacle) throw unsupported(`pylance could not read column "${name}": ${obstacle}`);
  }
  checkFields(fields, "", { inList: false, inFixedList: false });
  const bytes = encodeMessage(pb.Schema, { fields: fieldsToMessages(assignIds(fields, firstId)) });
  return schemaFromMessages(decodeMessage(pb.Schema, bytes, "the schema").fields, {}).fields;
}

interface Context {
  readonly inList: boolean;
  readonly inFixedList: boolean;
}

function checkFields(fields: readonly Field[], parent: string, context: Context): void {
  const seen = new Set<string>();
  for (const { name, type } of fields) {
    const path = parent + name;
    if (seen.has(name)) throw invalidInput(`The schema has two columns called "${path}"`);
    seen.add(name);
    const problem = typeProblem(type, context);
    if (problem) throw unsupported(`Column "${path}" cannot be ${formatType(type)}: ${problem}`);
    checkFields(childrenOf(type), `${path}.`, {
      inList: context.inList || type.kind === "list" || type.kind === "map",
      inFixedList: context.inFixedList || type.kind === "fixedList",
    });
  }
}

const MIXED_LISTS = "Lance cannot nest a fixed-size list of structs with other lists. Use a list in its place";

const UNEVEN_STRUCT = "Lance cannot read a fixed-size list of structs beside other fields. Use a list in its place";

/** For each leaf, how many values it has in a row, not counting lists of variable length. */
export function rowFactorsOf(type: DataType): number[] {
  const factors = storedChildrenOf(type).flatMap((child) => rowFactorsOf(child.type));
  if (factors.length === 0) return [1];
  return type.kind === "fixedList" ? factors.map((factor) => factor * type.size) : factors;
}

function typeProblem(type: DataType, context: Context): string | undefined {
  switch (type.kind) {
    case "decimal": {
      const most = type.bits === 128 ? 38 : 76;
      const fits = type.precision >= 1 && type.precision <= most && type.scale <= type.precision && type.scale >= -128;
      return fits ? undefined : `the precision must be from 1 to ${most}, and not below the scale`;
    }
    case "dictionary": {
      const isPlain = childrenOf(type.value).length === 0 && !["null", "struct"].includes(type.value.kind);
      return isPlain && !isJson(type.value) && !formatLogicalType(type.value).includes(":")
        ? undefined
        : "Lance keeps dictionaries only of strings, binaries, numbers and booleans";
    }
    case "fixedBinary":
      return type.size < 1 ? "its size must be at least 1" : undefined;
    case "list":
    case "map":
      return context.inFixedList ? MIXED_LISTS : undefined;
    case "fixedList":
      if (type.size < 1) return "its size must be at least 1";
      if (type.item.type.kind === "struct") return context.inList ? MIXED_LISTS : undefined;
      return isFixedWidth(type.item.type) ? undefined : "its items must be structs or of a fixed width. Use a list";
    case "struct":
      if (new Set(rowFactorsOf(type)).size > 1) return UNEVEN_STRUCT;
      return type.fields.length === 0 && context.inList
        ? "Lance cannot keep a struct without fields in a list"
        : undefined;
    default:
      return undefined;
  }
}

function isFixedWidth(type: DataType): boolean {
  if (type.kind === "fixedList") return isFixedWidth(type.item.type);
  return type.kind !== "dictionary" && !!byteWidthOf(type);
}
