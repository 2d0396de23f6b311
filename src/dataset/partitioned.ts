// A write in two steps: many workers write fragments, and one driver commits them all at once.

import { mapLimited } from "../base/async.js";
import { corrupt, hasCode, invalidInput, LanceError, unsupported } from "../base/errors.js";
import type { Row } from "../column/values.js";
import { openDataFile } from "../file/by-version.js";
import { NO_DICTIONARIES } from "../file/legacy/dictionaries.js";
import { inFile } from "../file/stored-file.js";
import { describeVersion, LEGACY, parseFileVersion } from "../file/version.js";
import { copyArgument } from "../input/copy.js";
import { Input } from "../input/input.js";
import type { WriteData } from "../input/items.js";
import { formatField } from "../schema/type-text.js";
import { flattenFields } from "../schema/types.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../store/folder.js";
import type { Change } from "../table/commit.js";
import { type Fragment, totalLiveRows } from "../table/fragment.js";
import { readNotices } from "../table/holds.js";
import { readCommitRecord } from "../table/manifest-file.js";
import { NewFiles } from "../table/new-files.js";
import { conflict } from "../table/operations.js";
import { DATA_FOLDER, Snapshot } from "../table/snapshot.js";
import { Table } from "../table/table.js";
import type { TableDefinition } from "../table/write-changes.js";
import { checkOptions } from "./common/check-options.js";
import { Dataset } from "./dataset.js";
import { DROP_CHECKS, type DropOptions, tableToWrite } from "./open.js";
import { References } from "./upkeep/references.js";
import {
  checkSets,
  definitionIn,
  describeFragment,
  describeTable,
  type FragmentSet,
  fragmentsIn,
  pathsOf,
  sealed,
} from "./write/fragment-set.js";
import { parseSharding } from "./write/sharding.js";
import { configIn, definitionOf } from "./write/table-definition.js";
import { WRITE_CHECKS, type WriteMode, type WriteOptions } from "./write/write-options.js";
import { checkMode, commitWrite, planWrite, withInput, writeChange, writeRows } from "./write/write-table.js";

/** The property of a transaction that lists the ids of the sets which it committed. */
const SETS_PROPERTY = "lance-ts.fragment_sets";

/**
 * Writes data files and commits nothing. Give each worker the mode that the commit will have. Without one, the rows
 * follow the table if there is one.
 */
export function writeFragments(uri: string, data: WriteData, options: WriteOptions = {}): Promise<FragmentSet> {
  return withInput(data, options, WRITE_CHECKS, async (input, options) => {
    const table = await tableToWrite(uri, options);
    const existing = await Snapshot.latest(table, options.signal);
    const { mode = existing ? "append" : "create" } = options;
    const empty = {
      formatVersion: 1,
      id: crypto.randomUUID(),
      readVersion: existing?.version ?? 0,
      ...(options.mode && { mode }),
      rows: 0,
      fragments: [],
    } as const;
    checkMode(table, existing, mode);
    if (
      (existing && mode === "ignore") ||
      (mode !== "append" && options.schema === undefined && (await input.isEmpty()))
    )
      return sealed(empty);
    const definition = await planWrite(table, existing, input, { ...options, mode });
    if (
      definition.fileVersion === LEGACY &&
      flattenFields(definition.schema.fields).some(({ type }) => type.kind === "dictionary")
    ) {
      throw unsupported("Workers cannot share the one dictionary of a LEGACY column. Use file format 2.0 or later");
    }
    return NewFiles.during(table.folder, options, async (files) => {
      const { fragments } = await writeRows(files, definition, input, options);
      await files.synced();
      files.keep();
      return sealed({
        ...empty,
        rows: totalLiveRows(fragments),
        table: describeTable(definition),
        fragments: fragments.map(describeFragment),
      });
    });
  });
}

/** No version up to this one can have any of the sets. */
function firstReadVersion(sets: readonly FragmentSet[]): number {
  return sets.reduce((lowest, set) => Math.min(lowest, set.readVersion), Number.POSITIVE_INFINITY);
}

/** Tells which sets a table has taken, even if their files have since been compacted or deleted. */
class CommittedSets {
  private readonly ids = new Set<string>();
  private checkedVersion: number;

  constructor(
    private readonly sets: readonly FragmentSet[],
    private readonly signal?: AbortSignal,
  ) {
    this.checkedVersion = firstReadVersion(sets);
  }

