// The queued writer beside the plain one, with a slow source and a slow store.
import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { MemoryStore, writeDataset } from "lance-ts";
import { median } from "./compare.mjs";

const [PAGES, DELAY_MS, ROUNDS] = [40, 40, 3];

/** Takes `DELAY_MS` to accept each 5 MB, and to publish an object that is smaller. */
class SlowStore extends MemoryStore {
  async openWriter(path) {
    const writer = await super.openWriter(path);
    let spent = 0;
    return {
      ...writer,
      async write(pieces) {
        const delay = (DELAY_MS * pieces.reduce((total, piece) => total + piece.length, 0)) / 5e6;
        spent += delay;
        await Promise.all([sleep(delay), writer.write(pieces)]);
      },
      close: () => Promise.all([sleep(Math.max(0, DELAY_MS - spent)), writer.close()]),
    };
  }
}

const [blob, vector] = [randomBytes(5e6), Float32Array.from({ length: 2440 }, Math.random)];
const rows = (row) => Array.from({ length: 512 }, (_, id) => ({ id, ...row }));

/** The source takes `DELAY_MS` for each page of rows. */
const workloads = {
  "a blob of 5 MB in each page": { page: [{ blob }], options: { schema: "blob: blob" } },
  "a small file for each page": { page: rows({}), options: { schema: "id: int32", maxRowsPerFile: 512 } },
  "one large file, 5 MB in each page": {
    page: rows({ vector }),
    options: { schema: "id: int32, vector: vector<float32, 2440>" },
  },
};

async function time({ page, options }, useQueuedWriteBuffer) {
  async function* source() {
    for (let i = 0; i < PAGES; i++) yield await sleep(DELAY_MS, page);
  }
  const start = performance.now();
  const dataset = await writeDataset("t", source(), { ...options, store: new SlowStore(), useQueuedWriteBuffer });
  if ((await dataset.countRows()) !== PAGES * page.length) throw new Error("Rows are missing");
  return performance.now() - start;
}

const results = {};
for (const [name, workload] of Object.entries(workloads)) {
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++)
    for (const side of [0, 1]) times[side].push(await time(workload, side === 1));
  const [plain, queued] = times.map((all) => Math.round(median(all)));
  results[name] = { "plain ms": plain, "queued ms": queued, "speed-up": Number((plain / queued).toFixed(2)) };
}
console.table(results);
