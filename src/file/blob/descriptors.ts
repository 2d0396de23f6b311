// Where a blob lies, to and from the columns of its descriptor.
import { concatBytes, encodeUtf8, packUints, readUint } from "../../base/bytes.js";
import { asLayout, type Column, fixedColumn, structColumn, variableColumn } from "../../column/column.js";
import { startsOf } from "../../column/ranges.js";
import { stringReader } from "../../column/values.js";

export const BlobKind = {
  /** In the data file. The only kind of the first form. */
  inline: 0,
  /** In a sidecar, among others. */
  packed: 1,
  /** A whole sidecar. */
  dedicated: 2,
  external: 3,
  /** At a path in the table that the data file belongs to. */
  managed: 4,
  /** At a path in a base. */
  managedInBase: 5,
} as const;

export interface Descriptor {
  readonly kind: number;
  readonly position: number;
  readonly size: number;
  /** Of a sidecar, or of a base. */
  readonly id: number;
  readonly uri: string;
}

export const EMPTY_BLOB: Descriptor = { kind: BlobKind.inline, position: 0, size: 0, id: 0, uri: "" };

/** In the folder of the data file. The name is the 32 bits of the id, least significant first. */
export function sidecarPath(dataFile: string, id: number): string {
  return `${dataFile.replace(/\.lance$/, "")}/${[...id.toString(2).padStart(32, "0")].reverse().join("")}.blob`;
}

export function descriptorColumn(
  descriptors: readonly Descriptor[],
  isFirstForm: boolean,
  validity?: Uint8Array,
): Column {
  const { length } = descriptors;
  const numbers = (key: Exclude<keyof Descriptor, "uri">, width: number): Column =>
    fixedColumn(
      length,
      width,
      packUints(
        descriptors.map((descriptor) => descriptor[key]),
        width,
      ),
    );
  const range = [numbers("position", 8), numbers("size", 8)];
  if (isFirstForm) return structColumn(length, range, validity);
  const uris = descriptors.map(({ uri }) => encodeUtf8(uri));
  const uriColumn = variableColumn(Int32Array.from(startsOf(uris.map((uri) => uri.length))), concatBytes(uris));
  return structColumn(length, [numbers("kind", 1), ...range, numbers("id", 4), uriColumn], validity);
}

export function descriptorReader(column: Column): (row: number) => Descriptor {
  const { children } = asLayout(column, "struct");
  const number = (child: number, row: number): number => {
    const { bytes, width } = asLayout(children[child], "fixed");
    return readUint(bytes, row * width, width);
  };
  if (children.length === 2) return (row) => ({ ...EMPTY_BLOB, position: number(0, row), size: number(1, row) });
  const uri = stringReader(asLayout(children[4], "variable"));
  return (row) => ({
    kind: number(0, row),
    position: number(1, row),
    size: number(2, row),
    id: number(3, row),
    uri: uri(row),
  });
}

/** The first form has no validity. A null has size 0 and a mark, which is not 0, in place of its position. */
export function withNullMarks(column: Column, markOf: (row: number) => number): Column {
  const read = descriptorReader(column);
  const marked = Array.from({ length: column.length }, (_, row) =>
    markOf(row) ? { ...EMPTY_BLOB, position: markOf(row) } : read(row),
  );
  return descriptorColumn(marked, true);
}

export function nullMarksOf(column: Column): number[] {
  const read = descriptorReader(column);
  return Array.from({ length: column.length }, (_, row) => (read(row).size === 0 ? read(row).position : 0));
}
