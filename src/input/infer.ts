// A schema from plain objects.

import { invalidInput, limitExceeded } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { nanosOf } from "../column/exact-values.js";
import { NANOS_PER } from "../column/temporal.js";
import { formatType } from "../schema/type-text.js";
import {
  BINARY,
  BLOB,
  BOOL,
  type DataType,
  type Field,
  FLOAT64,
  fixedListOf,
  INT64,
  listOf,
  makeField,
  makeSchema,
  mapOf,
  type Schema,
  STRING,
} from "../schema/types.js";
import { BadValue, childPath, describeValue, isDate, isMap, isRecord, tagOf } from "./bad-value.js";
import { isBlobLike, isStream } from "./blobs.js";
import { asBytes } from "./fixed-builders.js";
import { asElements, notARow } from "./nested-builders.js";

/** From coarse to fine. */
const TIMESTAMPS = (["ms", "us", "ns"] as const).map((unit): DataType => ({ kind: "timestamp", unit, zone: "UTC" }));

/** Only a Date that a read gave can be finer than a millisecond. */
function timestampFor(date: Date): DataType {
  const nanos = nanosOf(date);
  return TIMESTAMPS[nanos === undefined ? 0 : nanos % NANOS_PER.us === 0n ? 1 : 2];
}

/** Watches rows go by, and gives the schema that holds them all. */
export class SchemaInference {
  private readonly root = new Guess("", -1);

  /** `implied` may know the type of a column. It counts for a blob column, and for one that shows no value. */
  constructor(
    private readonly implied: (column: string) => DataType | undefined,
    private readonly declared: readonly Field[] = [],
  ) {}

  observe(row: unknown): void {
    if (!isRecord(row)) throw notARow(row);
    this.root.observeRecord(row, this.knownType);
  }

  private readonly knownType = (column: string): DataType | undefined =>
    this.declared.find(({ name }) => name === column)?.type ?? (this.implied(column) === BLOB ? BLOB : undefined);

  finish(): Schema {
    return makeSchema(this.root.fields(this.implied));
  }
}

/** What is known so far about one column or nested field. */
class Guess {
  private shape: "scalar" | "list" | "struct" | "map" | undefined;
  private scalar: DataType | undefined;
  /** Its type, if its values have no say in that. */
  private known: DataType | undefined;
  /** The length of the first float typed array, which makes a list a vector. */
  private vectorSize: number | undefined;
  /** Fields by name, or the item of a list, or the key and value of a map. */
  private readonly children = new Map<string, Guess>();
  private readonly lastKeys: string[] = [];
  private readonly lastChildren: Guess[] = [];

  constructor(
    private readonly path: string,
    private readonly depth: number,
  ) {
    if (depth > LIMITS.nestingDepth) {
      throw limitExceeded(
        `Column "${path.slice(0, 60)}…" nests deeper than ${LIMITS.nestingDepth} levels, or holds itself`,
      );
    }
  }

  observe(value: unknown): void {
    if (value === null || value === undefined || this.known || this.scalar === BLOB) return;
    if (typeof value === "number") this.observeScalar(FLOAT64, value);
    else if (typeof value === "string") this.observeScalar(STRING, value);
    else if (typeof value === "bigint") this.observeScalar(INT64, value);
    else if (typeof value === "boolean") this.observeScalar(BOOL, value);
    else if (isBlobLike(value) || isStream(value)) this.observeScalar(BLOB, value);
    else if (isRecord(value)) this.observeRecord(value);
    else if (isDate(value)) this.observeScalar(timestampFor(value), value);
    else if (asBytes(value)) this.observeScalar(BINARY, value);
    else if (isMap(value)) {
      this.settle("map", value);
      for (const [key, entry] of value) {
        this.child("key").observe(key);
        this.child("value").observe(entry);
      }
    } else this.observeList(value);
  }

