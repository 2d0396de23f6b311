// The rows that a query reads: those of a table, of a view or of files.
import { invalidInput } from "../base/errors.js";
import { bindFilter } from "../dataset/read/bind-filter.js";
import { SYSTEM_FIELDS } from "../dataset/read/projection.js";
import { readColumns } from "../dataset/read/queries.js";
import { scanRows } from "../dataset/read/scan-fragments.js";
import type { Session } from "../expr/bound-expression.js";
import type { Input } from "../input/input.js";
import type { WriteData } from "../input/items.js";
import { type SchemaInput, toSchema } from "../schema/arrow.js";
import { withBlobBytes } from "../schema/blob.js";
import type { Snapshot } from "../table/snapshot.js";
import type { Relation, Source } from "./relation.js";

const BATCH_ROWS = 4096;

/** A blob column gives its bytes. In WHERE it is its descriptor, as in any filter, so that no payload is fetched. */
export function tableSource(snapshot: Snapshot, session: Session, signal?: AbortSignal): Source {
  const { schema } = snapshot.state;
  return {
    schema: { ...schema, fields: schema.fields.map(withBlobBytes) },
    hidden: SYSTEM_FIELDS,
    scan({ fields, where, qualifier, limit }) {
      const filter = bindFilter(snapshot, where, { session, qualifier });
      const options = { columns: fields.map(({ name }) => name), blobs: "bytes", signal } as const;
      return readColumns(snapshot, options, async function* (stored) {
        for await (const { batch } of scanRows(snapshot, { fields: stored, filter, limit, signal })) yield batch;
      }).batches;
    },
  };
}

/** `input` must be closed by the caller. */
export async function inputRelation(input: Input, given?: SchemaInput): Promise<Relation> {
  const schema = given === undefined ? await input.inferSchema() : toSchema(given);
  return { schema, batches: input.batches(schema, BATCH_ROWS) };
}

/** A function is called anew for each query. */
export type ViewData = WriteData | (() => WriteData | Promise<WriteData>);

/** Gives the data for each use. An iterator or a stream would be empty the second time, so that is an error. */
export function reusable(name: string, data: ViewData): () => WriteData | Promise<WriteData> {
  if (typeof data === "function") return data;
  const isOneShot =
    typeof data === "object" && data !== null && ["next", "getReader", "pipe"].some((method) => method in data);
  let isUsed = false;
  return () => {
    if (isOneShot && isUsed)
      throw invalidInput(
        `The view "${name}" is over a stream that was already read. Pass a function that makes the stream`,
      );
    isUsed = true;
    return data;
  };
}
