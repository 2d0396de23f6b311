// The guarantees of ObjectStore, as checks that any test runner on any runtime can run.
import { concatBytes, decodeUtf8, encodeUtf8, equalBytes, MiB } from "../base/bytes.js";
import { openDataset, writeDataset } from "../dataset/open.js";
import { Folder } from "../store/folder.js";
import type { ListOptions, ObjectStore } from "../store/store.js";

export interface StoreCheck {
  readonly name: string;
  /** Rejects if the store breaks the guarantee. It writes under a new folder of its own, and removes that again. */
  run(store: ObjectStore): Promise<void>;
}

type Store = ReturnType<Folder["checkWritable"]>;

function expectEqual(actual: unknown, expected: unknown, what: string): void {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`${what}: expected ${wanted}, but got ${got}`);
}

async function put(store: Store, path: string, text: string): Promise<void> {
  const writer = await store.openWriter(path);
  await writer.write([encodeUtf8(text)]);
  await writer.close();
}

async function textAt(store: Store, ...args: Parameters<Store["read"]>): Promise<[string, number] | undefined> {
  const result = await store.read(...args);
  return result && [decodeUtf8(result.bytes), result.size];
}

/** Paths inside `root`, in the order given. Folders end in a slash. */
async function listAll(store: Store, root: string, options: ListOptions = {}): Promise<string[]> {
  const paths: string[] = [];
  let pageToken: string | undefined;
  do {
    const page = await store.list(root, { ...options, pageToken });
    const entries = [...page.objects.map((object) => object.path), ...page.folders.map((folder) => `${folder}/`)];
    if (entries.length > (options.limit ?? entries.length)) throw new Error("a page has more entries than its limit");
    paths.push(...entries.map((path) => path.slice(root.length + 1)));
    pageToken = page.nextPageToken;
  } while (pageToken !== undefined);
  return paths;
}

/** More than two parts of any back end, in pieces of many sizes. */
function largePieces(): Uint8Array[] {
  return [1, 0, 7 * MiB + 3, 100, 11 * MiB, 4 * MiB - 1, 5].map((size, piece) => {
    const bytes = new Uint8Array(size);
    for (let i = 0; i < size; i += 251) bytes[i] = piece + (i >>> 8);
    return bytes;
  });
}

