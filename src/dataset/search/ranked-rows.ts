// From the places of the best rows to their columns, and one more that says how good each is.
import { bytesOf } from "../../base/bytes.js";
import { invalidInput } from "../../base/errors.js";
import type { Candidate } from "../../base/top-k.js";
import { type Batch, fixedColumn, structColumn } from "../../column/column.js";
import { type Field, FLOAT32, makeField } from "../../schema/types.js";
import type { Snapshot } from "../../table/snapshot.js";
import { type Batches, type TakeOptions, takeBatches } from "../read/queries.js";

export const DISTANCE = makeField("_distance", FLOAT32);
export const SCORE = makeField("_score", FLOAT32);
export const RELEVANCE = makeField("_relevance_score", FLOAT32);

/** Checks the options at once, before any search. In any column but DISTANCE, higher is better: it has costs negated. */
export function rankedRows(
  snapshot: Snapshot,
  added: Field,
  given: TakeOptions,
): (ranked: readonly Candidate[]) => Batches {
  const options = { ...given, columns: given.columns?.filter((name) => name !== added.name) };
  const take = (rows: number[]): Batches => takeBatches(snapshot, { by: "place", rows }, options);
  const { schema } = take([]);
  if (schema.fields.some(({ name }) => name === added.name))
    throw invalidInput(`The table has a column "${added.name}" of its own. Leave it out of the columns`);
  return (ranked) => {
    const values = Float32Array.from(ranked, ({ cost }) => (added === DISTANCE ? cost : -cost));
    async function* batches(): AsyncGenerator<Batch> {
      let done = 0;
      for await (const { length, children } of take(ranked.map(({ id }) => id)).batches) {
        yield structColumn(length, [
          ...children,
          fixedColumn(length, 4, bytesOf(values.subarray(done, done + length))),
        ]);
        done += length;
      }
    }
    return { schema: { ...schema, fields: [...schema.fields, added] }, batches: batches() };
  };
}
