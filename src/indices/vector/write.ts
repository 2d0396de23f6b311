// Writes a segment, from the rows of segments that have the same model and from rows that are new to it.
//
// The file must hold partition after partition, but rows come in the table's order. So they are sorted in runs that
// fit in memory, all runs but the last wait in files, and the runs are then read side by side.
import { bytesOf, concatBytes, MiB, typed } from "../../base/bytes.js";
import { idsIn } from "../../column/numbers.js";
import { startsOf } from "../../column/ranges.js";
import { indicesOf } from "../../column/select.js";
import { makeField, UINT64 } from "../../schema/types.js";
import { NO_ROW } from "../../table/fragment.js";
import type { OldSegment } from "../family.js";
import { packedBytes } from "../index-file.js";
import type { IndexRows, RowLookup } from "../segment.js";
import type { SegmentWriter } from "../segment-writer.js";
import { groupRows } from "./assign.js";
import {
  AUXILIARY_FILE,
  describeAuxiliary,
  describeMain,
  ID_FIELD,
  INDEX_FILE,
  type Model,
  type StoredModel,
} from "./model.js";
import { byteSizeOfPartition, columnsOf, type Partition, pickRows, readPartition, rowBytesOf } from "./partition.js";
import { usableVectors } from "./space.js";
import { partitioner } from "./train.js";

const RUN_BYTES = 48 * MiB;
/** Of all runs together, what is read at a time. */
const WINDOW_BYTES = 16 * MiB;

/** A segment whose rows are taken over as they are encoded. */
export interface KeptSegment extends OldSegment {
  readonly model: StoredModel;
}

/** Rows that are grouped by partition. */
interface Run {
  readonly lengths: readonly number[];
  /** Partitions that are asked for together share their requests. */
  read(partition: number): Promise<Partition>;
}

export function survivorsOf(partition: Partition, newIdOf: RowLookup): { kept: Partition; rows: Uint32Array } {
  const ids = partition.ids.map((id) => newIdOf(id));
  const rows = indicesOf(Uint8Array.from(ids, (id) => Number(id !== NO_ROW)));
  return { kept: rows.length === ids.length ? { ...partition, ids } : pickRows({ ...partition, ids }, rows), rows };
}

async function runOf({ segment, model, newIdOf }: KeptSegment): Promise<Run> {
  const read = (await segment.open(AUXILIARY_FILE)).reader();
  return {
    lengths: model.partitions.map(({ start, end }) => end - start),
    read: async (partition) => survivorsOf(await readPartition(read, model, partition), newIdOf).kept,
  };
}

/** Encoded rows, each with its partition, until they are sorted. */
class Unsorted {
  bytes = 0;
  private readonly pieces: (Partition & { readonly partitionOf: Uint32Array })[] = [];

  add(rows: Partition, partitionOf: Uint32Array): void {
    this.pieces.push({ ...rows, partitionOf });
    this.bytes += byteSizeOfPartition(rows);
  }

  sorted({ centroids, quantizer }: Model): Run {
    const join = (part: (piece: (typeof this.pieces)[number]) => ArrayBufferView): Uint8Array =>
      concatBytes(this.pieces.map((piece) => bytesOf(part(piece))));
    const all = {
      ids: typed(
        Float64Array,
        join(({ ids }) => ids),
      ),
      codes: quantizer.fields.map((_, i) => join(({ codes }) => codes[i])),
    };
    const { groups } = groupRows(
      typed(
        Uint32Array,
        join(({ partitionOf }) => partitionOf),
      ),
      centroids.length,
    );
    this.pieces.length = 0;
    this.bytes = 0;
    return { lengths: groups.map(({ length }) => length), read: async (partition) => pickRows(all, groups[partition]) };
  }
}

async function spill(out: SegmentWriter, name: string, model: Model, run: Run): Promise<Run> {
  const { lengths } = run;
  const fields = [ID_FIELD, ...model.quantizer.fields];
  const file = out.create(name, fields, { isPlain: true });
  for (const partition of lengths.keys()) await file.write(columnsOf(await run.read(partition), fields.slice(1)));
  await file.close();
  const [read, starts] = [(await out.readBack(name)).reader(), startsOf(lengths)];
  return {
    lengths,
    async read(partition) {
      const range = { start: starts[partition], end: starts[partition + 1] };
      const [ids, ...codes] = await read(
        fields.map((field) => field.name),
        [range],
      );
      return { ids: idsIn(ids), codes: codes.map(packedBytes) };
    },
  };
}

async function encodeRuns(out: SegmentWriter, model: Model, rows: IndexRows, spilled: string[]): Promise<Run[]> {
  let read = 0;
  const pause = (): Promise<void> => out.step("index", read / rows.count);
  const assign = await partitioner(model, pause);
  const [runs, unsorted]: [Run[], Unsorted] = [[], new Unsorted()];
  for await (const { ids, values } of rows.batches()) {
    if (unsorted.bytes >= RUN_BYTES) {
      spilled.push(`run-${runs.length}.tmp`);
      runs.push(await spill(out, spilled[runs.length], model, unsorted.sorted(model)));
    }
    const { vectors, rows: usable } = usableVectors(values, model);
    const partitionOf = await assign(vectors);
    const codes = await model.quantizer.encode(vectors, (row) => model.centroids[partitionOf[row]], pause);
    unsorted.add({ ids: Float64Array.from(usable, (row) => ids[row]), codes }, partitionOf);
    read += ids.length;
    await pause();
  }
  return [...runs, unsorted.sorted(model)];
}

export async function writeSegment(
  out: SegmentWriter,
  model: Model,
  kept: readonly KeptSegment[],
  rows: IndexRows,
): Promise<void> {
  const { fields } = model.quantizer;
  const spilled: string[] = [];
  const runs = [
    ...(await Promise.all(kept.map(runOf))),
    ...(rows.count > 0 ? await encodeRuns(out, model, rows, spilled) : []),
  ];
  const auxiliary = out.create(AUXILIARY_FILE, [ID_FIELD, ...fields], { isPlain: true });
  const lengths = model.centroids.map(() => 0);
  const pieces = [...lengths.keys()].flatMap((partition) =>
    runs.flatMap((run) => (run.lengths[partition] > 0 ? { partition, run } : [])),
  );
  for (let first = 0, next = 0; first < pieces.length; first = next) {
    for (let bytes = 0; next < pieces.length && bytes < WINDOW_BYTES; next++)
      bytes += pieces[next].run.lengths[pieces[next].partition] * rowBytesOf(fields);
    const window = pieces.slice(first, next);
    for (const [i, piece] of (await Promise.all(window.map(({ partition, run }) => run.read(partition)))).entries()) {
      await auxiliary.write(columnsOf(piece, fields));
      lengths[window[i].partition] += piece.ids.length;
    }
    await out.step("write", next / pieces.length);
  }
  describeAuxiliary(auxiliary, model, lengths);
  await auxiliary.close();
  for (const name of spilled) await out.discard(name);
  const main = out.create(INDEX_FILE, [makeField("__flat_marker", UINT64, false)]);
  describeMain(main, model);
  await main.close();
}
