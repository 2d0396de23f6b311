// `createIndex`, `dropIndex` and `listIndices`.
import { hasCode, invalidInput, LanceError } from "../../base/errors.js";
import { required } from "../../base/protobuf.js";
import { didYouMean } from "../../base/suggest.js";
import type { Build, Description } from "../../indices/family.js";
import { flattenFields } from "../../schema/types.js";
import { totalLiveRows } from "../../table/fragment.js";
import { indexChange } from "../../table/index-changes.js";
import { isSystemIndex } from "../../table/index-entries.js";
import { readIndices } from "../../table/manifest-file.js";
import type { Snapshot } from "../../table/snapshot.js";
import { NestedColumn } from "../read/nested-column.js";
import { openIndex } from "../read/open-index.js";
import { indicesOf, type TableIndex, uncovered } from "../read/table-indices.js";
import { commitPlan, latestOf } from "../write/redo.js";
import type { CommitOptions } from "../write/write-options.js";
import { loadFamily } from "./families.js";
import { newSegment } from "./new-segment.js";
import type { CreateIndexOptions } from "./search-options.js";
import { isListOfFloats, isListOfNumbers, notAVector } from "./vector-query.js";

export interface IndexInfo {
  readonly name: string;
  /** Such as "ivf_pq", "ivf_hnsw_sq" or "btree". */
  readonly type: string;
  readonly columns: string[];
  /** For a vector index. */
  readonly metric?: string;
  /** Live rows in the fragments that it covers, and in the others. */
  readonly indexedRows: number;
  readonly unindexedRows: number;
  /** False for an index that is kept but not read, so that its rows are scanned. */
  readonly usable: boolean;
  /** Why it is not usable. */
  readonly reason?: string;
}

const FAMILIES: Readonly<Record<string, string>> = {
  btree: "btree",
  bitmap: "bitmap",
  label_list: "labellist",
  text: "inverted",
};
const CHOICES = ["metric", "partitions", "subVectors", "bits", "positions", "tokenizer"] as const;

async function chooseBuild({ name, leaf }: NestedColumn, options: CreateIndexOptions): Promise<Build> {
  const { type } = leaf;
  const given = CHOICES.filter((choice) => options[choice] !== undefined);
  const isForText = given.includes("positions") || given.includes("tokenizer");
  const isForVectors = type.kind === "fixedList" || isListOfFloats(leaf) || given.length > 0;
  const usual = isForText ? "inverted" : isForVectors ? "vector" : type.kind === "list" ? "labellist" : "btree";
  const familyName = options.type ? (FAMILIES[options.type] ?? "vector") : usual;
  if (familyName === "vector" && isListOfNumbers(leaf)) throw notAVector(name, leaf);
  const family = required(await loadFamily(familyName), "the type of index");
  const other = given.find((choice) => !family.choices.includes(choice));
  if (other) throw invalidInput(`The option ${other} does not go with this type of index`);
  return family.prepare(name, type, options);
}

/** Builds on the newest version, since an index of an older one could only cover less. */
export async function createIndex(base: Snapshot, columnName: string, options: CreateIndexOptions): Promise<Snapshot> {
  const { name = `${columnName}_idx`, replace, onProgress } = options;
  if (name === "" || isSystemIndex({ name })) throw invalidInput(`An index cannot be called "${name}"`);
  return commitPlan(await latestOf(base, options.signal), options, async (current, files) => {
    const { schema, fragments } = current.state;
    const column = NestedColumn.named(schema.fields, columnName);
    const old = (await indicesOf(current)).find((index) => index.name === name);
    if (old && !replace)
      throw invalidInput(
        `${current.table.folder.label} already has an index "${name}". Pass replace: true, or another name`,
      );
    const build = await chooseBuild(column, options);
    const plan = { name, column, fragments, holdsAddresses: !current.hasStableRowIds, onProgress };
    const entry = await newSegment(current, files, plan, (out, rowsOf) => build(out, rowsOf(fragments)));
    return indexChange(current, [entry], old?.entries ?? []);
  });
}

export async function dropIndex(base: Snapshot, name: string, options: CommitOptions): Promise<Snapshot> {
  return commitPlan(await latestOf(base, options.signal), options, async (current) => {
    // From the entries alone, so that a damaged index can be dropped.
    const entries = (await readIndices(current.manifest)).filter((entry) => !isSystemIndex(entry));
    const own = entries.filter((entry) => entry.name === name);
    if (own.length > 0) return indexChange(current, [], own);
    const hint = entries.length > 0 ? didYouMean(name, [...new Set(entries.map((entry) => entry.name ?? ""))]) : "";
    throw new LanceError("NOT_FOUND", `${current.table.folder.label} has no index ${JSON.stringify(name)}${hint}`);
  });
}

async function describe(snapshot: Snapshot, index: TableIndex): Promise<Description> {
  const family = await loadFamily(index.family);
  if (!family) return { type: index.family, reason: "its type is not supported" };
  const declared = family.declared(index.entries[0]);
  if (index.family === "vector" && index.column?.leaf.type.kind === "list")
    return { ...declared, reason: "its column has several vectors in each row, and cannot be searched" };
  try {
    const { segments, problem } = await openIndex(snapshot, index, family.describe);
    return { ...(segments[0]?.content ?? declared), ...(problem && { reason: problem }) };
  } catch (error) {
    if (!hasCode(error, "CORRUPT")) throw error;
    return { ...declared, reason: error.message };
  }
}

export async function listIndices(snapshot: Snapshot): Promise<IndexInfo[]> {
  const { schema, fragments } = snapshot.state;
  const infoOf = async (index: TableIndex): Promise<IndexInfo> => {
    const { name, column, entries, segments } = index;
    const { type, metric, reason } = await describe(snapshot, index);
    const fields = flattenFields(schema.fields).filter(({ id }) => entries[0].fieldIds?.includes(id));
    const unindexedRows = totalLiveRows(uncovered(fragments, segments));
    return {
      name,
      type,
      columns: (column ? [column] : fields).map((field) => field.name),
      ...(metric && { metric }),
      indexedRows: totalLiveRows(fragments) - unindexedRows,
      unindexedRows,
      usable: !reason,
      ...(reason && { reason }),
    };
  };
  return Promise.all((await indicesOf(snapshot)).map(infoOf));
}
