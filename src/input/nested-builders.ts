// Builders of nested values, and the choice of a builder for a field.

import { didYouMean } from "../base/suggest.js";
import { asLayout, type Batch, type Column, fixedListColumn, listColumn, structColumn } from "../column/column.js";
import { isStored } from "../column/exact-values.js";
import { isBfloat16 } from "../schema/logical-type.js";
import { childrenOf, type Field, isBlob, makeField, type TypeOf, valueTypeOf } from "../schema/types.js";
import { BadValue, childPath, describeValue, isMap, isRecord, tagOf } from "./bad-value.js";
import { BlobBuilder } from "./blobs.js";
import { Builder, OffsetsBuilder } from "./builder.js";
import {
  Bfloat16Builder,
  BoolBuilder,
  DecimalBuilder,
  FixedBinaryBuilder,
  FloatBuilder,
  IntBuilder,
  NullBuilder,
  TemporalBuilder,
} from "./fixed-builders.js";
import { BinaryBuilder, StringBuilder } from "./variable-builders.js";

export function makeBuilder(field: Field, path: string): Builder {
  const type = valueTypeOf(field.type);
  if (isBlob(type)) return new BlobBuilder(field, path);
  switch (type.kind) {
    case "null":
      return new NullBuilder(field, path);
    case "bool":
      return new BoolBuilder(field, path);
    case "int":
      return new IntBuilder(field, path, type);
    case "float":
      return new FloatBuilder(field, path);
    case "decimal":
      return new DecimalBuilder(field, path, type);
    case "date":
    case "time":
    case "timestamp":
    case "duration":
      return new TemporalBuilder(field, path, type);
    case "fixedBinary":
      return new (isBfloat16(field) ? Bfloat16Builder : FixedBinaryBuilder)(field, path);
    case "string":
      return new StringBuilder(field, path);
    case "binary":
      return new BinaryBuilder(field, path);
    case "list":
      return new ListBuilder(field, path, type.item);
    case "map":
      return new MapBuilder(field, path, type.item);
    case "fixedList":
      return new FixedListBuilder(field, path, type);
    case "struct":
      return new StructBuilder(field, path, type.fields);
  }
}

/** The elements of an array, a typed array or an Arrow vector. */
export function asElements(value: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(value) || isTypedArray(value)) return value;
  return isArrowVector(value) ? Array.from(value) : undefined;
}

function isTypedArray(value: unknown): value is ArrayLike<number | bigint> {
  return ArrayBuffer.isView(value) && "length" in value;
}

export function isArrowVector(value: unknown): value is Iterable<unknown> {
  return tagOf(value).includes("Vector<");
}

function appendAll(items: Builder, elements: ArrayLike<unknown>): void {
  if (items instanceof FloatBuilder && items.appendSameWidth(elements)) return;
  for (let i = 0; i < elements.length; i++) items.append(elements[i]);
}

class ListBuilder extends Builder {
  protected readonly items: Builder;
  private readonly offsets = new OffsetsBuilder();

  constructor(field: Field, path: string, item: Field) {
    super(field, path);
    this.items = makeBuilder(item, `${path}[]`);
  }

  get byteSize(): number {
    return 4 * this.length + this.items.byteSize;
  }

  protected push(value: unknown): void {
    appendAll(this.items, asElements(value) ?? this.refuse(value));
    this.pushBlank();
  }

  protected pushBlank(): void {
    this.offsets.push(this.items.length);
  }

  protected build(validity: Uint8Array | undefined): Column {
    return listColumn(this.offsets.finish(), this.items.finish(), validity);
  }
}

/** Takes a Map, an object, or an array of [key, value] pairs. */
class MapBuilder extends ListBuilder {
  private readonly names: string[];

  constructor(field: Field, path: string, entry: Field) {
    super(field, path, entry);
    this.names = childrenOf(entry.type).map((child) => child.name);
  }

