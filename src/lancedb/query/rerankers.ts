// What puts the two rankings of a hybrid search together.
import type * as arrow from "apache-arrow";
import { invalidInput } from "../../base/errors.js";
import { type Batch, nullColumn, structColumn } from "../../column/column.js";
import { concatBatches, concatColumns } from "../../column/concat.js";
import { idsIn } from "../../column/numbers.js";
import { takeColumn } from "../../column/select.js";
import { ArrowExporter } from "../../column/to-arrow.js";
import { Vector } from "../../expr/vector.js";
import { importRecordBatch, isRecordBatch } from "../../input/from-arrow.js";
import { toSchema } from "../../schema/arrow.js";
import { type Field, FLOAT32, makeField, makeSchema } from "../../schema/types.js";

export interface Reranker {
  /** Both have `_rowid`, and `_distance` or `_score` scaled to lie from 0 to 1. The result has `_relevance_score`. */
  rerankHybrid(query: string, vecResults: arrow.RecordBatch, ftsResults: arrow.RecordBatch): Promise<arrow.RecordBatch>;
}

/** A result that is held whole. */
export interface Rows {
  readonly fields: readonly Field[];
  readonly batch: Batch;
}

export function joined(fields: readonly Field[], batches: readonly Batch[]): Rows {
  return { fields, batch: concatBatches(fields, batches) };
}

export function fromArrow(batch: arrow.RecordBatch): Rows {
  if (!isRecordBatch(batch)) throw invalidInput("A reranker takes and gives Arrow record batches");
  const schema = toSchema(batch.schema);
  return joined(schema.fields, [...importRecordBatch(batch, schema)]);
}

export function toArrow({ fields, batch }: Rows): arrow.RecordBatch {
  const [first, ...others] = new ArrowExporter(makeSchema(fields)).toRecordBatches(batch);
  if (others.length > 0) throw invalidInput("The results have too many values in a dictionary column. Leave it out");
  return first;
}

export function placeOf({ fields }: Rows, name: string): number {
  const place = fields.findIndex((field) => field.name === name);
  if (place < 0) throw invalidInput(`The results of a hybrid search need the column ${name}`);
  return place;
}

/** Reciprocal rank fusion. A row gets 1 / (k + its rank from 0) from each ranking that has it. */
export class RRFReranker implements Reranker {
  readonly #k: number;

  constructor(k = 60) {
    if (!(k > 0)) throw invalidInput("k must be greater than 0");
    this.#k = k;
  }

  static async create(k?: number): Promise<RRFReranker> {
    return new RRFReranker(k);
  }

  /** The result has the columns of `ftsResults`. `_score` is null in a row that only the vector has found. */
  async rerankHybrid(
    _query: string,
    vecResults: arrow.RecordBatch,
    ftsResults: arrow.RecordBatch,
  ): Promise<arrow.RecordBatch> {
    const sides = [vecResults, ftsResults].map(fromArrow);
    const { fields } = sides[1];
    const found = new Map<number, { row: number; score: number }>();
    for (const [i, side] of sides.entries()) {
      for (const [rank, id] of idsIn(side.batch.children[placeOf(side, "_rowid")]).entries()) {
        const score = (found.get(id)?.score ?? 0) + 1 / (this.#k + rank);
        found.set(id, { row: i * sides[0].batch.length + rank, score });
      }
    }
    const best = [...found.values()].sort((a, b) => b.score - a.score);
    const aligned = sides.map(({ fields: own, batch }) =>
      structColumn(
        batch.length,
        fields.map(
          ({ name, type }) =>
            batch.children[own.findIndex((field) => field.name === name)] ?? nullColumn(type, batch.length),
        ),
      ),
    );
    const { children } = takeColumn(
      concatColumns(aligned),
      Uint32Array.from(best, ({ row }) => row),
    );
    const scores = Vector.of(
      FLOAT32,
      best.map(({ score }) => score),
    ).column;
    return toArrow({
      fields: [...fields, makeField("_relevance_score", FLOAT32, false)],
      batch: structColumn(best.length, [...children, scores]),
    });
  }
}