  async in(latest: Snapshot | undefined): Promise<FragmentSet[]> {
    if (!latest) return [];
    const versions = Array.from(
      { length: Math.max(0, latest.version - this.checkedVersion) },
      (_, i) => this.checkedVersion + 1 + i,
    );
    await mapLimited(versions, MAX_REQUESTS_IN_FLIGHT, async (version) => {
      const record = await readCommitRecord(latest.table.folder, { ...latest.manifest.name, version }, this.signal);
      for (const id of record?.transaction?.properties?.[SETS_PROPERTY]?.split(",") ?? []) this.ids.add(id);
    });
    this.checkedVersion = latest.version;
    // The version that took a set may have been cleaned up, but then its files are either in use or gone.
    const inUse = new Set(latest.state.fragments.flatMap(({ files }) => files.map(({ path }) => path)));
    return this.sets.filter((set) => this.ids.has(set.id) || pathsOf(set).some((path) => inUse.has(path)));
  }
}

class CommittedMeanwhile extends Error {}

/** Makes the sets visible in one new version. Sets that the table already has are left out, so a repeat adds nothing. */
export async function commitFragments<T = Row>(
  uri: string,
  given: readonly FragmentSet[],
  options: WriteOptions = {},
): Promise<Dataset<T>> {
  options = checkOptions(options, WRITE_CHECKS);
  const sets = checkSets(copyArgument(given));
  const mode = modeOf(sets, options);
  const table = await tableToWrite(uri, options);
  const committed = new CommittedSets(sets, options.signal);
  for (;;) {
    const existing = await Snapshot.latest(table, options.signal);
    const done = new Set(await committed.in(existing));
    const fresh = sets.filter((set) => !done.has(set));
    // An empty set leaves no trace once its version is cleaned up.
    const addsNothing = (mode === "append" || done.size > 0) && fresh.every((set) => set.fragments.length === 0);
    if (existing && (mode === "ignore" || addsNothing)) return new Dataset(existing);
    if (done.size > 0 && mode !== "append")
      throw conflict(table.folder.label, "some of these sets were committed before, without the others");
    checkMode(table, existing, mode);
    const definition = await agreedDefinition(table, existing, fresh, { ...options, mode });
    const fragments = fresh.flatMap((set) => fragmentsIn(set, definition));
    await checkNotCondemned(table, fresh, options.signal);
    await checkFiles(table, fragments, options.signal);
    const write = writeChange(table, existing, mode, definition, { fragments, dictionaries: NO_DICTIONARIES });
    const change: Change = async (attempt) => {
      if ((await committed.in(attempt.latest)).length > done.size) throw new CommittedMeanwhile();
      const outcome = await write(attempt);
      return {
        ...outcome,
        transaction: { ...outcome.transaction, properties: { [SETS_PROPERTY]: fresh.map(({ id }) => id).join(",") } },
      };
    };
    try {
      return new Dataset(
        await NewFiles.during(table.folder, options, (files) => {
          if (!existing || mode !== "append")
            files.relyOn(fresh.flatMap((set) => pathsOf(set).slice(0, 1)).map((path) => `${DATA_FOLDER}/${path}`));
          return commitWrite(table, existing, mode, change, files);
        }),
      );
    } catch (error) {
      if (!(error instanceof CommittedMeanwhile)) throw error;
    }
  }
}

function modeOf(sets: readonly FragmentSet[], options: WriteOptions): WriteMode {
  const modes = [...new Set(sets.flatMap((set) => set.mode ?? []))];
  if (!options.mode && modes.length > 1)
    throw invalidInput(`The fragment sets were written for the modes ${modes.join(" and ")}. Pass the option mode`);
  return options.mode ?? modes[0] ?? "create";
}

/** All that decides whether files fit a table, a line for each aspect. */
function traitsOf({ schema, fileVersion, sharding }: TableDefinition): string[] {
  return [
    `the columns (${schema.fields.map(formatField).join(", ")})`,
    `the fields ${flattenFields(schema.fields).map(({ id, nullable, metadata }) => `${id}${nullable ? "" : "!"}${metadata.get("lance-encoding:packed") ?? metadata.get("packed") ?? ""}`)}`,
    `file format ${describeVersion(fileVersion)}`,
    sharding ? `the partitioning ${sharding.buckets ?? "by value"} of field ${sharding.fieldId}` : "no partitioning",
  ];
}

