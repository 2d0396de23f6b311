import { MemoryStore, type ObjectStore } from "../../src/node.js";

export interface Call {
  method: "read" | "list" | "write" | "close" | "createIfAbsent" | "delete";
  path: string;
  bytes: number;
}

/** Runs in place of a call. `proceed` makes the call, and may be run at any time or never. */
export type Interceptor = (call: Call, proceed: () => Promise<unknown>) => Promise<unknown>;

/** Behaves as a remote store does, records every call, and lets a test interfere. */
export function watched(
  inner: Required<Omit<ObjectStore, "isLocal" | "listsInOrder" | "prefersLargeReads">> = new MemoryStore(),
) {
  const watch = { calls: [] as Call[], intercept: ((_, proceed) => proceed()) as Interceptor };
  const through = <T>(method: Call["method"], path: string, run: (call: Call) => Promise<T>, bytes = 0) => {
    const call = { method, path, bytes };
    watch.calls.push(call);
    return watch.intercept(call, () => run(call)) as Promise<T>;
  };
  const store: ObjectStore = {
    listsInOrder: true,
    read: (path, range) =>
      through("read", path, async (call) => {
        const result = await inner.read(path, range);
        call.bytes = result?.bytes.length ?? 0;
        return result;
      }),
    list: (folder, options) => through("list", folder, () => inner.list(folder, options)),
    createIfAbsent: (path, bytes) => through("createIfAbsent", path, () => inner.createIfAbsent(path, bytes)),
    delete: (path) => through("delete", path, () => inner.delete(path)),
    async openWriter(path) {
      const writer = await inner.openWriter(path);
      return {
        write: (pieces) =>
          through(
            "write",
            path,
            () => writer.write(pieces),
            pieces.reduce((sum, piece) => sum + piece.length, 0),
          ),
        close: () => through("close", path, () => writer.close()),
        abort: () => writer.abort(),
      };
    },
  };
  /** The calls that `work` makes. */
  const callsOf = async (work: () => Promise<unknown>) => {
    const before = watch.calls.length;
    await work();
    return watch.calls.slice(before);
  };
  return Object.assign(watch, { store, inner, callsOf });
}

export const bytesIn = (calls: Call[]) => calls.reduce((total, call) => total + call.bytes, 0);

export async function pathsIn(store: Pick<MemoryStore, "list">) {
  return (await store.list("", { recursive: true, limit: 1e9 })).objects.map((object) => object.path);
}
