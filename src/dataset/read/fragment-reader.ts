// Reads columns of one fragment, from whichever of its files hold them.

import { lastAtOrBelow } from "../../base/binary-search.js";
import { bytesOf, MiB } from "../../base/bytes.js";
import { type Batch, type Column, fixedColumn, structColumn } from "../../column/column.js";
import { mergeParts } from "../../column/merge-fields.js";
import { countIn, positionsIn, type Range, selectRanges } from "../../column/ranges.js";
import type { OpenFile } from "../../file/by-version.js";
import { bytesWithin, type ColumnIndices, type Extents, type FileAccess } from "../../file/data-file.js";
import { inFile } from "../../file/stored-file.js";
import { withDescriptors } from "../../schema/blob.js";
import { type Field, flattenFields, packedWidthOf } from "../../schema/types.js";
import { columnIndicesOf, type Fragment, hiddenLineageOf, LINEAGE_IDS } from "../../table/fragment.js";
import { decodeRowIds, decodeRowVersions } from "../../table/row-ids.js";
import type { Snapshot } from "../../table/snapshot.js";
import { fromStoredForm } from "../common/stored-form.js";
import { withBlobSources } from "./blob-sources.js";
import { CREATED_AT, ROW_ADDRESS, ROW_ID, SYSTEM_FIELDS, UPDATED_AT } from "./projection.js";

/** What a scan decodes at a time. */
const WINDOW_BYTES = 8 * MiB;

const HIDDEN_IDS = new Map<Field, number>([
  [ROW_ID, LINEAGE_IDS.rowIds],
  [CREATED_AT, LINEAGE_IDS.createdAtVersions],
  [UPDATED_AT, LINEAGE_IDS.updatedAtVersions],
]);

/** The stored column that stands for a system column in this fragment, if there is one. */
function hiddenField(fragment: Fragment, field: Field): Field | undefined {
  const id = HIDDEN_IDS.get(field);
  return id !== undefined && hiddenLineageOf(fragment).includes(id) ? { ...field, id } : undefined;
}

interface HeldFile extends OpenFile {
  readonly columns: ColumnIndices;
  readonly access: FileAccess;
}

export class FragmentReader {
  private readonly lineage = new Map<Field, Float64Array>();

  private constructor(
    private readonly snapshot: Snapshot,
    readonly fragment: Fragment,
    private readonly files: readonly HeldFile[],
    /** Ascending. */
    readonly deletedRows: Uint32Array,
  ) {}

  /** Opens only the files that hold any of `fields`. */
  static async open(
    snapshot: Snapshot,
    fragment: Fragment,
    fields: readonly Field[],
    signal?: AbortSignal,
  ): Promise<FragmentReader> {
    await snapshot.checkRowCount(fragment);
    const ids = flattenFields(fields).map((field) => (hiddenField(fragment, field) ?? field).id);
    const { cache } = snapshot.table;
    const opening = fragment.files.flatMap((dataFile) => {
      const columns = columnIndicesOf(dataFile);
      if (!ids.some((id) => columns.has(id))) return [];
      return snapshot.openFile(dataFile).then((open): HeldFile => {
        const remember: FileAccess["remember"] = (memo, load) =>
          cache.get(memo, () => load(open.file.metadataFetcher()));
        return {
          ...open,
          columns,
          access: { fetch: open.file.fetcher(signal), dictionaries: snapshot.state.dictionaries, remember },
        };
      });
    });
    const [deletedRows, ...files] = await Promise.all([snapshot.deletedRows(fragment), ...opening]);
    return new FragmentReader(snapshot, fragment, files, deletedRows);
  }

  /** `ranges` count physical rows, and hold at least one. Blob fields give sources that fetch on demand. */
  async read(fields: readonly Field[], ranges: readonly Range[]): Promise<Batch> {
    const length = countIn(ranges);
    const [{ start }, { end }] = [ranges[0], ranges[ranges.length - 1]];
    // Many ranges that lie close are read as one, which costs less than finding each of them.
    if (ranges.length > 16 && 4 * length >= end - start) {
      const shifted = ranges.map((range) => ({ start: range.start - start, end: range.end - start }));
      return selectRanges(await this.read(fields, [{ start, end }]), shifted);
    }
    return structColumn(length, await Promise.all(fields.map((field) => this.readField(field, ranges, length))));
  }

