import { R2Store, writeDataset } from "lance-ts";
import { storeContract } from "lance-ts/conformance";
import { asLanceDb } from "./as-lancedb.mjs";
import { indexAndSearch, searchAt } from "./search.mjs";
import { describeTable, smoke } from "./smoke.mjs";

const checks = {
  smoke: (store) => smoke("smoke.lance", { store }),
  overHttp: (_, url) => describeTable(url),
  search: (store, job) => searchAt(job, store),
  indexAndSearch: (store, job) => indexAndSearch(job, store),
  contract: (store, name) =>
    storeContract
      .find((check) => check.name === name)
      .run(store)
      .then(() => "kept"),
  asLanceDb,
  hasNode: () => typeof process !== "undefined" || typeof Buffer !== "undefined",
  async appendAtOnce(store, count) {
    const table = await writeDataset("many.lance", [], { store, schema: "id: int32" });
    await Promise.all(Array.from({ length: count }, (_, id) => table.append([{ id }])));
    return (await (await table.latest()).toArray()).map((row) => row.id);
  },
};

export default {
  async fetch(request, env) {
    const [name, argument] = await request.json();
    try {
      return Response.json(await checks[name](new R2Store(env.BUCKET), argument));
    } catch (error) {
      return Response.json({ failed: error.stack });
    }
  },
};
