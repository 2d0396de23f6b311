// Stores the blobs of one data file: small ones in it, and others in sidecars beside it.
import { MiB } from "../../base/bytes.js";
import type { BlobSource } from "../../column/column.js";
import { parseThreshold } from "../../schema/blob.js";
import type { Field } from "../../schema/types.js";
import type { FileSink } from "../sink.js";
import { BlobKind, type Descriptor, EMPTY_BLOB, sidecarPath } from "./descriptors.js";

const DEFAULTS = { inline: 64 * 1024, dedicated: 4 * MiB, "pack-file": 1024 * MiB } as const;
/** A stream is held up to this size to learn which kind it is. A longer one is dedicated, whatever the thresholds. */
const MAX_HELD_BYTES = 64 * MiB;

function thresholdOf({ metadata }: Field, name: keyof typeof DEFAULTS): number {
  const key = `lance-encoding:blob-${name}-size-threshold`;
  const text = metadata.get(key);
  return text === undefined ? DEFAULTS[name] : parseThreshold(key, text);
}

export interface BlobOptions {
  readonly blobPackFileSizeThreshold?: number;
  readonly signal?: AbortSignal;
}

export class BlobWriter {
  /** Written to sidecars so far. */
  sidecarBytes = 0;
  private nextId = 1;
  private pack: { id: number; sink: FileSink } | undefined;

  constructor(
    private readonly dataFile: FileSink,
    private readonly openSink: (path: string) => FileSink,
    private readonly options: BlobOptions,
  ) {}

  async write(source: BlobSource, field: Field): Promise<Descriptor> {
    if ("uri" in source)
      return {
        kind: BlobKind.external,
        position: source.position,
        size: source.size,
        id: source.baseId,
        uri: source.uri,
      };
    const [inline, dedicated] = [thresholdOf(field, "inline"), thresholdOf(field, "dedicated")];
    const chunks =
      source instanceof Uint8Array ? [source].values() : source.chunks(this.options.signal)[Symbol.asyncIterator]();
    try {
      const head: Uint8Array[] = [];
      let size = source instanceof Uint8Array ? source.length : source.size;
      if (field.type.kind === "binary") return await copy(head, chunks, this.dataFile);
      if (size === undefined) size = await readHead(chunks, head, Math.min(dedicated, MAX_HELD_BYTES));
      if (size > dedicated) return await this.writeDedicated(head, chunks);
      if (size <= inline) return await copy(head, chunks, this.dataFile);
      const { id, sink } = await this.packFor(size, field);
      this.sidecarBytes += size;
      return { ...(await copy(head, chunks, sink)), kind: BlobKind.packed, id };
    } finally {
      await chunks.return?.();
    }
  }

  async close(): Promise<void> {
    await this.pack?.sink.close();
    this.pack = undefined;
  }

  private async writeDedicated(head: readonly Uint8Array[], rest: Chunks): Promise<Descriptor> {
    const { id, sink } = this.openSidecar();
    const descriptor = await copy(head, rest, sink);
    await sink.close();
    this.sidecarBytes += descriptor.size;
    return { ...descriptor, kind: BlobKind.dedicated, id };
  }

  /** A blob that fits exactly stays in the pack, and one above the limit gets a pack of its own. */
  private async packFor(size: number, field: Field): Promise<{ id: number; sink: FileSink }> {
    const limit = this.options.blobPackFileSizeThreshold ?? thresholdOf(field, "pack-file");
    if (this.pack && this.pack.sink.position + size > limit) await this.close();
    this.pack ??= this.openSidecar();
    return this.pack;
  }

  private openSidecar(): { id: number; sink: FileSink } {
    const id = this.nextId++;
    return { id, sink: this.openSink(sidecarPath(this.dataFile.path, id)) };
  }
}

type Chunks = Iterator<Uint8Array> | AsyncIterator<Uint8Array>;

/** Gives the size of the whole stream, or infinity if it has more than `limit` bytes. */
async function readHead(chunks: Chunks, head: Uint8Array[], limit: number): Promise<number> {
  for (let size = 0; size <= limit; ) {
    const step = await chunks.next();
    if (step.done) return size;
    head.push(step.value);
    size += step.value.length;
  }
  return Number.POSITIVE_INFINITY;
}

async function copy(head: readonly Uint8Array[], rest: Chunks, sink: FileSink): Promise<Descriptor> {
  const position = sink.append(head).offset;
  for (let step = await rest.next(); !step.done; step = await rest.next()) {
    sink.append([step.value]);
    await sink.drain();
  }
  await sink.drain();
  const size = sink.position - position;
  // In the first form, size 0 at any other position would mean null.
  return size === 0 ? EMPTY_BLOB : { ...EMPTY_BLOB, position, size };
}
