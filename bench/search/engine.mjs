// One engine, in the words of lance-ts. Usage: as a child of harness.mjs.
import { peakMB } from "../data.mjs";

const engine = await import(`../engines/${process.argv[2]}.mjs`);
const tables = new Map();

const calls = {
  async build(uri, column, options) {
    const table = await engine.open(uri, {});
    const start = performance.now();
    await engine.createIndex(table, column, options);
    tables.delete(uri);
    return { ms: performance.now() - start, peakMB: peakMB() };
  },
  /** The mean time of one query on a handle that stays open, and the ids that each gave. */
  async ask(uri, queries) {
    if (!tables.has(uri)) tables.set(uri, await engine.open(uri, {}));
    const ids = [];
    const start = performance.now();
    for (const query of queries) ids.push((await engine.search(tables.get(uri), query)).map(({ id }) => id));
    return { ms: (performance.now() - start) / queries.length, ids };
  },
};

process.on("message", async ([name, ...args]) => process.send(await calls[name](...args)));
