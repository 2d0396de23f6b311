// The JSON that index files keep in their metadata. Nothing in it is trusted.
import { corrupt } from "../base/errors.js";

function parse(text: unknown, what: string): unknown {
  try {
    return JSON.parse(String(text));
  } catch (error) {
    throw corrupt(`${what} is not JSON`, error);
  }
}

export function parseList(text: unknown, what: string): unknown[] {
  const list = parse(text, what);
  if (!Array.isArray(list)) throw corrupt(`${what} is not a list`);
  return list;
}

export class StoredJson {
  private readonly members: ReadonlyMap<string, unknown>;

  constructor(
    value: unknown,
    private readonly what: string,
  ) {
    if (typeof value !== "object" || value === null) throw corrupt(`${what} is not an object`);
    this.members = new Map(Object.entries(value));
  }

  static parse(text: unknown, what: string): StoredJson {
    return new StoredJson(parse(text, what), what);
  }

  get(key: string): unknown {
    return this.members.get(key) ?? undefined;
  }

  /** Also true of a null. */
  has(key: string): boolean {
    return this.members.has(key);
  }

  object(key: string): StoredJson {
    return new StoredJson(this.get(key), `${key} in ${this.what}`);
  }

  number(key: string): number {
    const value = this.get(key);
    if (typeof value !== "number") throw this.wrong(key);
    return value;
  }

  count(key: string, min: number, max: number): number {
    const value = this.number(key);
    if (!Number.isInteger(value) || value < min || value > max) throw this.wrong(key);
    return value;
  }

  counts(key: string): number[] {
    const value = this.get(key);
    if (!Array.isArray(value) || !value.every((item) => Number.isSafeInteger(item) && item >= 0)) throw this.wrong(key);
    return value;
  }

  private wrong(key: string): Error {
    return corrupt(`${key} in ${this.what} is missing or wrong`);
  }
}
