// The builders of queries. A method changes its builder, since some callers drop what it returns.
import type * as arrow from "apache-arrow";
import { invalidInput } from "../../base/errors.js";
import type { Batch } from "../../column/column.js";
import { sliceColumn } from "../../column/select.js";
import { ArrowExporter } from "../../column/to-arrow.js";
import type { Metric } from "../../indices/vector/distance.js";
import { type Entries, entriesOf } from "../changes.js";
import { notSupported, reworded, within } from "../errors.js";
import type { Handle } from "../handle.js";
import { metricOf } from "../indices.js";
import { type FullTextQuery, instanceOfFullTextQuery } from "./full-text.js";
import { type ColumnOrdering, type IntoVector, type MultiVector, newPlan, type Plan } from "./plan.js";
import type { Reranker } from "./rerankers.js";
import { explainPlan, runPlan } from "./run.js";

export interface QueryExecutionOptions {
  maxBatchLength?: number;
  timeoutMs?: number;
}

export interface FullTextSearchOptions {
  columns?: string | string[];
}

/** How many partitions the native engine probes at least, unless told otherwise. */
const DEFAULT_PROBES = 20;

function checkCount(value: number, name: string, least = 0): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw invalidInput(`Invalid input, ${name} must be ${least > 0 ? "greater than 0" : "a whole number, 0 or more"}`);
}

export class QueryBase implements AsyncIterable<arrow.RecordBatch> {
  /** @internal Queries come from a table. */
  constructor(
    protected readonly handle: Handle,
    protected readonly plan: Plan,
  ) {}

  /** Takes the names of columns, or expressions by the names that their results get. */
  select(columns: string | string[] | Entries<string>): this {
    const isNames = typeof columns === "string" || Array.isArray(columns);
    return this.set({ select: isNames ? [columns].flat().map((name) => [name]) : entriesOf(columns) });
  }

  withRowId(): this {
    return this.set({ withRowId: true });
  }

  useLsm(enable: boolean): this {
    if (enable) throw notSupported("useLsm(true)");
    return this;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<arrow.RecordBatch> {
    const plan = { ...this.plan };
    const { schema, batches } = await this.handle.read((_, snapshot) => runPlan(snapshot, plan));
    const exporter = new ArrowExporter(schema);
    try {
      for await (const batch of batches) yield* exporter.toRecordBatches(batch);
    } catch (error) {
      throw reworded(error, this.handle.name);
    }
  }

  async toArrow({ timeoutMs, maxBatchLength }: QueryExecutionOptions = {}): Promise<arrow.Table> {
    const plan = { ...this.plan };
    const most = maxBatchLength ? checkCount(maxBatchLength, "maxBatchLength", 1) : Number.MAX_SAFE_INTEGER;
    return within(timeoutMs, "Query timeout", (signal) =>
      this.handle.read(async (_, snapshot) => {
        const { schema, batches } = await runPlan(snapshot, plan, signal);
        const all: Batch[] = [];
        for await (const batch of batches)
          for (let start = 0; start < batch.length; start += most)
            all.push(sliceColumn(batch, start, Math.min(batch.length, start + most)));
        return new ArrowExporter(schema).toTable(all);
      }),
    );
  }

  /** Arrow's rows, in which a vector or a list is an Arrow vector. */
  async toArray(options?: QueryExecutionOptions): Promise<ReturnType<arrow.Table["toArray"]>> {
    return (await this.toArrow(options)).toArray();
  }

  outputSchema(): Promise<arrow.Schema> {
    return this.handle.read(
      async (_, snapshot) => new ArrowExporter((await runPlan(snapshot, { ...this.plan })).schema).arrowSchema,
    );
  }

  /** In the words of `Dataset.explain`. */
  explainPlan(_verbose?: boolean): Promise<string> {
    return this.handle.read((dataset) => explainPlan(dataset, { ...this.plan }));
  }

  analyzePlan(): Promise<string> {
    return Promise.reject(notSupported("analyzePlan"));
  }

  protected set(changes: Partial<Plan>): this {
    Object.assign(this.plan, changes);
    return this;
  }
}

export class TakeQuery extends QueryBase {}

export class StandardQueryBase extends QueryBase {
  /** Several calls must all hold. */
  where(predicate: string): this {
    return this.set({ filters: [...this.plan.filters, predicate] });
  }

