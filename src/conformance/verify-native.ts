// The rules for what the format can express, but the native engine cannot scan.

import { hasCode } from "../base/errors.js";
import { type Batch, structColumn, withValidity } from "../column/column.js";
import { indexCapacity } from "../column/dictionary.js";
import { sliceColumn } from "../column/select.js";
import { FragmentReader } from "../dataset/read/fragment-reader.js";
import {
  BATCH_ROWS,
  hasNarrowOffsets,
  KeyTally,
  OffsetTally,
  partsOf,
  type Tally,
} from "../dataset/write/file-capacity.js";
import { LEGACY } from "../file/version.js";
import { childPath } from "../input/bad-value.js";
import { mapFields } from "../input/map-fields.js";
import { isMarkedPacked, misfitsOf } from "../schema/annotations.js";
import { withDescriptors } from "../schema/blob.js";
import { fieldsToMessages } from "../schema/messages.js";
import { columnNameProblem, exportProblem } from "../schema/storable.js";
import { formatType } from "../schema/type-text.js";
import { type Field, flattenFields, hasNarrowKeys, storedChildrenOf } from "../schema/types.js";
import { columnIndicesOf, type DataFile, type Fragment, versionOf } from "../table/fragment.js";
import type { Snapshot } from "../table/snapshot.js";
import type { Findings, Rule } from "./findings.js";
import { pagesById } from "./inspect.js";
import { pathOf } from "./verify-fragment.js";
import { placeOf } from "./verify-manifest.js";

export function checkNativeSchema(snapshot: Snapshot, findings: Findings): void {
  const { schema, fragments } = snapshot.state;
  const place = placeOf(snapshot.table, snapshot.manifest);
  const report = (path: string, problem: string | undefined): void => {
    if (problem) findings.add("native-schema", place, `column ${JSON.stringify(path)}: ${problem}`);
  };
  const isUnpackedIn = (file: DataFile, field: Field): boolean =>
    versionOf(file) === "2.0" && storedChildrenOf(field.type).some(({ id }) => columnIndicesOf(file).has(id));
  const visit = (field: Field, parents: readonly Field[], path: string): void => {
    for (const { problem } of misfitsOf(field, parents)) report(path, problem);
    if (isMarkedPacked(field) && fragments.some(({ files }) => files.some((file) => isUnpackedIn(file, field))))
      report(path, "its metadata says that it is packed, but a 2.0 file holds it in several columns");
    for (const child of storedChildrenOf(field.type)) visit(child, [...parents, field], childPath(path, child.name));
  };
  for (const field of schema.fields) {
    const nameProblem = columnNameProblem(field.name);
    report(field.name, nameProblem ? `its name is not allowed: ${nameProblem}` : exportProblem(field));
    visit(field, [], field.name);
  }
}

const WINDOW_ROWS = 65536;
/** Few, since only whole pieces count towards a batch. */
const PIECE_ROWS = 256;

/** Reads a dictionary column only if it has several pages, and other columns only when `deep`. */
export async function checkCapacity(
  snapshot: Snapshot,
  fragment: Fragment,
  findings: Findings,
  { deep, signal }: { readonly deep?: boolean; readonly signal?: AbortSignal },
): Promise<void> {
  const { fields } = snapshot.state.schema;
  for (const root of fields) {
    const checks: { rule: Rule; problem: string; file: DataFile; fits(rows: Batch): boolean }[] = [];
    for (const { field, path, of } of partsOf([root])) {
      const { id, type } = field;
      if (!hasNarrowKeys(type) && !(deep && hasNarrowOffsets(type))) continue;
      const ids = flattenFields([field]).map((inner) => inner.id);
      const file = fragment.files.find(({ fieldIds }) => ids.some((inner) => fieldIds.includes(inner)));
      if (!file || versionOf(file) === LEGACY || !findings.isNew("capacity", file.path, id)) continue;
      const add = (rule: Rule, tally: Tally, problem: string): void => {
        const fits = (rows: Batch): boolean => {
          const countIn = tally.prepare(of(rows), rows.length);
          countIn?.();
          return countIn !== undefined;
        };
        checks.push({ rule, file, fits, problem: `column "${path}" ${problem}` });
      };
      if (!hasNarrowKeys(type)) {
        const rows = BATCH_ROWS / 2;
        add("offset-range", new OffsetTally(rows, "is left out"), `overflows 32-bit offsets within ${rows} rows`);
      } else if (((await pagesById(snapshot, file, fieldsToMessages(fields))).get(id) ?? []).length > 1) {
        const problem = `has more distinct values than ${formatType(type.index)} keys can tell apart`;
        add("dictionary-keys", new KeyTally(indexCapacity(type.index), false), problem);
      }
    }
    if (checks.length === 0) continue;
    try {
      for await (const rows of storedRows(snapshot, fragment, withDescriptors(root), signal)) {
        for (const check of checks.filter(({ fits }) => !fits(rows))) {
          findings.add(check.rule, { file: pathOf(snapshot, check.file), offset: 0 }, check.problem);
          checks.splice(checks.indexOf(check), 1);
        }
        if (checks.length === 0) break;
      }
    } catch (error) {
      // What cannot be decoded falls under the rule for pages.
      if (!hasCode(error, "CORRUPT") && !hasCode(error, "LIMIT_EXCEEDED")) throw error;
    }
  }
}

/** Deleted rows too. A dictionary value under a null parent is marked as null. */
async function* storedRows(
  snapshot: Snapshot,
  fragment: Fragment,
  field: Field,
  signal?: AbortSignal,
): AsyncGenerator<Batch> {
  const reader = await FragmentReader.open(snapshot, fragment, [field], signal);
  for (const window of await reader.windows([field], { start: 0, end: fragment.physicalRows }, WINDOW_ROWS)) {
    const [stored] = (await reader.read([field], [window])).children;
    const column = mapFields(
      stored,
      field,
      ({ type }) => hasNarrowKeys(type),
      (values, { live }) => withValidity(values, live),
    );
    const batch = structColumn(column.length, [column]);
    for (let start = 0; start < batch.length; start += PIECE_ROWS)
      yield sliceColumn(batch, start, Math.min(batch.length, start + PIECE_ROWS));
  }
}