const CHECKS: Record<string, (store: Store, root: string) => Promise<void>> = {
  async "reads whole objects, ranges and suffixes, cut at the ends"(store, root) {
    const path = `${root}/digits`;
    await put(store, path, "0123456789");
    for (const [range, text] of [
      [undefined, "0123456789"],
      [{ offset: 2, length: 3 }, "234"],
      [{ offset: 8, length: 50 }, "89"],
      [{ offset: 10, length: 5 }, ""],
      [{ offset: 3, length: 0 }, ""],
      [{ suffix: 4 }, "6789"],
      [{ suffix: 50 }, "0123456789"],
    ] as const) {
      expectEqual(await textAt(store, path, range), [text, 10], JSON.stringify(range) ?? "whole");
    }
  },
  async "tells an empty object from a missing one"(store, root) {
    await put(store, `${root}/empty`, "");
    for (const range of [undefined, { suffix: 4 }, { offset: 0, length: 1 }]) {
      expectEqual(await textAt(store, `${root}/empty`, range), ["", 0], "an empty object");
      expectEqual(await textAt(store, `${root}/missing`, range), undefined, "a missing object");
    }
  },
  async "keeps names as they are"(store, root) {
    const names = ["a b", "a%2Fb", "a+b&c=d", "a#b", "a$b", "größe"];
    for (const name of names) await put(store, `${root}/${name}`, name);
    for (const name of names) expectEqual((await textAt(store, `${root}/${name}`))?.[0], name, "the content");
    expectEqual((await listAll(store, root)).sort(), names.sort(), "the listing");
  },
  async "publishes a large object whole, on close"(store, root) {
    const [path, pieces] = [`${root}/large`, largePieces()];
    await put(store, path, "old");
    const writer = await store.openWriter(path);
    for (const piece of pieces) await writer.write([piece]);
    expectEqual(await textAt(store, path), ["old", 3], "the object before close");
    await writer.close();
    expectEqual(
      equalBytes((await store.read(path))?.bytes ?? encodeUtf8(""), concatBytes(pieces)),
      true,
      "the same bytes",
    );
  },
  async "leaves nothing of an aborted write"(store, root) {
    const writer = await store.openWriter(`${root}/aborted`);
    await writer.write(largePieces());
    await writer.abort();
    expectEqual(await listAll(store, root, { recursive: true }), [], "the listing");
  },
  async "lists folders in pages"(store, root) {
    const names = ["a", "b/1", "b/2/x", "bb", "c", "d", "e/1"];
    for (const name of names.toReversed()) await put(store, `${root}/${name}`, name);
    for (const limit of [undefined, 2]) {
      const deep = await listAll(store, root, { recursive: true, limit });
      expectEqual(store.listsInOrder ? deep : deep.sort(), names, "a recursive listing");
      expectEqual((await listAll(store, root, { limit })).sort(), ["a", "b/", "bb", "c", "d", "e/"], "a listing");
    }
    expectEqual(
      await listAll(store, `${root}/b`, { recursive: true }).then((paths) => paths.sort()),
      ["1", "2/x"],
      "a folder",
    );
    expectEqual(await listAll(store, `${root}/missing`), [], "a missing folder");
    const [{ size, modified }] = (await store.list(`${root}/e`)).objects;
    expectEqual([size, Math.abs(Date.now() - modified.getTime()) < 3_600_000], [3, true], "the size and the time");
  },
  async "deletes, also what is not there"(store, root) {
    await put(store, `${root}/a`, "a");
    await store.delete(`${root}/a`);
    await store.delete(`${root}/a`);
    expectEqual(await textAt(store, `${root}/a`), undefined, "a deleted object");
  },
  async "lets exactly one of racing writers create an object"(store, root) {
    for (let round = 0; round < 5; round++) {
      const path = `${root}/race-${round}`;
      const won = await Promise.all([..."0123456789"].map((text) => store.createIfAbsent(path, encodeUtf8(text))));
      expectEqual(won.filter(Boolean).length, 1, "the number of winners");
      expectEqual(await store.createIfAbsent(path, encodeUtf8("late")), false, "a later attempt");
      expectEqual(await textAt(store, path), [String(won.indexOf(true)), 1], "the content");
    }
  },
  async "rejects with the reason of an aborted signal"(store, root) {
    const [path, reason] = [`${root}/a`, new Error("stop")];
    const options = { signal: AbortSignal.abort(reason) };
    const calls = [
      store.read(path, undefined, options),
      store.list(root, options),
      store.createIfAbsent(path, encodeUtf8("a"), options),
      store.delete(path, options),
    ];
    const outcomes = await Promise.allSettled(calls);
    expectEqual(
      outcomes.map((outcome) => "reason" in outcome && outcome.reason === reason),
      calls.map(() => true),
      "the rejections",
    );
  },
  async "keeps every row of racing appends once"(store, root) {
    await writeDataset(root, [], { store, schema: "id: int32" });
    const ids = [0, 1, 2, 3, 4, 5];
    // Each writer sees a store object of its own, as it would in another process, and so waits in no queue.
    await Promise.all(ids.map((id) => writeDataset(root, [{ id }], { store: delegateTo(store), mode: "append" })));
    const rows = await (await openDataset(root, { store })).toArray();
    expectEqual(rows.map((row) => row.id).sort(), ids, "the rows");
  },
};

function delegateTo(store: Store): ObjectStore {
  return {
    listsInOrder: store.listsInOrder,
    read: (...args) => store.read(...args),
    list: (...args) => store.list(...args),
    openWriter: (...args) => store.openWriter(...args),
    createIfAbsent: (...args) => store.createIfAbsent(...args),
    delete: (...args) => store.delete(...args),
  };
}

/** For example: `for (const { name, run } of storeContract) test(name, () => run(myStore));` */
export const storeContract: readonly StoreCheck[] = Object.entries(CHECKS).map(([name, check]) => ({
  name,
  async run(given) {
    const root = `contract-${crypto.randomUUID()}`;
    const store = new Folder(given, root, root).checkWritable();
    try {
      await check(store, root);
    } finally {
      for (const path of await listAll(store, root, { recursive: true })) await store.delete(`${root}/${path}`);
    }
  },
}));