  filter(predicate: string): this {
    return this.where(predicate);
  }

  fullTextSearch(query: string | FullTextQuery, { columns }: FullTextSearchOptions = {}): this {
    const textColumns = [columns ?? []].flat();
    return this.set({ text: query, textColumns: textColumns.length > 0 ? textColumns : undefined });
  }

  /** Default: 10 for a search, and none for a scan. */
  limit(limit: number): this {
    return this.set({ limit: checkCount(limit, "limit") });
  }

  offset(offset: number): this {
    return this.set({ offset: checkCount(offset, "offset") });
  }

  /** A search orders the rows that it has found. */
  orderBy(ordering: ColumnOrdering | ColumnOrdering[]): this {
    return this.set({ orderBy: [ordering].flat() });
  }

  /** A search leaves out the rows that no index covers yet. */
  fastSearch(): this {
    return this.set({ indexedOnly: true });
  }
}

export class Query extends StandardQueryBase {
  nearestTo(vector: IntoVector | MultiVector): VectorQuery {
    return new VectorQuery(this.handle, { ...this.plan }).addQueryVector(vector);
  }

  nearestToText(query: string | FullTextQuery, columns?: string[]): this {
    return this.fullTextSearch(query, { columns });
  }
}

export class VectorQuery extends StandardQueryBase {
  /** With several, the result has the rows of each, and a column `query_index`. */
  addQueryVector(vector: IntoVector | MultiVector): this {
    // A failure shows when the query runs.
    if (vector instanceof Promise) vector.catch(() => undefined);
    return this.set({ vectors: [...this.plan.vectors, vector] });
  }

  /** Default: the one column of vectors that are as long as the query's. */
  column(column: string): this {
    return this.set({ column });
  }

  distanceType(distanceType: Metric): this {
    return this.set({ metric: metricOf(distanceType) });
  }

  /** From `lowerBound`, and below `upperBound`. */
  distanceRange(lowerBound?: number, upperBound?: number): this {
    return this.set({ distances: [lowerBound ?? undefined, upperBound ?? undefined] });
  }

  nprobes(count: number): this {
    return this.set({ probes: checkCount(count, "nprobes", 1) });
  }

  minimumNprobes(count: number): this {
    return this.set({ probes: checkCount(count, "minimum_nprobes", 1) });
  }

  /** Only checked: a search probes on until it has enough rows. */
  maximumNprobes(count: number): this {
    if (count === 0 || count >= (this.plan.probes ?? DEFAULT_PROBES)) return this;
    throw invalidInput("Invalid input, maximum_nprobes must be greater than or equal to minimum_nprobes");
  }

  refineFactor(factor: number): this {
    return this.set({ refine: checkCount(factor, "refineFactor", 1) });
  }

  /** Has no effect. */
  ef(_ef: number): this {
    return this;
  }

  /** Filters the nearest rows, so fewer may be left. */
  postfilter(): this {
    return this.set({ isPostfilter: true });
  }

  bypassVectorIndex(): this {
    return this.set({ useIndex: false });
  }

  /** For a search with both a vector and a full-text query. Default: `RRFReranker`. */
  rerank(reranker: Reranker): this {
    return this.set({ reranker });
  }
}

/** `Table.search`. What its text stands for is known only when it runs. */
export function searchFor(
  handle: Handle,
  query: string | IntoVector | MultiVector | FullTextQuery,
  type: string,
  columns?: string | string[],
): VectorQuery {
  const builder = new VectorQuery(handle, newPlan());
  if (instanceOfFullTextQuery(query)) return builder.fullTextSearch(query, { columns });
  if (typeof query !== "string") {
    if (type === "fts") throw invalidInput("A full-text search takes text, not a vector");
    return builder.addQueryVector(query);
  }
  if (type === "fts") return builder.fullTextSearch(query, { columns });
  const textColumns = columns === undefined || columns.length === 0 ? undefined : [columns].flat();
  return new VectorQuery(handle, {
    ...newPlan(),
    toEmbed: { text: query, mayBeFullText: type === "auto" },
    textColumns,
  });
}
