// Runs the plan of a query as a scan, a take, or one or more searches.
import { collect } from "../../base/async.js";
import { invalidInput } from "../../base/errors.js";
import { asLayout, type Batch, structColumn } from "../../column/column.js";
import { floatsOf } from "../../column/numbers.js";
import { sliceColumn } from "../../column/select.js";
import { checkOptions } from "../../dataset/common/check-options.js";
import { Dataset } from "../../dataset/dataset.js";
import { scanBatches, takeBatches } from "../../dataset/read/queries.js";
import { checkOffsets } from "../../dataset/read/take-rows.js";
import { DEFAULT_K } from "../../dataset/search/nearest.js";
import { DISTANCE, SCORE } from "../../dataset/search/ranked-rows.js";
import { search } from "../../dataset/search/search.js";
import { SEARCH_CHECKS, type SearchOptions } from "../../dataset/search/search-options.js";
import { parseFilter } from "../../expr/parse.js";
import { Sql, type SqlInput, sql } from "../../expr/sql-text.js";
import { Vector } from "../../expr/vector.js";
import { FLOAT32, INT32, makeField } from "../../schema/types.js";
import { mapBatches, type Relation } from "../../sql/relation.js";
import { totalLiveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { embedQuery } from "../embedding/embed.js";
import { notSupported } from "../errors.js";
import { plainPath } from "../paths.js";
import { toTextQuery } from "./full-text.js";
import { Output, type Page } from "./output.js";
import type { Plan } from "./plan.js";
import { fromArrow, joined, placeOf, type Rows, RRFReranker, toArrow } from "./rerankers.js";
import { vectorColumnFor } from "./vector-column.js";

const WHOLE: Page = { offset: 0 };

/** Each is parsed alone first, so that none can close the parentheses around it. */
function allOf(conditions: readonly SqlInput[]): SqlInput | undefined {
  if (conditions.length < 2) return conditions[0];
  for (const condition of conditions) parseFilter(condition);
  const pieces = conditions.map((one) => (typeof one === "string" ? new Sql([`${one}\n`], []) : one));
  return pieces.map((piece) => sql`(${piece})`).reduce((all, piece) => sql`${all} AND ${piece}`);
}

/** The searches of a plan, without their filter and their size. */
async function searchesOf(
  { state: { schema } }: Snapshot,
  plan: Plan,
): Promise<{ byVector: SearchOptions[]; byText?: SearchOptions }> {
  const { toEmbed, metric, probes, refine, useIndex, indexedOnly } = plan;
  const embedded = toEmbed && (await embedQuery(toEmbed.text, schema, plan.column));
  if (toEmbed && !embedded && !toEmbed.mayBeFullText)
    throw invalidInput("No embedding functions are defined in the table");
  const byVector = (await Promise.all([...(embedded ? [embedded.vector] : []), ...plan.vectors])).map(
    (given): SearchOptions => {
      const elements = Array.from<unknown>(given ?? []);
      if (elements.some((element) => typeof element === "object" && element !== null))
        throw notSupported("A search with a multivector");
      const vector = elements.map((element) => (typeof element === "number" ? element : Number.NaN));
      const column = vectorColumnFor(schema.fields, vector.length, embedded?.column ?? plan.column);
      return checkOptions({ vector, column, metric, probes, refine, useIndex, indexedOnly }, SEARCH_CHECKS);
    },
  );
  const text = plan.text ?? (embedded ? undefined : toEmbed?.text);
  const byText =
    text === undefined
      ? undefined
      : { text: toTextQuery(text), textColumns: plan.textColumns?.map(plainPath), indexedOnly };
  return { byVector, byText };
}

async function gathered({ schema, batches }: Relation): Promise<Rows> {
  return joined(schema.fields, await collect(batches));
}

/** How many rows are nearer than `distance`. It asks for more and more, until one is not. */
async function countNearer(snapshot: Snapshot, options: SearchOptions, distance: number): Promise<number> {
  for (let k = 64; ; k *= 4) {
    const { batch } = await gathered(await search(snapshot, { ...options, columns: [], k }));
    const count = floatsOf(asLayout(batch.children[0], "fixed")).filter((own) => own < Math.fround(distance)).length;
    if (count < k) return count;
  }
}

async function runSearch(
  snapshot: Snapshot,
  plan: Plan,
  given: SearchOptions,
  page: Page,
  signal?: AbortSignal,
): Promise<Relation> {
  const [lower, upper] = (given.vector && plan.distances) || [];
  const before = plan.isPostfilter ? [] : plan.filters;
  const after = allOf([
    ...(plan.isPostfilter ? plan.filters : []),
    ...(upper === undefined ? [] : [sql`_distance < ${upper}`]),
  ]);
  const output = new Output(
    snapshot.state.schema,
    plan,
    given.vector ? DISTANCE : SCORE,
    after === undefined ? undefined : parseFilter(after),
  );
  const options = { ...given, filter: allOf(before), signal };
  const offset = lower === undefined ? 0 : await countNearer(snapshot, options, lower);
  const { limit = DEFAULT_K } = page;
  const found = await search(snapshot, {
    ...options,
    columns: output.reads,
    offset,
    k: Math.max(1, page.offset + limit),
  });
  return output.apply(found, { ...page, limit });
}

/** Scales a column to lie from 0 to 1. */
function scaled(rows: Rows, name: string): Rows {
  const place = placeOf(rows, name);
  const values = [...floatsOf(asLayout(rows.batch.children[place], "fixed"))];
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
  const column = Vector.of(
    FLOAT32,
    values.map((value) => (high > low ? (value - low) / (high - low) : 0)),
  ).column;
  return { ...rows, batch: structColumn(values.length, rows.batch.children.with(place, column)) };
}

async function runHybrid(
  snapshot: Snapshot,
  plan: Plan,
  searches: readonly SearchOptions[],
  signal?: AbortSignal,
): Promise<Relation> {
  const { offset = 0, limit = DEFAULT_K, reranker = new RRFReranker() } = plan;
  const select = plan.select?.filter(
    ([name, text]) => text !== undefined || !/^_(distance|score|relevance_score)$/.test(name),
  );
  const [near, matching] = await Promise.all(
    searches.map(async (options) => {
      const found = await runSearch(
        snapshot,
        { ...plan, select, withRowId: true, orderBy: [] },
        options,
        { offset: 0, limit: offset + limit },
        signal,
      );
      return toArrow(scaled(await gathered(found), options.vector ? "_distance" : "_score"));
    }),
  );
  const query = typeof plan.text === "string" ? plan.text : JSON.stringify(plan.text?.inner);
  const ranked = fromArrow(await reranker.rerankHybrid(query, near, matching));
  placeOf(ranked, "_relevance_score");
  const keepsIds = plan.withRowId || plan.select?.some(([name]) => name === "_rowid");
  const schema = { ...snapshot.state.schema, fields: ranked.fields };
  const kept = ranked.fields.flatMap(({ name }) => (name === "_rowid" && !keepsIds ? [] : [[name] as const]));
  const { length } = ranked.batch;
  const page = sliceColumn(ranked.batch, Math.min(offset, length), Math.min(offset + limit, length));
  return new Output(schema, { ...plan, select: kept }).apply({ schema, batches: [page] }, WHOLE);
}

function withQueryIndex(results: readonly Relation[]): Relation {
  const { schema } = results[0];
  async function* batches(): AsyncGenerator<Batch> {
    for (const [index, result] of results.entries())
      yield* mapBatches(result.batches, ({ length, children }) =>
        structColumn(length, [Vector.of(INT32, [index]).repeat(length).column, ...children]),
      );
  }
  return {
    schema: { ...schema, fields: [makeField("query_index", INT32, false), ...schema.fields] },
    batches: batches(),
  };
}

function filterOf({ filters, rowIds }: Plan): SqlInput | undefined {
  return rowIds ? sql`_rowid IN (${rowIds})` : allOf(filters);
}

export async function runPlan(snapshot: Snapshot, plan: Plan, signal?: AbortSignal): Promise<Relation> {
  const { byVector, byText } = await searchesOf(snapshot, plan);
  const page = { offset: plan.offset ?? 0, limit: plan.limit };
  if (byText && byVector.length > 1) throw notSupported("A hybrid search with several vectors");
  if (byText && byVector.length === 1) return runHybrid(snapshot, plan, [...byVector, byText], signal);
  const results = await Promise.all(
    (byText ? [byText] : byVector).map((options) => runSearch(snapshot, plan, options, page, signal)),
  );
  if (results.length > 0) return results.length > 1 ? withQueryIndex(results) : results[0];

  const output = new Output(snapshot.state.schema, plan);
  const options = { columns: output.reads, signal };
  if (plan.offsets) {
    const count = totalLiveRows(snapshot.state.fragments);
    const offsets = plan.offsets.filter((offset) => !(offset >= count)).sort((a, b) => a - b);
    return output.apply(takeBatches(snapshot, checkOffsets(snapshot, offsets), options), WHOLE);
  }
  const isSorted = plan.orderBy.length > 0;
  const rows = scanBatches(snapshot, { ...options, filter: filterOf(plan), ...(isSorted ? {} : page) });
  return output.apply(rows, isSorted ? page : WHOLE);
}

export async function explainPlan(dataset: Dataset, plan: Plan): Promise<string> {
  const { byVector, byText } = await searchesOf(Dataset.snapshotOf(dataset), plan);
  return dataset.explain({ ...byText, ...byVector[0], filter: plan.isPostfilter ? undefined : filterOf(plan) });
}
