// What the tests of OpfsStore run, in a page or in a worker.
import { dropDataset, LanceError, openDataset, writeDataset } from "lance-ts";
import { storeContract } from "lance-ts/conformance";
import { OpfsStore } from "lance-ts/opfs";

const store = new OpfsStore("tables");
const range = (length) => Array.from({ length }, (_, i) => i);
const encode = (text) => new TextEncoder().encode(text);
const textAt = async (path) => {
  const result = await store.read(path);
  return result && new TextDecoder().decode(result.bytes);
};
const pathsIn = async (folder) => (await store.list(folder, { recursive: true })).objects.map(({ path }) => path);
const failureOf = (work) =>
  work.then(
    () => "no failure",
    (error) => (error instanceof LanceError ? `${error.code}: ${error.message}` : `not ours: ${error}`),
  );
const idsOf = async (uri) => (await (await openDataset(uri, { store })).toArray()).map(({ id }) => id);
const vectorOf = (id) => Float32Array.from(range(16), (i) => Math.sin(id * (i + 1)));
const unfinished = [];

/** A cleanup that removes the versions after a writer's own makes that writer start again. */
const appendRow = (uri, row) =>
  writeDataset(uri, [row], { store, mode: "append" }).catch((error) =>
    error.code === "COMMIT_CONFLICT" ? appendRow(uri, row) : Promise.reject(error),
  );

const checks = {
  textAt,
  pathsIn,
  idsOf,
  async contract(name) {
    await storeContract.find((check) => check.name === name).run(store);
    return "kept";
  },
  async names(escaped) {
    const names = JSON.parse(escaped);
    for (const [i, name] of names.entries()) await store.createIfAbsent(`names/${name}/${name}`, encode(i));
    const texts = await Promise.all(names.map((name) => textAt(`names/${name}/${name}`)));
    const paths = await pathsIn("names");
    for (const path of paths) await store.delete(path);
    return JSON.stringify({ texts, paths, isLeft: (await store.list("")).folders.includes("names") });
  },
  async misuse() {
    await store.createIfAbsent("misuse/a/b", encode("b"));
    await store.delete("misuse/a");
    const writer = await store.openWriter("misuse/a");
    return [
      await failureOf(store.read("../other")),
      await failureOf(writer.close()),
      await failureOf(store.createIfAbsent("misuse/a/b/c", encode("c"))),
      await Promise.all(["misuse/a", "misuse/a/b", "misuse/a/b/c"].map(textAt)),
    ];
  },
  /** Reaches the same files through another root. */
  claim(text, count) {
    const inner = new OpfsStore(text === "a" ? "tables/claims" : "");
    const prefix = text === "a" ? "" : "tables/claims/";
    return Promise.all(range(count).map((i) => inner.createIfAbsent(prefix + i, encode(text))));
  },
  async startWriting(...paths) {
    for (const path of paths) {
      unfinished.push(await store.openWriter(path));
      await unfinished.at(-1).write([encode("new")]);
    }
  },
  finishWriting: () => Promise.all(unfinished.splice(0).map((writer) => writer.close())),
  put: (path, text) => store.createIfAbsent(path, encode(text)),
  async staged() {
    const staging = await (await navigator.storage.getDirectory()).getDirectoryHandle(".lance-ts-staging");
    return Array.fromAsync(staging.keys());
  },
  /** Each name sorts before the last, as those of versions do. */
  async replaceInTurn(from) {
    for (let i = from; i > 100; i--) {
      await store.createIfAbsent(`turns/${i - 1}`, encode("whole"));
      await store.delete(`turns/${i}`);
    }
  },
  async watchTurns() {
    const pages = [];
    while (pages.at(-1)?.[0]?.path !== "turns/100") pages.push((await store.list("turns", { limit: 1 })).objects);
    return pages.map((objects) => objects[0]?.size);
  },
  async create(uri) {
    await writeDataset(uri, [], { store, schema: "id: int32" });
  },
  async append(uri, ids) {
    for (const id of ids) await appendRow(uri, { id });
  },
  async cleanUntil(uri, rows) {
    for (let isLast = false; !isLast; ) {
      const table = await openDataset(uri, { store });
      isLast = (await table.countRows()) === rows;
      await table.cleanup({ olderThan: new Date() });
    }
    return (await (await openDataset(uri, { store })).versions()).length;
  },
  async index(uri) {
    const rows = range(1000).map((id) => ({ id, text: `note word${id}`, vector: vectorOf(id) }));
    const table = await writeDataset(uri, rows, { store });
    await (await table.createIndex("vector", { type: "ivf_flat", partitions: 4 })).createIndex("text", {
      type: "text",
    });
  },
  async search(uri, id) {
    const table = await openDataset(uri, { store });
    const answer = async (query) => [(await table.search(query))[0].id, await table.explain(query)];
    return [await answer({ vector: vectorOf(id) }), await answer({ text: `word${id}` })];
  },
  overfill(uri) {
    const rows = range(100).map((id) => ({ id, bytes: crypto.getRandomValues(new Uint8Array(60_000)) }));
    return failureOf(writeDataset(uri, rows, { store, mode: "overwrite" }));
  },
  drop: (uri) => failureOf(dropDataset(uri, { store })),
  tryWriting: () => failureOf(writeDataset("tried", [{ id: 1 }], { store })),
};

if (globalThis.document) {
  const inWorker = (...call) =>
    new Promise((resolve, reject) => {
      const worker = new Worker("main.js", { type: "module" });
      worker.onmessage = ({ data }) => {
        worker.terminate();
        if (data.error) reject(new Error(data.error));
        else resolve(data.result);
      };
      worker.postMessage(call);
    });
  globalThis.checks = { ...checks, inWorker };
} else {
  globalThis.onmessage = ({ data: [name, ...args] }) =>
    checks[name](...args).then(
      (result) => postMessage({ result }),
      (error) => postMessage({ error: String(error) }),
    );
}