  observeRecord(record: Record<string, unknown>, knownType?: (name: string) => DataType | undefined): void {
    this.settle("struct", record);
    let place = 0;
    for (const key in record) {
      // Keys nearly always come in the same order, which saves the look-up.
      if (this.lastKeys[place] !== key) {
        if (knownType && !this.children.has(key)) this.child(key).known = knownType(key);
        [this.lastKeys[place], this.lastChildren[place]] = [key, this.child(key)];
      }
      this.lastChildren[place++].observe(record[key]);
    }
  }

  fields(fallback?: (name: string) => DataType | undefined): Field[] {
    return [...this.children].map(([name, guess]) => {
      const unknown = guess.shape === undefined || (guess.shape === "list" && guess.child("item").shape === undefined);
      return makeField(name, guess.known ?? ((unknown && fallback?.(name)) || guess.type()));
    });
  }

  private observeList(value: unknown): void {
    const elements = asElements(value);
    if (!elements)
      throw new BadValue(this.path, `${describeValue(value)} is not a kind of value that a table can hold`);
    this.settle("list", value);
    const item = this.child("item");
    const [, family, bits] = (ArrayBuffer.isView(value) && /(Float|Int|Uint)(\d+)/.exec(tagOf(value))) || [];
    if (family === undefined) {
      for (let i = 0; i < elements.length; i++) item.observe(elements[i]);
      return;
    }
    const width = ([8, 16, 32, 64] as const).find((known) => known === Number(bits)) ?? 64;
    const type: DataType =
      family === "Float" && width !== 8
        ? { kind: "float", bits: width }
        : { kind: "int", bits: width, signed: family === "Int" };
    item.observeScalar(type, value);
    if (type.kind === "float") this.vectorSize ??= elements.length;
  }

  private observeScalar(type: DataType, value: unknown): void {
    if (this.scalar === type) return;
    this.settle("scalar", value);
    const merged = this.scalar && !(this.scalar === BINARY && type === BLOB) ? mergeScalars(this.scalar, type) : type;
    this.scalar = merged ?? this.conflict(value);
  }

  private settle(shape: NonNullable<Guess["shape"]>, value: unknown): void {
    this.shape ??= shape;
    if (this.shape !== shape) this.conflict(value);
  }

  private conflict(value: unknown): never {
    const earlier = this.scalar ? formatType(this.scalar) : this.shape;
    throw new BadValue(this.path, `${describeValue(value)} does not go with the ${earlier} values before it`);
  }

  private child(name: string): Guess {
    let guess = this.children.get(name);
    if (!guess) {
      guess = new Guess(this.shape === "struct" ? childPath(this.path, name) : `${this.path}[]`, this.depth + 1);
      this.children.set(name, guess);
    }
    return guess;
  }

  private type(): DataType {
    if (this.scalar) return this.scalar;
    if (this.shape === "struct" && this.children.size > 0) return { kind: "struct", fields: this.fields() };
    if (this.shape === "map") return mapOf(this.child("key").type(), this.child("value").type());
    if (this.shape === "list") {
      const item = this.child("item").type();
      return this.vectorSize ? fixedListOf(item, this.vectorSize) : listOf(item);
    }
    throw invalidInput(`Column "${this.path}" is always null or empty, so its type is unknown. Pass a schema`);
  }
}

/** The type for two kinds of number or time in one column. The builder then refuses any value that it would change. */
function mergeScalars(a: DataType, b: DataType): DataType | undefined {
  if (a.kind === "timestamp" && b.kind === "timestamp") return TIMESTAMPS.indexOf(a) > TIMESTAMPS.indexOf(b) ? a : b;
  if (!(a.kind === "int" || a.kind === "float") || !(b.kind === "int" || b.kind === "float")) return undefined;
  if (a.kind === "float" && b.kind === "float") return a.bits >= b.bits ? a : b;
  if (formatType(a) === formatType(b)) return a;
  const hasBigInts = [a, b].some((type) => type.kind === "int" && type.bits === 64);
  return hasBigInts || a.kind === b.kind ? INT64 : FLOAT64;
}