  /** Cuts rows into windows that each decode to a bounded size, with an estimate of that size. */
  async windows(
    fields: readonly Field[],
    { start, end }: Range,
    maxRows: number,
  ): Promise<(Range & { bytes: number })[]> {
    const perFile = this.files.map(({ file, reader, columns }) =>
      inFile(file.folder, file.path, async () =>
        fields.flatMap((field) => reader.extents(withDescriptors(field), columns)),
      ),
    );
    const extents = (await Promise.all(perFile)).flat();
    // Columns that no file holds are read as nulls, which take room too.
    const rowWidth = fields.reduce((total, field) => total + (packedWidthOf(field.type) ?? 0), 0);
    const sizeOf = (from: number, to: number): number =>
      Math.max(
        rowWidth * (to - from),
        extents.reduce((total, column) => total + bytesWithin(column, from, to), 0),
      );
    const windows: (Range & { bytes: number })[] = [];
    for (let from = start; from < end; ) {
      let to = Math.min(end, from + maxRows);
      for (let size = sizeOf(from, to); size > 1.25 * WINDOW_BYTES && to > from + 1; size = sizeOf(from, to)) {
        to = from + Math.max(1, Math.floor((to - from) * Math.max(WINDOW_BYTES / size, 1 / 16)));
      }
      to = atPageEnd(extents, from, to);
      windows.push({ start: from, end: to, bytes: sizeOf(from, to) });
      from = to;
    }
    return windows;
  }

  private async readField(field: Field, ranges: readonly Range[], length: number): Promise<Column> {
    const hidden = hiddenField(this.fragment, field);
    if (hidden) return this.readField(hidden, ranges, length);
    if (SYSTEM_FIELDS.includes(field)) return this.systemColumn(field, positionsIn(ranges));
    const described = withDescriptors(field);
    if (described !== field)
      return withBlobSources(
        await this.readField(described, ranges, length),
        field,
        this.snapshot,
        this.fragment.files,
      );
    const perFile = this.files.map(({ file, reader, columns, access }) =>
      inFile(file.folder, file.path, async () => {
        const parts = await reader.read(field, columns, ranges, access);
        return this.files.length === 1 ? [{ field, column: mergeParts(field, parts, length) }] : parts;
      }),
    );
    return fromStoredForm(mergeParts(field, (await Promise.all(perFile)).flat(), length), field);
  }

  private systemColumn(field: Field, rows: Uint32Array): Column {
    const halves = new Uint32Array(2 * rows.length);
    const isAddress = field === ROW_ADDRESS || (field === ROW_ID && !this.snapshot.hasStableRowIds);
    const values = isAddress ? undefined : this.lineageOf(field);
    for (let i = 0; i < rows.length; i++) {
      halves[2 * i] = values ? values[rows[i]] % 2 ** 32 : rows[i];
      halves[2 * i + 1] = values ? values[rows[i]] / 2 ** 32 : this.fragment.id;
    }
    return fixedColumn(rows.length, 8, bytesOf(halves));
  }

  /** The stable id, or a version, of each physical row, as the manifest holds them. */
  private lineageOf(field: Field): Float64Array {
    const { fragment } = this;
    const versions = field === CREATED_AT ? fragment.createdAtVersions : fragment.updatedAtVersions;
    const values =
      this.lineage.get(field) ??
      (field === ROW_ID ? decodeRowIds(fragment) : decodeRowVersions(versions, fragment.physicalRows));
    this.lineage.set(field, values);
    return values;
  }
}

/** Ends a window where a large page ends, which spares copying to join it to the next. */
function atPageEnd(extents: readonly Extents[], from: number, to: number): number {
  let [heaviest, end] = [WINDOW_BYTES / 8, to];
  for (const column of extents) {
    const weight = bytesWithin(column, from, to);
    if (weight <= heaviest) continue;
    const page = lastAtOrBelow(column.starts, from);
    heaviest = weight;
    end = column.bytes[page] >= WINDOW_BYTES / 8 ? Math.min(to, column.starts[page + 1]) : to;
  }
  return end;
}
