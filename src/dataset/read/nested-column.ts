// A column of a table, or a field inside its structs, such as `metadata.source`.
import { invalidInput, LanceError } from "../../base/errors.js";
import { asLayout, type Batch, bothValid, type Column, structColumn, withValidity } from "../../column/column.js";
import { childrenOf, type Field, isBlob, isPackedStruct, type Schema, withChildren } from "../../schema/types.js";
import { findColumn, SYSTEM_FIELDS } from "./projection.js";

function membersOf({ type }: Field): readonly Field[] {
  return type.kind === "struct" && !isBlob(type) ? type.fields : [];
}

/** The first field of a path, without the members that are not on it. A packed struct can only be read whole. */
function pruned([field, ...inside]: readonly Field[]): Field {
  return inside.length === 0 || isPackedStruct(field)
    ? field
    : { ...field, type: withChildren(field.type, [pruned(inside)]) };
}

export class NestedColumn {
  readonly name: string;
  readonly leaf: Field;
  /** What to read for it. */
  readonly root: Field;

  /** `path` leads from a column of the table to the leaf. */
  private constructor(readonly path: readonly Field[]) {
    this.name = path.map((field) => field.name).join(".");
    this.leaf = path[path.length - 1];
    this.root = pruned(path);
  }

  static named(fields: readonly Field[], name: string): NestedColumn {
    const path: Field[] = [];
    for (let [siblings, start] = [fields, 0]; start <= name.length; ) {
      const [outer, rest] = [path.at(-1), name.slice(start)];
      if (outer && siblings.length === 0)
        throw new LanceError("SCHEMA_MISMATCH", `There is no column "${name}", since "${outer.name}" is not a struct`);
      // The last name may have dots of its own.
      const next = siblings.some((field) => field.name === rest) ? rest : rest.split(".")[0];
      const field = findColumn(siblings, next, name.slice(0, start));
      path.push(field);
      [siblings, start] = [membersOf(field), start + next.length + 1];
    }
    return new NestedColumn(path);
  }

  /** Undefined if there is no such field, or if it is inside a list. */
  static withId(fields: readonly Field[], id: number, outer: readonly Field[] = []): NestedColumn | undefined {
    for (const field of fields) {
      const path = [...outer, field];
      const found = field.id === id ? new NestedColumn(path) : NestedColumn.withId(membersOf(field), id, path);
      if (found) return found;
    }
    return undefined;
  }

  /** As a column of its own, named by its path. */
  get field(): Field {
    const { path, leaf, name } = this;
    return path.length === 1 ? leaf : { ...leaf, name, nullable: path.some(({ nullable }) => nullable) };
  }

  /** From the values of `root`. They are null where a struct around them is. */
  valuesIn(column: Column): Column {
    let [field, values] = [this.root, column];
    for (const { id } of this.path.slice(1)) {
      const place = childrenOf(field.type).findIndex((member) => member.id === id);
      const inner = asLayout(values, "struct").children[place];
      [field, values] = [
        childrenOf(field.type)[place],
        withValidity(inner, bothValid(inner.validity, values.validity)),
      ];
    }
    return values;
  }
}

/** What the option `columns` asks for. */
export function columnsNamed(schema: Schema, names: readonly string[]): NestedColumn[] {
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice !== undefined) throw invalidInput(`The column ${JSON.stringify(twice)} is asked for twice`);
  const known = [...schema.fields, ...SYSTEM_FIELDS];
  return names.map((name) => NestedColumn.named(known, name));
}

/** From a batch of the columns' roots. */
export function leavesIn({ length, children }: Batch, columns: readonly NestedColumn[]): Batch {
  return structColumn(
    length,
    columns.map((column, i) => column.valuesIn(children[i])),
  );
}
