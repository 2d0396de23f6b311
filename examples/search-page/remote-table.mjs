// Searches a table over HTTP by its indices, and counts what that fetches.
import { HttpStore, openDataset } from "lance-ts";

/** Of response bodies, since the page loaded. */
export const traffic = { requests: 0, bytes: 0 };

async function countingFetch(url, init) {
  traffic.requests++;
  // Without the browser's cache, every byte that is counted has come from the server.
  const response = await fetch(url, { ...init, cache: "no-store" });
  if (!response.ok || !response.body) return response;
  const counter = new TransformStream({
    transform(chunk, controller) {
      traffic.bytes += chunk.length;
      controller.enqueue(chunk);
    },
  });
  // The store tells from `type` whether CORS may have hidden a header.
  const counted = new Response(response.body.pipeThrough(counter), response);
  return Object.defineProperty(counted, "type", { value: response.type });
}

/** Refuses a table without a text index, since searching that would download its whole text. */
export async function openRemoteTable(url, signal) {
  const store = new HttpStore(url, { fetch: countingFetch, maxRetries: 1, timeout: 15_000 });
  const dataset = await openDataset("", { store, signal }).catch((error) => {
    throw error.code === "NO_SUCH_TABLE" ? new Error(`There is no table at ${url}. Check the URL`) : error;
  });
  const indices = (await dataset.listIndices()).filter(({ usable }) => usable);
  const textColumn = indices.find(({ type }) => type === "text")?.columns[0];
  const vectorColumn = indices.find(({ type }) => type.startsWith("ivf_"))?.columns[0];
  if (!textColumn)
    throw new Error('This table has no text index. Build one with dataset.createIndex(column, { type: "text" })');

  const columns = vectorColumn ? [textColumn, vectorColumn] : [textColumn];
  const search = async (query) =>
    (await dataset.search({ ...query, columns: [...columns, "_rowid"] })).map((row) => ({
      id: row._rowid,
      text: String(row[textColumn] ?? ""),
      vector: vectorColumn && row[vectorColumn],
      score: row._score,
      distance: row._distance,
    }));
  return {
    matching: (text, signal) => search({ text, textColumns: [textColumn], k: 10, signal }),
    async similarTo({ id, vector }, signal) {
      const nearest = await search({ vector, column: vectorColumn, k: 11, signal });
      return nearest.filter((result) => result.id !== id).slice(0, 10);
    },
  };
}
