// One file of an index. It is an ordinary 2.x file, but no manifest describes it: its schema is its own.
import { bytesOf, concatBytes } from "../base/bytes.js";
import { corrupt, unsupported } from "../base/errors.js";
import { pb, required, toNumber } from "../base/protobuf.js";
import { asLayout, blankColumn, type Column, fixedColumn, variableColumn } from "../column/column.js";
import { mergeParts } from "../column/merge-fields.js";
import { countIn, type Range, startsOf } from "../column/ranges.js";
import { readerFor } from "../file/by-version.js";
import type { MetadataCache } from "../file/cache.js";
import { Container } from "../file/container.js";
import type { ColumnIndices, FileAccess, FileReader } from "../file/data-file.js";
import { inFile, type StoredFile } from "../file/stored-file.js";
import { ArrayReader } from "../file/v2_0/reader.js";
import { LEGACY, storedVersion } from "../file/version.js";
import { schemaFromMessages } from "../schema/messages.js";
import { formatType } from "../schema/type-text.js";
import { type DataType, type Field, flattenFields, type Schema, storedChildrenOf } from "../schema/types.js";

/** Reads some columns in some rows. Reads that are made together share their requests. */
export type ReadColumns = (names: readonly string[], ranges: readonly Range[]) => Promise<Column[]>;

export class IndexFile {
  private readonly columns: ColumnIndices;

  private constructor(
    private readonly container: Container,
    private readonly fileReader: FileReader,
    private readonly cache: MetadataCache,
    readonly schema: Schema,
    readonly rowCount: number,
  ) {
    const stored = flattenFields(schema.fields).filter(
      ({ type }) => fileReader instanceof ArrayReader || storedChildrenOf(type).length === 0,
    );
    this.columns = new Map(stored.map(({ id }, index) => [id, index]));
  }

  static async open(file: StoredFile, cache: MetadataCache): Promise<IndexFile> {
    const version = file.footerVersion === "0.1" ? LEGACY : storedVersion(file.footerVersion);
    if (version === LEGACY) throw unsupported("its files are in the layout of an early release");
    const container = await Container.open(file);
    const { schema, rowCount } = await container.descriptor();
    const { fields, metadata } = required(schema, "its schema");
    const messages = (fields ?? []).map((field) => new pb.Field(field));
    const own = schemaFromMessages(messages, metadata ?? {});
    return new IndexFile(container, readerFor(container, version), cache, own, toNumber(rowCount));
  }

  get byteSize(): number {
    return this.container.byteSize;
  }

  /** Runs `work`, and names the file in whatever damage it finds. */
  checked<T>(work: () => T | Promise<T>): Promise<T> {
    const { folder, path } = this.container.file;
    return inFile(folder, path, async () => work());
  }

  text(key: string): string {
    return required(this.schema.metadata.get(key), `its metadata ${key}`);
  }

  has(name: string): boolean {
    return this.schema.fields.some((field) => field.name === name);
  }

  field(name: string): Field {
    return required(
      this.schema.fields.find((field) => field.name === name),
      `its column ${name}`,
    );
  }

  expectTypes(types: Readonly<Record<string, DataType>>): void {
    for (const [name, type] of Object.entries(types)) {
      const [found, wanted] = [this.field(name).type, type].map((one) =>
        formatType(one).replace(/ not null|large_/g, ""),
      );
      if (found !== wanted) throw corrupt(`its column ${name} is ${found}, but should be ${wanted}`);
    }
  }

  expectFields(fields: readonly Field[]): void {
    this.expectTypes(Object.fromEntries(fields.map(({ name, type }) => [name, type])));
  }

  buffer(index: number): Promise<Uint8Array> {
    if (!Number.isInteger(index) || index < 1) throw corrupt(`it has no global buffer ${index}`);
    return this.container.file.readMetadata(this.container.globalBuffer(index));
  }

  reader(signal?: AbortSignal): ReadColumns {
    const { file } = this.container;
    const access: FileAccess = {
      fetch: file.fetcher(signal),
      dictionaries: new Map(),
      remember: (memo, load) => this.cache.get(memo, () => load(file.metadataFetcher())),
    };
    const read = async (field: Field, ranges: readonly Range[], length: number): Promise<Column> =>
      length === 0
        ? blankColumn(field.type, 0)
        : mergeParts(field, await this.fileReader.read(field, this.columns, ranges, access), length);
    return (names, ranges) =>
      this.checked(() => {
        if ((ranges.at(-1)?.end ?? 0) > this.rowCount) throw corrupt(`it has only ${this.rowCount} rows`);
        return Promise.all(names.map((name) => read(this.field(name), ranges, countIn(ranges))));
      });
  }

  readAll(names: readonly string[], signal?: AbortSignal): Promise<Column[]> {
    return this.reader(signal)(names, [{ start: 0, end: this.rowCount }]);
  }
}

/** The bytes of a column of fixed width, or of vectors of such values. */
export function packedBytes(column: Column): Uint8Array {
  return column.layout === "fixedList" ? packedBytes(column.items) : asLayout(column, "fixed").bytes;
}

export function idColumn(ids: ArrayLike<number>): Column {
  const halves = new Uint32Array(2 * ids.length);
  for (let i = 0; i < ids.length; i++) {
    halves[2 * i] = ids[i];
    halves[2 * i + 1] = ids[i] / 2 ** 32;
  }
  return fixedColumn(ids.length, 8, bytesOf(halves));
}

export function numberColumn(values: Float32Array | Uint32Array): Column {
  return fixedColumn(values.length, 4, bytesOf(values));
}

export function binaryColumn(values: readonly Uint8Array[]): Column {
  return variableColumn(Int32Array.from(startsOf(values.map(({ length }) => length))), concatBytes(values));
}
