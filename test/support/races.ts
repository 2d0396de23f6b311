// Scripts what another process does between two of our requests.
import { type Dataset, type ObjectStore, openDataset, writeDataset } from "../../src/node.js";
import { type Call, watched } from "./stores.js";
import { columnOf } from "./tables.js";

type Watch = ReturnType<typeof watched>;

export const isPublish = ({ method, path }: Call) => method === "createIfAbsent" && path.endsWith(".manifest");
export const fault = () => Promise.reject(new Error("injected fault"));

/** Keeps only the newest version, even where that is a few milliseconds ahead of the clock. */
export const cleanUp = (dataset: Dataset) => dataset.cleanup({ olderThan: new Date(Date.now() + 60_000) });

/** Runs in place of the first call that matches. */
export function once(
  watch: Watch,
  matches: (call: Call) => boolean,
  run: (proceed: () => Promise<unknown>) => Promise<unknown>,
) {
  const state = { hasRun: false };
  watch.intercept = (call, proceed) => {
    if (state.hasRun || !matches(call)) return proceed();
    state.hasRun = true;
    return run(proceed);
  };
  return state;
}

export const before = (watch: Watch, matches: (call: Call) => boolean, work: () => Promise<unknown>) =>
  once(watch, matches, (proceed) => work().then(proceed));

/** The table "t" with one row and one version for each id. `ours` is watched, and `theirs` is another process's. */
export async function sharedTable(ids = [0]) {
  const watch = watched();
  const theirs = watched(watch.inner).store;
  const append = (id: number) => writeDataset("t", [{ id }], { store: theirs, mode: "append" });
  const overwrite = (id: number) => writeDataset("t", [{ id }], { store: theirs, mode: "overwrite" });
  const open = (options: { version?: number; tag?: string; store?: ObjectStore } = {}) =>
    openDataset("t", { store: theirs, ...options });
  await overwrite(ids[0]);
  for (const id of ids.slice(1)) await append(id);
  return {
    watch,
    ours: await open({ store: watch.store }),
    theirs: { store: theirs, open, append, overwrite },
    newestIds: async () => columnOf(await open()),
    versions: async () => (await (await open()).versions()).map(({ version }) => version),
  };
}