/** The files are written, so the options of a commit can only agree with them or not. */
function asAskedFor(written: TableDefinition, { fileFormatVersion, partitionBy }: WriteOptions): TableDefinition {
  return {
    ...written,
    fileVersion: fileFormatVersion === undefined ? written.fileVersion : parseFileVersion(fileFormatVersion),
    sharding: partitionBy === undefined ? written.sharding : parseSharding(partitionBy, written.schema.fields),
  };
}

async function agreedDefinition(
  table: Table,
  existing: Snapshot | undefined,
  sets: readonly FragmentSet[],
  options: WriteOptions,
): Promise<TableDefinition> {
  const written = [
    ...new Map(sets.flatMap((set) => (set.table ? [[JSON.stringify(set.table), set.table] as const] : []))).values(),
  ].map(definitionIn);
  const isAppend = existing && options.mode === "append";
  if (!isAppend && written.length === 0 && options.schema === undefined)
    throw invalidInput("The fragment sets are empty, so their columns are unknown. Pass a schema");
  const agreed = isAppend
    ? await definitionOf(existing, options)
    : written[0]
      ? asAskedFor(written[0], options)
      : await planWrite(table, existing, new Input([]), options);
  const wanted = traitsOf(agreed);
  for (const [i, definition] of written.entries()) {
    const traits = traitsOf(definition);
    const place = traits.findIndex((trait, at) => trait !== wanted[at]);
    if (place < 0) continue;
    throw new LanceError(
      "SCHEMA_MISMATCH",
      `A fragment set has ${traits[place]}, but ${isAppend ? "the table" : i === 0 ? "the commit" : "another"} has ${wanted[place]}. Give all workers the same schema and options`,
    );
  }
  return isAppend ? agreed : { ...agreed, config: { ...agreed.config, ...configIn(options) } };
}

/** A cleanup that has removed the version which took a set removes its files next. */
async function checkNotCondemned({ folder }: Table, sets: readonly FragmentSet[], signal?: AbortSignal): Promise<void> {
  const condemned = new Set((await readNotices(folder, signal)).flatMap(({ files }) => files));
  if (sets.flatMap(pathsOf).some((path) => condemned.has(`${DATA_FOLDER}/${path}`)))
    throw invalidInput("A fragment set was committed before, and a cleanup is removing its files");
}

/** Catches a set that was written for another table, discarded, or changed on its way. */
async function checkFiles({ folder }: Table, fragments: readonly Fragment[], signal?: AbortSignal): Promise<void> {
  const data = folder.child(DATA_FOLDER);
  await mapLimited(fragments, MAX_REQUESTS_IN_FLIGHT, async ({ files, physicalRows }) => {
    signal?.throwIfAborted();
    if (files.length === 0) throw invalidInput("A fragment set has a fragment without files");
    for (const { path, size } of files) {
      try {
        const rows = await inFile(data, path, async () => (await openDataFile(data, path, size)).reader.rowCount());
        if (rows !== physicalRows) throw corrupt(`${data.describe(path)} has ${rows} rows, not ${physicalRows}`);
      } catch (error) {
        throw hasCode(error, "CORRUPT")
          ? invalidInput(`A fragment set does not match the files of this table: ${error.message}`, error)
          : error;
      }
    }
  });
}

/**
 * Removes the files of sets that will never be committed, such as those of a duplicate task. Sets that the table has
 * are left alone. No commit of the same sets may be under way. Gives the number of sets that were discarded.
 */
export async function discardFragments(
  uri: string,
  given: readonly FragmentSet[],
  options: DropOptions = {},
): Promise<number> {
  options = checkOptions(options, DROP_CHECKS);
  const { signal } = options;
  const sets = checkSets(copyArgument(given));
  const table = await Table.at(uri, options);
  const first = firstReadVersion(sets);
  // Every later version counts, since an old one may hold a set whose commit was cleaned up.
  const references = new References(table, signal, first + 1);
  await references.survey(table);
  const unused = sets.filter((set) => !pathsOf(set).some((path) => references.inUse.has(`${DATA_FOLDER}/${path}`)));
  const data = table.folder.child(DATA_FOLDER);
  await mapLimited(unused.flatMap(pathsOf), MAX_REQUESTS_IN_FLIGHT, async (path) => {
    const sidecars = await data.list(path.replace(/\.lance$/, ""), { recursive: true, signal });
    for (const file of [path, ...sidecars.objects.map((object) => object.path)]) await data.delete(file, { signal });
  });
  return unused.length;
}
