// From the descriptors of blobs to their bytes.

import { mapLimited } from "../../base/async.js";
import { concatBytes, EMPTY_BYTES, MiB } from "../../base/bytes.js";
import { unsupported } from "../../base/errors.js";
import {
  asLayout,
  type Batch,
  type BlobSource,
  blobColumn,
  bothValid,
  type Column,
  rowsWithin,
  structColumn,
  variableColumn,
} from "../../column/column.js";
import { startsOf } from "../../column/ranges.js";
import { sliceColumn } from "../../column/select.js";
import { BlobKind, type Descriptor, descriptorReader, sidecarPath } from "../../file/blob/descriptors.js";
import { mapFields, mapFieldsInTurn } from "../../input/map-fields.js";
import { holdsBlobs } from "../../schema/blob.js";
import { childrenOf, type Field, isBlob } from "../../schema/types.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { findAllowed, notAllowed } from "../../table/bases.js";
import type { DataFile } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { BlobFile, readWhole, StoredBytes } from "./blob-file.js";

/** What a batch of fetched blobs holds, unless one row is larger. */
const BATCH_BYTES = 32 * MiB;

export const isBlobField = ({ type }: Field): boolean => isBlob(type);

/** Replaces the descriptors in a column of `field` with sources that fetch on demand. */
export function withBlobSources(column: Column, field: Field, snapshot: Snapshot, files: readonly DataFile[]): Column {
  return mapFields(column, field, isBlobField, (descriptors, { field: { id }, live }) => {
    const file = files.find(({ fieldIds }) => fieldIds.includes(id));
    const read = descriptorReader(descriptors);
    const sources = Array.from({ length: descriptors.length }, (_, row) =>
      file && live?.[row] !== 0 ? sourceOf(read(row), snapshot, file) : EMPTY_BYTES,
    );
    return blobColumn(sources, descriptors.validity);
  });
}

function sourceOf({ kind, position, size, id, uri }: Descriptor, snapshot: Snapshot, file: DataFile): BlobSource {
  const stored = (folder: () => Promise<Folder>, path: string, start = position): BlobSource =>
    new StoredBytes(async () => ({ folder: await folder(), path }), start, size);
  const base = (baseId: number | undefined) => async (): Promise<Folder> => (await snapshot.base(baseId)).folder;
  const data = (): Promise<Folder> => snapshot.dataFolder(file);
  switch (kind) {
    case BlobKind.inline:
      return stored(data, file.path);
    case BlobKind.packed:
      return stored(data, sidecarPath(file.path, id));
    case BlobKind.dedicated:
      return stored(data, sidecarPath(file.path, id), 0);
    case BlobKind.external:
      return { uri, position, size, baseId: id };
    case BlobKind.managed:
      return stored(base(file.baseId), uri);
    case BlobKind.managedInBase:
      return stored(base(id), uri);
    default:
      throw unsupported(`Blobs of kind ${kind} are not supported`);
  }
}

/** Asks the store only for the size of a reference to a whole object. */
async function toBlobFile(source: BlobSource, snapshot: Snapshot, signal?: AbortSignal): Promise<BlobFile> {
  if (source instanceof StoredBytes) return new BlobFile(() => source);
  if (!("uri" in source)) throw new TypeError("Expected a blob that was read from a table");
  const { root, options } = snapshot.table;
  const { uri, position, size, baseId } = source;
  const locate = async (): Promise<{ folder: Folder; path: string }> => {
    if (baseId !== 0) return { folder: (await snapshot.base(baseId)).folder, path: uri };
    const folder = await findAllowed(uri, root, options);
    if (!folder) throw notAllowed(uri, root);
    return { folder, path: "" };
  };
  try {
    const whole = size === 0 ? await locate() : undefined;
    const length = whole
      ? (await whole.folder.readExisting(whole.path, { offset: 0, length: 1 }, { signal })).size - position
      : size;
    return new BlobFile(() => new StoredBytes(locate, position, Math.max(0, length)), uri);
  } catch (error) {
    signal?.throwIfAborted();
    // One reference that cannot be followed must not hide the other blobs, or its own URI.
    return new BlobFile(() => {
      throw error;
    }, uri);
  }
}

/** `path` names the fields from `field` down to a blob. */
export function blobFilesIn(
  column: Column,
  field: Field,
  path: readonly string[],
  snapshot: Snapshot,
  signal?: AbortSignal,
): Promise<(BlobFile | null)[]> {
  let [inner, type, live] = [column, field.type, column.validity];
  for (const name of path) {
    const place = childrenOf(type).findIndex((child) => child.name === name);
    [inner, type] = [asLayout(inner, "struct").children[place], childrenOf(type)[place].type];
    live = bothValid(live, inner.validity);
  }
  return mapLimited([...asLayout(inner, "blob").sources.entries()], MAX_REQUESTS_IN_FLIGHT, async ([row, source]) =>
    live?.[row] === 0 ? null : toBlobFile(source, snapshot, signal),
  );
}

/** Fetches the blobs of a batch, and gives it in pieces of bounded size. */
export async function* withFetchedBlobs(
  batch: Batch,
  fields: readonly Field[],
  snapshot: Snapshot,
  signal?: AbortSignal,
): AsyncGenerator<Batch> {
  if (!fields.some(holdsBlobs)) {
    yield batch;
    return;
  }
  const fetchAll = async (column: Column): Promise<Column> => {
    const values = await mapLimited(asLayout(column, "blob").sources, MAX_REQUESTS_IN_FLIGHT, async (source) => {
      if (source instanceof Uint8Array) return source;
      if (source instanceof StoredBytes || "uri" in source)
        return (await toBlobFile(source, snapshot, signal)).bytes({ signal });
      return readWhole(source, signal);
    });
    const bytes = concatBytes(values);
    return variableColumn(Int32Array.from(startsOf(values.map((value) => value.length))), bytes, column.validity);
  };
  for (let start = 0; start < batch.length; ) {
    const piece = sliceColumn(batch, start, start + rowsWithin(batch, start, 4096, BATCH_BYTES));
    const children: Column[] = [];
    for (const [i, field] of fields.entries())
      children.push(await mapFieldsInTurn(piece.children[i], field, isBlobField, fetchAll));
    yield structColumn(piece.length, children);
    start += piece.length;
  }
}
