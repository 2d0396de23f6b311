// Functions on lists, structs and maps.

import { invalidInput, LanceError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { asLayout, bothValid, withValidity } from "../../column/column.js";
import { formatType } from "../../schema/type-text.js";
import {
  BOOL,
  childrenOf,
  type DataType,
  type Field,
  FLOAT64,
  INT32,
  listOf,
  makeField,
  mapOf,
  NULL,
  STRING,
  valueTypeOf,
} from "../../schema/types.js";
import {
  type Bound,
  constant,
  type Definition,
  type Definitions,
  expectCount,
  type Rows,
  rowWise,
  WrongArguments,
  wrongTypes,
} from "../bound-expression.js";
import { cast, commonType, isList, unify } from "../cast.js";
import { compareValues, keyOf, roundedLike } from "../compare.js";
import { coerce } from "../signature.js";
import { asItems, type Value, Vector } from "../vector.js";

/** The field of that exact name, or else the only one that differs in letter case alone. */
export function findByName(fields: readonly Field[], name: string): Field | undefined {
  const alike = fields.filter((field) => field.name.toLowerCase() === name.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((field) => field.name === name);
}

/** A field of a struct, or the value of a key in a map. */
export function memberOf(parent: Bound, name: string): Bound {
  if (parent.type.kind === "map") return lookUp(parent, constant(STRING, name));
  const fields = parent.type.kind === "struct" ? parent.type.fields : [];
  const field = findByName(fields, name);
  if (!field)
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `${formatType(parent.type)} has no field ${JSON.stringify(name)}${didYouMean(
        name,
        fields.map((known) => known.name),
      )}`,
    );
  const type = valueTypeOf(field.type);
  const evaluate = (rows: Rows): Vector => {
    const { children, validity } = asLayout(parent.evaluate(rows).column, "struct");
    const child = children[fields.indexOf(field)];
    return Vector.ofColumn(type, withValidity(child, bothValid(validity, child.validity)));
  };
  return { type, evaluate };
}

function itemTypeOf(list: Bound): DataType {
  if (list.type.kind === "null") return NULL;
  if (!isList(list.type)) throw wrongTypes(list);
  return childrenOf(list.type)[0].type;
}

function lookUp(map: Bound, key: Bound): Bound {
  const [keyField, valueField] = childrenOf(childrenOf(map.type)[0].type);
  return rowWise(
    valueField.type,
    [map, cast(key, commonType(keyField.type, key.type)?.kind === "int" ? key.type : keyField.type, "lossless")],
    ([entries, wanted]) => {
      const entry = asItems(entries)
        .map(asItems)
        .find(([stored]) => compareValues(stored, wanted) === 0);
      return entry ? entry[1] : null;
    },
  );
}

/** A negative position counts from the end if the first is 1. One outside the list gives null. */
function elementAt(args: readonly Bound[], first: 0 | 1): Bound {
  expectCount(args, 2);
  const [parent, key] = args;
  if (parent.type.kind === "map") return lookUp(parent, key);
  if (parent.type.kind === "struct" && typeof key.constant?.value === "string")
    return memberOf(parent, key.constant.value);
  return rowWise(itemTypeOf(parent), [parent, coerce(key, "int")], ([list, position]) => {
    const [items, index] = [asItems(list), Number(position)];
    return items[index < 0 && first === 1 ? items.length + index : index - first] ?? null;
  });
}

/** Two lists with items of one type. A literal takes the type of the items that it is looked for among. */
export function alignLists(list: Bound, other: Bound): Bound[] {
  const item = itemTypeOf(list);
  itemTypeOf(other);
  if (!other.constant || item.kind !== "float") return unify([list, other]).args;
  const round = (value: Value): Value => (value === null ? null : roundedLike(item, Number(value)));
  return [
    list,
    rowWise(listOf(FLOAT64), [cast(other, listOf(FLOAT64), "lossless")], ([values]) => asItems(values).map(round)),
  ];
}

function arrayOf(given: readonly Bound[]): Bound {
  const { type, args } = unify(given);
  return rowWise(listOf(type), args, (values) => [...values], true);
}

function membership(test: "some" | "every"): Definition {
  return (args) => {
    expectCount(args, 2);
    return rowWise(BOOL, alignLists(args[0], args[1]), ([list, wanted]) => {
      const keys = new Set(asItems(list).map(keyOf));
      return Number(asItems(wanted)[test]((item) => keys.has(keyOf(item))));
    });
  };
}

/** `position` counts from 1, and is 0 if the list lacks the value. Unless it `findsNull`, null gives null. */
export function search(
  type: DataType,
  result: (position: number, items: readonly Value[]) => Value,
  findsNull = false,
): Definition {
  return (args) => {
    expectCount(args, 2);
    return rowWise(type, alignLists(args[0], arrayOf([args[1]])), ([list, wanted]) => {
      const [[value], items] = [asItems(wanted), asItems(list)];
      if (value === null && !findsNull) return null;
      return result(1 + items.findIndex((item) => compareValues(item, value) === 0), items);
    });
  };
}

export function joinLists(given: readonly Bound[]): Bound {
  for (const argument of given) itemTypeOf(argument);
  const { type, args } = unify(given);
  return rowWise(type, args, (lists) => lists.flatMap(asItems));
}

/** Keys and values in turn. */
function pairsOf(args: readonly Bound[]): [Bound[], Bound[]] {
  if (args.length % 2 === 1) throw new WrongArguments("takes names or keys and values in pairs");
  return [args.filter((_, i) => i % 2 === 0), args.filter((_, i) => i % 2 === 1)];
}

export function structOf(names: readonly string[], args: readonly Bound[]): Bound {
  const fields = args.map((argument, i) => makeField(names[i], argument.type));
  return rowWise({ kind: "struct", fields }, args, (values) => [...values], true);
}

function mapPart(place: number): Definition {
  return (args) => {
    expectCount(args, 1);
    if (args[0].type.kind !== "map") throw wrongTypes(args[0]);
    const { type } = childrenOf(args[0].type.item.type)[place];
    return rowWise(listOf(type), args, ([entries]) => asItems(entries).map((entry) => asItems(entry)[place]));
  };
}

export const NESTED_FUNCTIONS: Definitions = {
  "[]": (args, { dialect }) => elementAt(args, dialect === "spark" ? 0 : 1),
  element_at: (args) => elementAt(args, 1),
  array: arrayOf,
  array_concat: joinLists,
  array_contains: search(BOOL, (position) => Number(position > 0)),
  array_position: search(INT32, (position) => position || null, true),
  array_has_any: membership("some"),
  array_has_all: membership("every"),
  size(args) {
    expectCount(args, 1);
    if (args[0].type.kind !== "map") itemTypeOf(args[0]);
    return rowWise(INT32, args, ([list]) => asItems(list).length);
  },
  empty(args) {
    expectCount(args, 1);
    itemTypeOf(args[0]);
    return rowWise(BOOL, args, ([list]) => Number(asItems(list).length === 0));
  },
  named_struct(args) {
    const [names, values] = pairsOf(args);
    if (!names.every((name) => typeof name.constant?.value === "string"))
      throw new WrongArguments("takes constant text as names");
    return structOf(
      names.map((name) => String(name.constant?.value)),
      values,
    );
  },
  map(args) {
    const [keys, values] = pairsOf(args).map(unify);
    return rowWise(
      mapOf(keys.type, values.type),
      [...keys.args, ...values.args],
      (all) => {
        const entries = keys.args.map((_, i) => [all[i], all[keys.args.length + i]]);
        const distinct = new Set(entries.map(([key]) => keyOf(key)));
        if (distinct.has(null) || distinct.size < entries.length)
          throw invalidInput("The keys of a map must differ, and none may be null");
        return entries;
      },
      true,
    );
  },
  map_keys: mapPart(0),
  map_values: mapPart(1),
};
