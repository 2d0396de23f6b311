// Adds columns, by writing one more file for each fragment.
import { invalidInput } from "../../base/errors.js";
import { type Batch, blankBatch, nullColumn, structColumn } from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import { positionsIn } from "../../column/ranges.js";
import { takeColumn } from "../../column/select.js";
import { GrowingDictionaries } from "../../file/legacy/dictionaries.js";
import { LegacyReader } from "../../file/legacy/reader.js";
import { LEGACY } from "../../file/version.js";
import type { Field } from "../../schema/types.js";
import type { DataFile, Fragment } from "../../table/fragment.js";
import { NewFiles } from "../../table/new-files.js";
import { hasSameData, hasSameFields } from "../../table/row-changes.js";
import { addColumnsChange } from "../../table/schema-changes.js";
import type { Snapshot } from "../../table/snapshot.js";
import { nextFieldId } from "../../table/state.js";
import { toStoredBatch } from "../common/stored-form.js";
import { scanRows } from "../read/scan-fragments.js";
import { type FileFormat, FragmentFiles } from "../write/fragment-files.js";
import { commitPlan } from "../write/redo.js";
import { toNewFields } from "../write/table-definition.js";
import type { CommitOptions } from "../write/write-options.js";
import type { ColumnSource } from "./column-sources.js";

/** The most deleted rows that are filled in at a time. */
const GAP_ROWS = 4096;

/** The new columns for one schema. What was computed for a fragment is kept when another writer forces a new attempt. */
class Backfill {
  readonly dictionaries: GrowingDictionaries;
  private readonly done = new Map<number, { fragment: Fragment; files: DataFile[] }>();
  private readonly format: FileFormat;
  private rows = 0;

  constructor(
    readonly base: Snapshot,
    readonly source: ColumnSource,
    readonly fields: readonly Field[],
    private readonly files: NewFiles,
    private readonly options: CommitOptions,
  ) {
    this.format = { ...base.state, schema: { ...base.state.schema, fields } };
    this.dictionaries = new GrowingDictionaries(base.state.dictionaries);
  }

  /** A column that no file holds reads as null, except that the native engine needs files in LEGACY. */
  private get needsFiles(): boolean {
    return !this.source.isAllNull || this.base.state.fileVersion === LEGACY;
  }

  /** Nulls that no file holds must still be writable, or their rows could never be updated or compacted. */
  checkNulls(): void {
    if (!this.source.isAllNull) return;
    const nulls = structColumn(
      1,
      this.fields.map(({ type }) => nullColumn(type, 1)),
    );
    toStoredBatch(nulls, this.format, 0);
  }

  filesFor(fragment: Fragment): DataFile[] | undefined {
    const known = this.done.get(fragment.id);
    return !this.needsFiles ? [] : hasSameData(fragment, known?.fragment) ? known?.files : undefined;
  }

  async fill(snapshot: Snapshot, fragment: Fragment): Promise<void> {
    const { fields, format, source, options } = this;
    const { reader } = format.fileVersion === LEGACY ? await snapshot.openFile(fragment.files[0]) : {};
    const groupStarts = reader instanceof LegacyReader ? reader.groupStarts : undefined;
    const out = new FragmentFiles(
      this.files,
      format,
      { groups: groupStarts ?? fragment.physicalRows, dictionaries: this.dictionaries },
      options,
    );
    const skipTo = async (row: number): Promise<void> => {
      while (out.rows < row) await out.write(blankBatch(fields, Math.min(GAP_ROWS, row - out.rows)));
    };
    for await (const { batch, ranges } of scanRows(snapshot, {
      fields: source.reads,
      fragments: [fragment],
      signal: options.signal,
    })) {
      const positions = positionsIn(ranges);
      let count = 0;
      for await (const values of source.compute(batch, fields, this.rows)) {
        const rows = positions.subarray(count, count + values.length);
        await skipTo(rows[0]);
        await out.write(spread(toStoredBatch(values, format, this.rows + count), rows, fields));
        count += values.length;
      }
      this.rows += count;
    }
    await skipTo(fragment.physicalRows);
    this.done.set(fragment.id, { fragment, files: await out.close() });
  }
}

/** Puts each row at its position, and blanks where deleted rows lie between them. */
function spread(values: Batch, positions: Uint32Array, fields: readonly Field[]): Batch {
  const span = positions[positions.length - 1] - positions[0] + 1;
  if (span === values.length) return values;
  const indices = new Uint32Array(span).fill(values.length);
  for (const [i, position] of positions.entries()) indices[position - positions[0]] = i;
  return takeColumn(concatColumns([values, blankBatch(fields, 1)]), indices);
}

export function addColumns(
  base: Snapshot,
  open: (snapshot: Snapshot) => Promise<ColumnSource>,
  options: CommitOptions,
): Promise<Snapshot> {
  return NewFiles.during(base.table.folder, options, (dataFiles) => {
    let backfill: Backfill | undefined;
    return commitPlan(base, options, async (current, files) => {
      const { schema, fileVersion, fragments } = current.state;
      if (!backfill || !hasSameFields(backfill.base, current) || nextFieldId(current.state) > backfill.fields[0].id) {
        const source = await open(current);
        if (source.fields.length === 0) throw invalidInput("There must be at least one new column");
        const taken = source.fields.find(({ name }) => schema.fields.some((field) => field.name === name));
        if (taken && !source.replaces)
          throw invalidInput(`The table already has a column ${JSON.stringify(taken.name)}`);
        backfill = new Backfill(
          current,
          source,
          toNewFields(source.fields, fileVersion, nextFieldId(current.state)),
          dataFiles,
          options,
        );
      }
      const columns = backfill;
      if (fragments.length > 0) columns.checkNulls();
      for (const fragment of fragments) if (!columns.filesFor(fragment)) await columns.fill(current, fragment);
      files.alsoKeep(dataFiles);
      return addColumnsChange(current, {
        fields: columns.fields,
        replacedId: columns.source.replaces?.id,
        dictionaries: columns.dictionaries.current,
        filesFor: (fragment) => columns.filesFor(fragment),
      });
    });
  });
}
