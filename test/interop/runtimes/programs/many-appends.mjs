// The steps of many-appends.mjs in the folder above, each as one request to a Worker.
import { openDataset, R2Store, writeDataset } from "lance-ts";

const SCHEMA = "id: int32, text: string, embedding: vector<float32, 384>";

/** Points around 40 centres, the same for each id in every run. */
function documentOf(id) {
  const noise = (seed) => (Math.sin(seed * 12.9898) * 43758.5453) % 1;
  const embedding = Float32Array.from(
    { length: 384 },
    (_, i) => noise((id % 40) * 384 + i + 1) + 0.5 * noise(1e5 + id * 384 + i),
  );
  return { id, text: `document ${id} about topic${id % 40}`, embedding };
}

const documents = (first, count) => Array.from({ length: count }, (_, i) => documentOf(first + i));

const STEPS = {
  async create({ table, rows }, store) {
    let dataset = await writeDataset(table, documents(0, rows), { store, schema: SCHEMA });
    dataset = await dataset.createIndex("embedding");
    dataset = await dataset.createIndex("text", { type: "text" });
    await dataset.cleanup({ olderThan: new Date(Date.now() + 1000) });
  },
  async append({ table, first, rows }, store) {
    let dataset = await openDataset(table, { store });
    for (const document of documents(first, rows)) dataset = await dataset.append([document]);
  },
  async optimize({ table, maxRequests }, store) {
    const olderThan = new Date(Date.now() + 1000);
    const { dataset, ...report } = await (await openDataset(table, { store })).optimize({ maxRequests, olderThan });
    return report;
  },
  async search({ table, id }, store) {
    const dataset = await openDataset(table, { store });
    const [best] = await dataset.search({ vector: documentOf(id).embedding, k: 10 });
    return { best: best.id, rows: await dataset.countRows(), fragments: (await dataset.fragments()).length };
  },
  async size({ table }, store) {
    let [bytes, pageToken] = [0, undefined];
    do {
      const page = await store.list(table, { recursive: true, pageToken });
      for (const { size } of page.objects) bytes += size;
      pageToken = page.nextPageToken;
    } while (pageToken);
    return { bytes };
  },
};

export default {
  async fetch(request, { BUCKET }) {
    let requests = 0;
    const counter = (name) => [
      name,
      (...args) => {
        requests++;
        return BUCKET[name](...args);
      },
    ];
    const bucket = Object.fromEntries(["head", "get", "put", "delete", "list", "createMultipartUpload"].map(counter));
    const { step, ...given } = await request.json();
    const result = await STEPS[step](given, new R2Store(bucket));
    return Response.json({ ...result, requests });
  },
};
