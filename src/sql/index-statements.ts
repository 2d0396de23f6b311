// CREATE INDEX, DROP INDEX and SHOW INDEXES, with the words and the results of the Spark connector.
import { invalidInput, unsupported } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { checkOptions } from "../dataset/common/check-options.js";
import { indicesOf, uncovered } from "../dataset/read/table-indices.js";
import { createIndex, dropIndex, listIndices } from "../dataset/search/manage-indices.js";
import { CREATE_INDEX_CHECKS, type CreateIndexOptions, INDEX_TYPES } from "../dataset/search/search-options.js";
import { parseFlag } from "../dataset/write/write-options.js";
import type { Snapshot } from "../table/snapshot.js";
import { type Relation, report } from "./relation.js";
import type { Scope } from "./scope.js";
import type { IndexStatement, Pairs } from "./syntax-tree.js";
import { pathOf } from "./table-statements.js";

type Read = (text: string, key: string) => unknown;

const asCount: Read = (text) => (/^\d+$/.test(text) ? Number(text) : text);
const asName: Read = (text) => text.toLowerCase();

/** For each option of the connector, ours and how its value is read. */
const CHOICES: Readonly<Record<string, readonly [string, Read]>> = {
  num_partitions: ["partitions", asCount],
  num_sub_vectors: ["subVectors", asCount],
  num_bits: ["bits", asCount],
  distance_type: ["metric", (text) => text.toLowerCase().replace("euclidean", "l2")],
  with_position: ["positions", parseFlag],
};
const TOKENIZER_SETTINGS: typeof CHOICES = {
  base_tokenizer: ["base", asName],
  language: ["language", asName],
  max_token_length: ["maxTokenLength", asCount],
  lower_case: ["lowerCase", parseFlag],
  stem: ["stem", parseFlag],
  remove_stop_words: ["removeStopWords", parseFlag],
  ascii_folding: ["asciiFolding", parseFlag],
};
/** These tune how the connector builds, not what an index finds. */
const TUNING = ["zone_size", "build_mode", "rows_per_range", "num_segments", "sample_rate", "max_iters"];
const OTHER_NAMES: Readonly<Record<string, string>> = { fts: "text", inverted: "text" };

function optionsOf(method: string, pairs: Pairs, scope: Scope): CreateIndexOptions {
  const type = INDEX_TYPES.find((known) => known === (OTHER_NAMES[method] ?? method));
  if (!type)
    throw unsupported(
      `The index method ${method} is not supported, only ${INDEX_TYPES.join(", ").replace("text", "fts")}`,
    );
  const known = [...Object.keys(CHOICES), ...Object.keys(TOKENIZER_SETTINGS), ...TUNING];
  for (const key of Object.keys(pairs)) {
    if (!known.includes(key))
      throw invalidInput(`The option ${JSON.stringify(key)} is unknown${didYouMean(key, known)}`);
    if (TUNING.includes(key)) scope.onWarning?.(`The option ${key} has no effect`);
  }
  const given = (table: typeof CHOICES): [string, unknown][] =>
    Object.entries(table).flatMap(([key, [name, read]]) => (key in pairs ? [[name, read(pairs[key], key)]] : []));
  const settings = given(TOKENIZER_SETTINGS);
  const tokenizer = settings.length > 0 ? Object.fromEntries(settings) : undefined;
  return checkOptions({ ...Object.fromEntries(given(CHOICES)), type, tokenizer }, CREATE_INDEX_CHECKS);
}

async function showIndexes(table: Snapshot): Promise<Relation> {
  const { fragments } = table.state;
  const [indices, infos] = await Promise.all([indicesOf(table), listIndices(table)]);
  const rows = infos.map(({ name, columns, type, indexedRows, unindexedRows }, i) => {
    const left = uncovered(fragments, indices[i].segments).length;
    return {
      name,
      fields: columns,
      index_type: type === "text" ? "inverted" : type,
      num_indexed_fragments: fragments.length - left,
      num_indexed_rows: indexedRows,
      num_unindexed_fragments: left,
      num_unindexed_rows: unindexedRows,
    };
  });
  const counts = ["indexed", "unindexed"].map((which) => `num_${which}_fragments: int64, num_${which}_rows: int64`);
  return report(`name: string, fields: list<string>, index_type: string, ${counts.join(", ")}`, rows);
}

export async function runOnIndex(statement: IndexStatement, scope: Scope): Promise<Relation> {
  const table = await scope.snapshotOf(statement.name);
  if (statement.kind === "show indexes") return showIndexes(table);
  const { signal } = scope;
  const { index } = statement;
  // The connector stores names in lower case. One that the API gave may have capitals.
  const name = (await indicesOf(table)).some((known) => known.name === index) ? index : index.toLowerCase();
  if (statement.kind === "drop index") {
    await dropIndex(table, name, { signal });
    return report("index_name: string, status: string", [{ index_name: name, status: "dropped" }]);
  }
  const options = { ...optionsOf(statement.method, statement.options, scope), name, replace: true, signal };
  const indexed = await createIndex(table, pathOf(table, statement.column), options);
  const segments = (await indicesOf(indexed)).find((known) => known.name === name)?.segments ?? [];
  const count = segments.reduce((sum, { fragments }) => sum + fragments.length, 0);
  return report("fragments_indexed: int64, index_name: string", [{ fragments_indexed: count, index_name: name }]);
}