  protected override push(value: unknown): void {
    const pairs = isMap(value) || Array.isArray(value) ? value : isRecord(value) && Object.entries(value);
    const [keyName, valueName] = this.names;
    for (const pair of pairs || this.refuse(value)) {
      if (!Array.isArray(pair) || pair.length !== 2) this.refuse(value, "its elements are not [key, value] pairs");
      if (pair[0] === null || pair[0] === undefined) this.refuse(value, "it has a null key");
      this.items.append({ [keyName]: pair[0], [valueName]: pair[1] });
    }
    this.pushBlank();
  }
}

class FixedListBuilder extends Builder {
  private readonly items: Builder;

  constructor(
    field: Field,
    path: string,
    private readonly type: TypeOf<"fixedList">,
  ) {
    super(field, path);
    this.items = makeBuilder(type.item, `${path}[]`);
  }

  get byteSize(): number {
    return this.items.byteSize;
  }

  protected push(value: unknown): void {
    const elements = asElements(value) ?? this.refuse(value);
    if (elements.length !== this.type.size) throw wrongSize(this.path, elements.length, this.type.size);
    if (this.items instanceof FloatBuilder && Array.isArray(elements) && !isStored(elements)) {
      const missing = elements.findIndex((element) => element === null || element === undefined);
      if (missing >= 0) throw nullElement(this.path, missing);
    }
    appendAll(this.items, elements);
  }

  protected pushBlank(): void {
    for (let i = 0; i < this.type.size; i++) this.items.appendBlank();
  }

  protected build(validity: Uint8Array | undefined): Column {
    return fixedListColumn(this.length, this.type.size, this.items.finish(), validity);
  }
}

export function wrongSize(path: string, actual: number, expected: number, index = 0): BadValue {
  return new BadValue(path, `the vector has ${actual} elements, but the column takes exactly ${expected}`, index);
}

export function nullElement(path: string, element: number, index = 0): BadValue {
  return new BadValue(path, `element ${element} of the vector is null`, index);
}

class StructBuilder extends Builder {
  private readonly children: Builder[];
  private readonly names: string[];
  private readonly places: Map<string, number>;

  constructor(field: Field, path: string, fields: readonly Field[]) {
    super(field, path);
    this.children = fields.map((child) => makeBuilder(child, childPath(path, child.name)));
    this.names = fields.map((child) => child.name);
    this.places = new Map(this.names.map((name, i) => [name, i]));
  }

  get byteSize(): number {
    let total = 0;
    for (const child of this.children) total += child.byteSize;
    return total;
  }

  protected push(value: unknown): void {
    if (!isRecord(value)) this.refuse(value);
    const { children, names } = this;
    let keyCount = 0;
    for (const key in value) {
      // Keys nearly always come in the order of the fields, which saves the look-up.
      const place = names[keyCount] === key ? keyCount : this.places.get(key);
      if (place === undefined) {
        const problem = `there is no such column in the schema${didYouMean(key, names)}`;
        throw new BadValue(childPath(this.path, key), problem, 0, "SCHEMA_MISMATCH");
      }
      children[place].append(value[key]);
      keyCount++;
    }
    if (keyCount === children.length) return;
    for (let i = 0; i < children.length; i++) {
      // A field that was not among the keys is missing, or else a getter of a class.
      if (children[i].length === this.length) children[i].append(names[i] in Object.prototype ? null : value[names[i]]);
    }
  }

  protected pushBlank(): void {
    for (const child of this.children) child.appendBlank();
  }

  protected build(validity: Uint8Array | undefined): Column {
    return structColumn(
      this.length,
      this.children.map((child) => child.finish()),
      validity,
    );
  }
}

/** Gathers plain objects into batches. */
export class RowBuilder extends StructBuilder {
  constructor(fields: readonly Field[]) {
    super(makeField("", { kind: "struct", fields }, false), "", fields);
  }

  override append(row: unknown): void {
    this.push(row);
    this.length++;
  }

  protected override refuse(row: unknown): never {
    throw notARow(row);
  }

  override finish(): Batch {
    return asLayout(super.finish(), "struct");
  }
}

export function notARow(value: unknown): BadValue {
  return new BadValue("", `a row must be an object with a key per column, not ${describeValue(value)}`);
}
