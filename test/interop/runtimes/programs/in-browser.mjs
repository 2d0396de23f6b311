import { MemoryStore, openDataset } from "lance-ts";
import { searchAt } from "./search.mjs";
import { describeTable, smoke } from "./smoke.mjs";

globalThis.checks = {
  inMemory: () => smoke("t", { store: new MemoryStore() }),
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
