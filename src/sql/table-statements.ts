// The statements that change or maintain one existing table.

import { invalidInput } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { addColumns } from "../dataset/change/add-columns.js";
import { alterColumn } from "../dataset/change/alter-column.js";
import { nullSource } from "../dataset/change/column-sources.js";
import { deleteRows, updateRows } from "../dataset/change/delete-update.js";
import { dropColumns, renameColumn, setProperties } from "../dataset/change/metadata-changes.js";
import { checkOptions } from "../dataset/common/check-options.js";
import { binderFor } from "../dataset/read/bind-filter.js";
import { cleanup } from "../dataset/upkeep/cleanup.js";
import { COMPACT_CHECKS, compact } from "../dataset/upkeep/compact.js";
import { parseFlag } from "../dataset/write/write-options.js";
import { Binder } from "../expr/binder.js";
import { formatType } from "../schema/type-text.js";
import { NO_CHANGES, type Snapshot } from "../table/snapshot.js";
import { type Relation, report } from "./relation.js";
import type { Scope } from "./scope.js";
import type { Pairs, SqlName, TableStatement } from "./syntax-tree.js";
import { changeReport } from "./write-statements.js";

const DEFAULT_RETAIN_MS = 7 * 86_400_000;

export function propertiesReport(properties: Pairs): Relation {
  return report(
    "key: string, value: string",
    Object.keys(properties)
      .sort()
      .map((key) => ({ key, value: properties[key] })),
  );
}

/** The options of WITH, in the order of `known`. All are numbers, or true or false. */
function numbersIn(options: Pairs, known: readonly string[]): (number | undefined)[] {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw invalidInput(`The option ${JSON.stringify(unknown)} is unknown${didYouMean(unknown, known)}`);
  return known.map((key) => {
    if (options[key] === undefined) return undefined;
    return /^\d+(\.\d+)?$/.test(options[key]) ? Number(options[key]) : Number(parseFlag(options[key], key));
  });
}

/** With the column's name as the table spells it. */
export function pathOf(snapshot: Snapshot, path: SqlName): string {
  const { field, inside } = new Binder(snapshot.state.schema.fields).resolve(path);
  return [field.name, ...inside].join(".");
}

export async function runOnTable(statement: TableStatement, scope: Scope): Promise<Relation> {
  const table = await scope.snapshotOf(statement.name);
  const { session, signal } = scope;
  const options = { ...scope.tables.fileOptions, signal };
  switch (statement.kind) {
    case "update":
    case "delete": {
      const context = { ...options, session, qualifier: statement.alias ?? statement.name.at(-1) };
      if (statement.kind === "update") {
        const binder = binderFor(table, context);
        for (const { column, value } of statement.assignments) {
          const { field, inside } = binder.resolve(column);
          const stored = table.state.schema.fields.find(({ id }) => id === field.id);
          if (stored && inside.length === 0) scope.checkAssignment(stored.type, binder.bind(value).type);
        }
      }
      const snapshot = await (statement.kind === "update"
        ? updateRows(table, statement.assignments, statement.where, context)
        : deleteRows(table, statement.where, statement.predicate, context));
      const { updated, deleted } = snapshot.changes ?? NO_CHANGES;
      return changeReport(snapshot, updated + deleted);
    }
    case "add columns":
      return changeReport(await addColumns(table, async () => nullSource(statement.fields), options), 0);
    case "drop columns":
      return changeReport(
        await dropColumns(
          table,
          statement.paths.map((path) => pathOf(table, path)),
          options,
        ),
        0,
      );
    case "alter column": {
      const { path, type, nullable } = statement;
      const changes = { type: type && formatType(type), nullable, signal };
      return changeReport(await alterColumn(table, pathOf(table, path), changes), 0);
    }
    case "rename column":
      return changeReport(await renameColumn(table, pathOf(table, statement.path), statement.to, options), 0);
    case "set properties":
      return changeReport(await setProperties(table, statement.changes, options), 0);
    case "show properties":
      return propertiesReport(table.state.config);
    case "optimize": {
      const [maxRowsPerFile, maxBytesPerFile, deletionThreshold] = numbersIn(statement.options, [
        "target_rows_per_fragment",
        "max_bytes_per_file",
        "materialize_deletions_threshold",
      ]);
      const asked = Object.entries({ maxRowsPerFile, maxBytesPerFile, deletionThreshold }).filter(
        ([, value]) => value !== undefined,
      );
      const compactOptions = { ...options, ...Object.fromEntries(asked) };
      checkOptions(compactOptions, COMPACT_CHECKS);
      const { version, state } = await compact(table, compactOptions);
      const counts = {
        version,
        fragments_before: table.state.fragments.length,
        fragments_after: state.fragments.length,
      };
      return report("version: int64, fragments_before: int64, fragments_after: int64", [counts]);
    }
    case "vacuum": {
      const [before, unverified] = numbersIn(statement.options, ["before_timestamp_millis", "delete_unverified"]);
      const olderThan = new Date(before ?? Date.now() - (statement.retainMs ?? DEFAULT_RETAIN_MS));
      const { versions, files, bytes } = await cleanup(table.table, {
        olderThan,
        dryRun: statement.dryRun,
        deleteUnverified: unverified === 1,
        signal,
      });
      return report("old_versions: int64, files_removed: int64, bytes_removed: int64", [
        { old_versions: versions.length, files_removed: files.length, bytes_removed: bytes },
      ]);
    }
  }
}
