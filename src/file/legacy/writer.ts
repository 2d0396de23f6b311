// Writes a LEGACY file:
//
//   row groups | page table | dictionaries | manifest with the schema | metadata | u64 position of metadata | trailer
//
// A row group has a page for each field but structs, depth first. A list's page is its n + 1 offsets. The page table
// has a u64 position and a u64 length for each field id from the lowest to the highest, and within it for each group.

import { bytesOf, MiB, uintBytes } from "../../base/bytes.js";
import { limitExceeded } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { encodeMessage, pb } from "../../base/protobuf.js";
import { asLayout, type Batch, byteSizeOf, type Column } from "../../column/column.js";
import { concatColumns, offsetWords, usedItems } from "../../column/concat.js";
import { sliceColumn } from "../../column/select.js";
import { metadataToWire } from "../../schema/messages.js";
import { type Field, flattenFields, type Schema } from "../../schema/types.js";
import type { FileWriter } from "../data-file.js";
import { packWide } from "../plain.js";
import type { FileSink } from "../sink.js";
import { encodeTrailer } from "../stored-file.js";
import { FOOTER_NUMBERS, LEGACY } from "../version.js";
import { encodeDictionaries, type GrowingDictionaries } from "./dictionaries.js";
import { encodeValues, type Page } from "./values.js";

/** A group of huge rows ends early, to bound memory and to stay within 32-bit offsets. */
const MAX_GROUP_BYTES = 32 * MiB;

export interface LegacyLayout {
  /** The most rows in a group. For a file that joins others in a fragment, the first row of each of their groups. */
  readonly groups: number | readonly number[];
  readonly dictionaries: GrowingDictionaries;
}

export class LegacyWriter implements FileWriter {
  bufferedBytes = 0;
  readonly heldBytes = 0;
  private pieces: Batch[] = [];
  private bufferedRows = 0;
  private readonly groupStarts = [0];
  private readonly pages = new Map<number, Page[]>();

  constructor(
    private readonly sink: FileSink,
    private readonly schema: Schema,
    private readonly layout: LegacyLayout,
  ) {
    for (const { id } of flattenFields(schema.fields)) this.pages.set(id, []);
  }

  async write(batch: Batch): Promise<void> {
    for (let start = 0; start < batch.length; ) {
      const { groups } = this.layout;
      const group = this.groupStarts.length - 1;
      const groupRows = typeof groups === "number" ? groups : groups[group + 1] - groups[group];
      const isHuge = (): boolean => typeof groups === "number" && this.bufferedBytes >= MAX_GROUP_BYTES;
      const piece = sliceColumn(batch, start, Math.min(batch.length, start + groupRows - this.bufferedRows));
      this.pieces.push(piece);
      this.bufferedRows += piece.length;
      this.bufferedBytes += byteSizeOf(piece);
      start += piece.length;
      if (this.bufferedRows === groupRows || isHuge()) await this.flush();
    }
  }

  async flush(): Promise<void> {
    if (this.bufferedRows === 0) return;
    const group = concatColumns(this.pieces);
    for (const [i, field] of this.schema.fields.entries()) this.writePages(field, group.children[i]);
    this.groupStarts.push(this.groupStarts[this.groupStarts.length - 1] + group.length);
    [this.pieces, this.bufferedRows, this.bufferedBytes] = [[], 0, 0];
    await this.sink.drain();
  }

  async finish(): Promise<{ fieldIds: number[]; columnIndices: number[] }> {
    await this.flush();
    const { sink, schema } = this;
    const fieldIds = [...this.pages.keys()].sort((a, b) => a - b);
    const groups = this.groupStarts.length - 1;
    // The table has entries even for the ids that no field has.
    const span = fieldIds[fieldIds.length - 1] - fieldIds[0] + 1;
    if (span - fieldIds.length > LIMITS.legacyIdGaps || 16 * groups * span > LIMITS.metadataBytes) {
      throw limitExceeded(`A LEGACY file cannot have ${groups} row groups for a range of ${span} field ids`);
    }
    const pageTable = packWide(2 * groups * span, (i) => {
      const page = this.pages.get(fieldIds[0] + Math.floor(i / 2 / groups))?.[Math.floor(i / 2) % groups];
      return (i % 2 === 0 ? page?.position : page?.length) ?? 0;
    });
    const pageTablePosition = sink.append([pageTable]).offset;
    const { bytes, fields } = encodeDictionaries(schema, this.layout.dictionaries.current, sink.position);
    sink.append([bytes.view()]);
    const appendMessage = (message: Uint8Array): number => sink.append([uintBytes(4, message.length), message]).offset;
    const manifest = {
      fields,
      schemaMetadata: metadataToWire(schema.metadata),
      dataFormat: { name: "lance", version: LEGACY },
    };
    const manifestPosition = appendMessage(encodeMessage(pb.Manifest, manifest));
    const metadata = { manifestPosition, pageTablePosition, batchOffsets: this.groupStarts };
    const metadataPosition = appendMessage(encodeMessage(pb.LegacyMetadata, metadata));
    sink.append([uintBytes(8, metadataPosition), encodeTrailer(FOOTER_NUMBERS[LEGACY])]);
    return { fieldIds, columnIndices: [] };
  }

  private writePages(field: Field, column: Column): void {
    const { type } = field;
    const { sink } = this;
    const pages = this.pages.get(field.id);
    if (type.kind === "struct") {
      for (const [i, child] of type.fields.entries()) this.writePages(child, asLayout(column, "struct").children[i]);
    } else if (type.kind === "list") {
      const list = asLayout(column, "list");
      const { offset } = sink.append([bytesOf(offsetWords(list.offsets, type.large))]);
      pages?.push({ position: offset, length: list.length + 1 });
      this.writePages(type.item, usedItems(list));
    } else {
      const { pieces, ...page } =
        type.kind === "dictionary"
          ? encodeValues(this.layout.dictionaries.keysOf(field, type, column), type.index, sink.position)
          : encodeValues(column, type, sink.position);
      sink.append(pieces);
      pages?.push(page);
    }
  }
}
