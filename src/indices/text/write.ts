// Writes a full-text segment. Rows are inverted in memory, and each time that is full it becomes a partition.
import { ByteBuffer, compareBytes, encodeUtf8, MiB, totalLength } from "../../base/bytes.js";
import { encodeFst } from "../../codec/fst-writer.js";
import { encodeRoaring } from "../../codec/roaring.js";
import { type Column, listColumn, variableColumn } from "../../column/column.js";
import { sliceColumn } from "../../column/select.js";
import { BINARY, makeField } from "../../schema/types.js";
import { binaryColumn, idColumn, numberColumn } from "../index-file.js";
import type { IndexRows } from "../segment.js";
import type { SegmentWriter } from "../segment-writer.js";
import { inverseFrequency, saturated, type TokenPostings } from "./corpus.js";
import { DOCS_FIELDS, INVERT_FIELDS, METADATA_FILE, POSITION_FIELDS, partitionFile, TOKENS_FIELDS } from "./files.js";
import { type Inverted, Inverter } from "./inverter.js";
import { encodeSharedPositions } from "./positions.js";
import { encodePostings, WRITTEN_BLOCK_SIZE } from "./postings.js";
import { formatKeys, type TextSettings } from "./settings.js";
import { Tokenizer } from "./tokenizer.js";
import { settingsToParams } from "./tokenizer-settings.js";

/** Of a partition. Each occurrence takes 8 bytes of memory, or 16 with its position. */
const MAX_OCCURRENCES = 12_000_000;
const MAX_TOKENS = 1_000_000;
const ROWS_PER_STEP = 2048;
const BATCH_BYTES = 2 * MiB;

/** The rows of some tokens in the file of postings. */
class PostingRows {
  readonly blocks = new ByteBuffer();
  private readonly stream = new ByteBuffer();
  private readonly blockEnds = [0];
  private readonly tokenEnds = [0];
  private readonly streamEnds = [0];
  private readonly blockOffsets: number[] = [];
  private readonly maxScores: number[] = [];
  private readonly lengths: number[] = [];

  constructor(private readonly corpus: Inverted) {}

  add({ docs, frequencies, positions }: TokenPostings): void {
    const { lengths, tokenCount } = this.corpus;
    // A little high, so that rounding never lets the native engine skip a block that it needs.
    const weight = 1.000001 * inverseFrequency(lengths.length, docs.length);
    const maxima: number[] = [];
    let highest = 0;
    for (let start = 0; start < docs.length; start += WRITTEN_BLOCK_SIZE) {
      let own = 0;
      for (let i = start; i < docs.length && i < start + WRITTEN_BLOCK_SIZE; i++)
        own = Math.max(own, weight * saturated(frequencies[i], lengths[docs[i]], tokenCount / lengths.length));
      maxima.push(own);
      highest = Math.max(highest, own);
    }
    encodePostings(docs, frequencies, maxima, this.blocks, () => this.blockEnds.push(this.blocks.length));
    this.tokenEnds.push(this.blockEnds.length - 1);
    this.maxScores.push(highest);
    this.lengths.push(docs.length);
    if (!positions) return;
    for (const offset of encodeSharedPositions(positions, frequencies, this.stream)) this.blockOffsets.push(offset);
    this.streamEnds.push(this.stream.length);
  }

  toColumns(): Column[] {
    const tokenEnds = Int32Array.from(this.tokenEnds);
    const columns = [
      listColumn(tokenEnds, variableColumn(Int32Array.from(this.blockEnds), this.blocks.view())),
      numberColumn(Float32Array.from(this.maxScores)),
      numberColumn(Uint32Array.from(this.lengths)),
    ];
    if (this.streamEnds.length === 1) return columns;
    const stream = variableColumn(Int32Array.from(this.streamEnds), this.stream.view());
    return [...columns, stream, listColumn(tokenEnds, numberColumn(Uint32Array.from(this.blockOffsets)))];
  }
}

async function writePartition(
  out: SegmentWriter,
  partition: number,
  corpus: Inverted,
  settings: TextSettings,
  pause: () => Promise<void>,
): Promise<void> {
  const docs = out.create(partitionFile(partition, "docs"), DOCS_FIELDS);
  docs.metadata.set("total_tokens", String(corpus.tokenCount));
  await docs.write([idColumn(corpus.ids), numberColumn(corpus.lengths)]);
  await docs.close();

  const sorted = Array.from(corpus.tokens, ([token, number]) => ({ bytes: encodeUtf8(token), number })).sort((a, b) =>
    compareBytes(a.bytes, b.bytes),
  );
  const keys = sorted.map(({ bytes }) => bytes);
  const tokens = out.create(partitionFile(partition, "tokens"), TOKENS_FIELDS, { isPlain: true });
  await tokens.write([
    binaryColumn([encodeFst(keys)]),
    numberColumn(Uint32Array.of(keys.length)),
    idColumn([totalLength(keys)]),
  ]);
  await tokens.close();

  const fields = [...INVERT_FIELDS, ...(settings.hasPositions ? POSITION_FIELDS : [])];
  const invert = out.create(partitionFile(partition, "invert"), fields, { isPlain: true });
  for (const [key, value] of formatKeys(settings)) invert.metadata.set(key, value);
  for (let next = 0; next < sorted.length; ) {
    const rows = new PostingRows(corpus);
    while (next < sorted.length && rows.blocks.length < BATCH_BYTES) rows.add(corpus.postingsOf(sorted[next++].number));
    await invert.write(rows.toColumns());
    await pause();
  }
  await invert.close();
}

export async function writeTextSegment(out: SegmentWriter, settings: TextSettings, rows: IndexRows): Promise<void> {
  const tokenizer = new Tokenizer(settings.tokenizer);
  const partitions: number[] = [];
  let [inverter, read] = [new Inverter(tokenizer, settings.hasPositions), 0];
  const pause = (): Promise<void> => out.step("index", read / (rows.count || 1));
  const flush = async (): Promise<void> => {
    if (inverter.occurrenceCount === 0) return;
    const corpus = inverter.finish();
    inverter = new Inverter(tokenizer, settings.hasPositions);
    await writePartition(out, partitions.push(partitions.length) - 1, corpus, settings, pause);
  };
  for await (const { ids, values } of rows.batches()) {
    for (let start = 0; start < ids.length; start += ROWS_PER_STEP) {
      const end = Math.min(ids.length, start + ROWS_PER_STEP);
      inverter.add(ids.subarray(start, end), sliceColumn(values, start, end));
      read += end - start;
      if (inverter.occurrenceCount >= MAX_OCCURRENCES || inverter.distinctCount >= MAX_TOKENS) await flush();
      await pause();
    }
  }
  await flush();

  const file = out.create(METADATA_FILE, [makeField("deleted_fragments", BINARY, false)]);
  const params = JSON.stringify(settingsToParams(settings.tokenizer, settings.hasPositions));
  for (const [key, value] of formatKeys(settings)) file.metadata.set(key, value);
  file.metadata.set("params", params).set("partitions", JSON.stringify(partitions)).set("token_set_format", "fst");
  await file.write([binaryColumn([encodeRoaring(new Uint32Array())])]);
  await file.close();
}
