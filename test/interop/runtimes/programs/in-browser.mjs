import { MemoryStore, openDataset } from "lance-ts";
import { OpfsStore } from "lance-ts/opfs";
import { asLanceDb } from "./as-lancedb.mjs";
import { searchAt } from "./search.mjs";
import { describeTable, smoke } from "./smoke.mjs";

globalThis.checks = {
  inMemory: () => smoke("t", { store: new MemoryStore() }),
  asLanceDb: () => asLanceDb(new OpfsStore()),
  overHttp: (url) => describeTable(url),
  search: (job) => searchAt(job),
  takeOne: async (url) => [...(await (await openDataset(url)).take([1234])).getChild("bytes").get(0)],
};
try {
  new Function("");
  globalThis.generatesCode = true;
} catch {
  globalThis.generatesCode = false;
}
