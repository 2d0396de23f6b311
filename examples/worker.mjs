// A Cloudflare Worker that keeps documents in a table on R2, searches them, and tidies up on a schedule.
// It needs no Node compatibility flag. Bind a bucket as BUCKET, and give it a cron trigger such as "*/5 * * * *".
//
//   POST /documents   [{ id, text, embedding }]   adds documents, or updates the fields that are given
//   POST /search      { text, vector }            by words, by an embedding, or by both
import { DatasetCache, LanceError, openDataset, R2Store, writeDataset } from "lance-ts";

const TABLE = "documents.lance";
const SCHEMA = "id: string not null, text: string, embedding: vector<float32, 384>";
const INDICES = { id: {}, text: { type: "text" }, embedding: { metric: "cosine" } };
const STATUS = { NO_SUCH_TABLE: 404, INVALID_INPUT: 400, SCHEMA_MISMATCH: 400, COMMIT_CONFLICT: 409 };

// Requests may share a cache, but not a store or a dataset: a Worker must not wait for the promises of another request.
const cache = new DatasetCache({ maxBytes: 32 * 1024 * 1024 });
const placeIn = (env) => ({ store: new R2Store(env.BUCKET), cache });

const ROUTES = {
  async "/documents"(documents, place) {
    const table = await writeDataset(TABLE, [], { ...place, schema: SCHEMA, mode: "ignore" });
    return (await table.merge(documents, { on: "id" })).changes;
  },

  async "/search"({ text, vector }, place) {
    const table = await openDataset(TABLE, place);
    const byText = text === undefined ? {} : { text, textColumns: ["text"] };
    const byVector = vector === undefined ? {} : { vector, metric: "cosine" };
    return table.search({ ...byText, ...byVector, k: 10, columns: ["id", "text"] });
  },
};

export default {
  async fetch(request, env) {
    const route = ROUTES[new URL(request.url).pathname];
    if (!route || request.method !== "POST") return new Response("POST to /documents or /search", { status: 404 });
    const body = await request.json().catch(() => undefined);
    if (typeof body !== "object" || body === null) return new Response("Send JSON", { status: 400 });
    try {
      return Response.json(await route(body, placeIn(env)));
    } catch (error) {
      const status = error instanceof LanceError && STATUS[error.code];
      if (!status) throw error;
      return new Response(error.message, { status });
    }
  },

  async scheduled(_, env) {
    const table = await writeDataset(TABLE, [], { ...placeIn(env), schema: SCHEMA, mode: "ignore" });
    const { dataset, done } = await table.optimize({ maxRequests: 900, olderThan: new Date(Date.now() - 3_600_000) });
    if (!done) return;
    // The first runs build one index each. From then on, `optimize` keeps them up to date.
    const indexed = (await dataset.listIndices()).flatMap((index) => index.columns);
    const column = Object.keys(INDICES).find((name) => !indexed.includes(name));
    if (column) await dataset.createIndex(column, INDICES[column]);
  },
};
