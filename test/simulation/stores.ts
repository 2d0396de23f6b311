// The files of a run, and each actor's own way to them.
import type { ByteRange, ListOptions, ObjectStore } from "../../src/index.js";
import type { Random } from "../support/random.js";
import type { Scheduler } from "./scheduler.js";

export interface StoreKind {
  readonly isLocal: boolean;
  readonly listsInOrder: boolean;
  readonly pageSize: number;
}

export interface File {
  readonly bytes: Uint8Array;
  readonly modified: Date;
}

export function readPart(file: File | undefined, range?: ByteRange) {
  if (!file) return undefined;
  const size = file.bytes.length;
  const start = !range ? 0 : "suffix" in range ? Math.max(0, size - range.suffix) : range.offset;
  return { bytes: file.bytes.slice(start, range && "length" in range ? start + range.length : size), size };
}

export class Disk {
  readonly files = new Map<string, File>();

  constructor(readonly kind: StoreKind) {}

  put(path: string, bytes: Uint8Array) {
    // Buckets keep whole seconds.
    const modified = new Date(Date.now() - (this.kind.isLocal ? 0 : Date.now() % 1000));
    this.files.set(path, { bytes: Uint8Array.from(bytes), modified });
  }

  list(folder: string, { recursive, limit = 1000, pageToken = "" }: ListOptions = {}) {
    const keyOf = (path: string) => (this.kind.listsInOrder ? path : [...path].reverse().join(""));
    const entries = [...this.files]
      .filter(([path]) => path.startsWith(`${folder}/`) && (recursive || !path.includes("/", folder.length + 1)))
      .map(([path, { bytes, modified }]) => ({ key: keyOf(path), object: { path, size: bytes.length, modified } }))
      .filter(({ key }) => key > pageToken)
      .sort((a, b) => (a.key < b.key ? -1 : 1));
    const page = entries.slice(0, Math.min(limit, this.kind.pageSize));
    const nextPageToken = page.length < entries.length ? page.at(-1)?.key : undefined;
    return { objects: page.map(({ object }) => object), folders: [], nextPageToken };
  }
}

export interface Request<T = unknown> {
  readonly method: "read" | "list" | "write" | "create" | "delete";
  readonly path: string;
  readonly effect: () => T;
}

export type Send = <T>(request: Request<T>) => Promise<T>;

/** A new object each time, so that the library shares no queue between two of them. */
export function storeOn(disk: Disk, send: Send = async ({ effect }) => effect()) {
  return {
    isLocal: disk.kind.isLocal,
    listsInOrder: disk.kind.listsInOrder,
    read: (path, range) => send({ method: "read", path, effect: () => readPart(disk.files.get(path), range) }),
    list: (path, options) => send({ method: "list", path, effect: () => disk.list(path, options) }),
    delete: (path) => send({ method: "delete", path, effect: () => void disk.files.delete(path) }),
    createIfAbsent(path, bytes) {
      const effect = () => {
        if (disk.files.has(path)) return false;
        disk.put(path, bytes);
        return true;
      };
      return send({ method: "create", path, effect });
    },
    async openWriter(path) {
      const written: Uint8Array[] = [];
      return {
        write: async (pieces) => void written.push(...pieces),
        close: () => send({ method: "write", path, effect: () => disk.put(path, Buffer.concat(written)) }),
        abort: async () => {},
      };
    },
  } satisfies ObjectStore;
}

export interface Weather {
  /** The share of requests that are held up while others do whole operations. */
  readonly stallRate: number;
  readonly faultRate: number;
}

/** Learns what becomes of one request. */
export interface Observer {
  failed(): void;
  /** Must run `effect`. Nothing else happens until it has returned. */
  lands<T>(effect: () => T): Promise<T>;
  ended(): void;
}

/** Delays requests, and fails some. */
export function unreliable(
  { isLocal }: StoreKind,
  { stallRate, faultRate }: Weather,
  { scheduler, random }: { scheduler: Scheduler; random: Random },
  observe: (request: Request) => Observer,
): Send {
  const faults = ["lost", "answer lost", "outage", ...(isLocal ? [] : ["late", "late", "sent twice"])];
  const stall = () => random.between(20, random.pick([100, 400, 1500]));
  let outage = 0;
  return <T>(request: Request<T>) => {
    const { method, effect } = request;
    const observer = observe(request);
    // Most races turn on the request that creates a manifest or a tag.
    const weight = method === "create" ? 5 : 1;
    const delay = () => (random.chance(stallRate * weight) ? stall() : random.between(1, 4));
    const fault = outage-- > 0 ? "lost" : random.chance(faultRate * weight) ? random.pick(faults) : undefined;
    if (fault === "outage") outage = random.between(1, 20);
    if (fault) observer.failed();
    return new Promise<T>((resolve, reject) => {
      const fail = () => reject(new Error(`injected fault (${fault})`));
      const land = (after: number, answer: (result: T) => void) =>
        scheduler.after(after, async () => {
          const result = await observer.lands(effect);
          observer.ended();
          answer(result);
        });
      if (!fault) return land(delay(), resolve);
      if (fault === "answer lost") return land(delay(), () => scheduler.after(delay(), fail));
      if (fault === "sent twice")
        return scheduler.after(delay(), () => observer.lands(effect).then(() => land(delay(), resolve)));
      scheduler.after(delay(), () => {
        if (fault === "late") land(stall(), () => {});
        else observer.ended();
        fail();
      });
    });
  };
}
