// Encodes the columns of version 2.1 and 2.2, choosing a layout for each page.

import { totalLength } from "../../base/bytes.js";
import { limitExceeded } from "../../base/errors.js";
import { encodeMessage, pb } from "../../base/protobuf.js";
import { type Column, withValidity } from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import {
  buildDictionary,
  type Dictionary,
  indexCapacity,
  indexColumn,
  isConstant,
  type ScalarColumn,
} from "../../column/dictionary.js";
import { sliceColumn } from "../../column/select.js";
import { isDescriptor, isRangeDescriptor } from "../../schema/blob.js";
import {
  childrenOf,
  type Field,
  hasLargeOffsets,
  hasNarrowKeys,
  innermostType,
  isPackedStruct,
  packedWidthOf,
} from "../../schema/types.js";
import { AS_GIVEN, HeldKeys, type Resolve } from "../held-keys.js";
import { hintsOf } from "../hints.js";
import type { ColumnEncoder, EncodedPage } from "../paged-writer.js";
import type { FileVersion } from "../version.js";
import { encodeBlobPage } from "./blob-page.js";
import {
  chooseChunkCodec,
  chooseZippedVariable,
  encodeDictionary,
  type LeafTraits,
  tryDictionary,
} from "./choose-encoding.js";
import { encodeConstantPage, encodeNullPage } from "./constant-page.js";
import { encodeFullZip, zipFixedWidth } from "./full-zip-writer.js";
import { Layer } from "./layers.js";
import { isEmptyStruct, type LeafPath, leafPaths } from "./leaf-path.js";
import { encodeMiniBlock } from "./mini-block-writer.js";
import { encodePackedPage } from "./packed-page.js";
import { PAGE_LAYOUT_URL, type PageContent } from "./page.js";
import { pruneToLeaf, type Shredded, shred } from "./shred.js";

/** Values from this size on are zipped with their levels, not gathered in chunks. */
const FULL_ZIP_BYTES = 256;

export function structuralEncoders(field: Field, version: FileVersion): ColumnEncoder[] {
  return leafPaths(field, isPackedStruct).map((path) => {
    const { id, type } = path.leaf;
    const encoder = new LeafEncoder(path, version === "2.2");
    if (!hasNarrowKeys(type)) return encoder;
    const select = (piece: Column): Column => pruneToLeaf(piece, path.turns);
    return new HeldKeys(id, type, select, (keys, resolve) => encoder.encodeRows(keys, resolve));
  });
}

class LeafEncoder implements ColumnEncoder {
  readonly fieldId: number;
  private readonly traits: LeafTraits;

  constructor(
    private readonly path: LeafPath,
    /** Version 2.2 adds constant values, large chunks, and more uses of dictionaries and compression. */
    private readonly isV22: boolean,
  ) {
    this.fieldId = path.leaf.id;
    const type = innermostType(path.leaf.type);
    const isLarge = hasLargeOffsets(type);
    this.traits = { isBool: type.kind === "bool", isText: type.kind === "string", isLarge, ...hintsOf(path.fields) };
  }

  encode(pieces: readonly Column[]): EncodedPage[] {
    const pruned = pieces.map((piece) => pruneToLeaf(piece, this.path.turns));
    const uncopied = this.zipWithoutCopying(pruned);
    return uncopied ? [this.toPage(uncopied, totalLength(pieces))] : this.encodeRows(concatColumns(pruned));
  }

  /** Vectors without nulls are stored as they lie in memory, so their pieces need not be joined first. */
  private zipWithoutCopying(pieces: readonly Column[]): PageContent | undefined {
    const isPlain = (piece: Column): boolean =>
      !piece.validity && (piece.layout !== "fixedList" || isPlain(piece.items));
    const { leaf, turns } = this.path;
    if (
      turns.length > 0 ||
      leaf.type.kind !== "fixedList" ||
      !this.prefersFullZip(pieces[0]) ||
      !pieces.every(isPlain)
    ) {
      return undefined;
    }
    const count = totalLength(pieces);
    const { layout } = encodeFullZip(shred(pieces[0], this.path), zipFixedWidth(pieces[0]));
    return {
      layout: { fullZip: { ...layout.fullZip, levelCount: count, valueCount: count } },
      buffers: [pieces.map((piece) => zipFixedWidth(piece).values.bytes)],
    };
  }

  /** Rows that no layout can hold at once go into several pages. */
  encodeRows(column: Column, resolve = AS_GIVEN): EncodedPage[] {
    const content = this.encodeEntries(shred(column, this.path), resolve);
    if (content) return [this.toPage(content, column.length)];
    if (column.length === 1) {
      const name = this.path.fields.map((field) => field.name).join(".");
      throw limitExceeded(`One row of column "${name}" is more than a page of its type can hold`);
    }
    const half = Math.ceil(column.length / 2);
    return [sliceColumn(column, 0, half), sliceColumn(column, half, column.length)].flatMap((part) =>
      this.encodeRows(part, resolve),
    );
  }

  private encodeEntries(entries: Shredded, resolve: Resolve): PageContent | undefined {
    const { traits, isV22 } = this;
    const { values } = entries;
    const { type } = this.path.leaf;
    if (isEmptyStruct(this.path.leaf)) return { layout: { constant: { layers: [Layer.NULLABLE_ITEM] } }, buffers: [] };
    if (isRangeDescriptor(this.path.leaf)) return encodeBlobPage(entries, childrenOf(type), isV22);
    if (isDescriptor(this.path.leaf) && values.length > 0) return encodePackedPage(entries, childrenOf(type), isV22);
    // From a null page the native engine makes null values, which a required field cannot have even under a null.
    const isAllNull = this.path.leaf.nullable && values.validity?.includes(1) === false;
    if (values.length === 0 || isAllNull) return encodeNullPage(entries, isV22);
    if (type.kind === "struct") return encodePackedPage(entries, type.fields, isV22);

    if (values.layout === "fixed" || values.layout === "variable") {
      if (type.kind === "dictionary") {
        const dictionary = buildDictionary(withAnyValue(values), indexCapacity(type.index));
        if (!dictionary) return undefined;
        const resolved = { ...dictionary, values: resolve(dictionary.values) };
        return this.encodeWithDictionary(entries, resolved, type.index.bits / 8);
      }
      const compact = traits.layout === undefined && this.encodeRepeats(entries, values);
      if (compact) return compact;
    }
    const miniBlock = !this.prefersFullZip(values) && encodeMiniBlock(entries, chooseChunkCodec(values, traits), isV22);
    if (miniBlock || traits.isBool) return miniBlock || undefined;
    return encodeFullZip(
      entries,
      values.layout === "variable" ? chooseZippedVariable(values, traits) : zipFixedWidth(values),
    );
  }

  private encodeRepeats(entries: Shredded, values: ScalarColumn): PageContent | undefined {
    const { traits, isV22 } = this;
    const hasLevels = entries.repetition || entries.definition;
    if (isV22 && !hasLevels && traits.compression !== "none" && isConstant(values)) {
      return encodeConstantPage(entries.layers, values, traits.isLarge);
    }
    const isSuited = values.layout === "variable" || values.width === 16 || (values.width === 8 && isV22);
    const dictionary = isSuited && tryDictionary(withAnyValue(values), traits);
    return dictionary ? this.encodeWithDictionary(entries, dictionary, 4) : undefined;
  }

  private encodeWithDictionary(
    entries: Shredded,
    { indices, values }: Dictionary,
    width: number,
  ): PageContent | undefined {
    const codec = chooseChunkCodec(indexColumn(indices, width), { ...this.traits, isBool: false });
    return encodeMiniBlock(entries, codec, this.isV22, encodeDictionary(values, this.traits, this.isV22));
  }

  private prefersFullZip(values: Column): boolean {
    if (this.traits.isBool) return false;
    if (this.traits.layout) return this.traits.layout === "fullzip";
    if (values.layout !== "variable") return (packedWidthOf(this.path.leaf.type) ?? 0) >= FULL_ZIP_BYTES;
    const { offsets, length } = values;
    for (let i = 0; i < length; i++) if (offsets[i + 1] - offsets[i] >= FULL_ZIP_BYTES) return true;
    return false;
  }

  private toPage({ layout, buffers }: PageContent, rows: number): EncodedPage {
    const encoding = { typeUrl: PAGE_LAYOUT_URL, value: encodeMessage(pb.v2_1.PageLayout, layout) };
    return { rows: rows * this.path.rowFactor, buffers, encoding };
  }
}

/** Every index needs a value to point to, also when all rows lie under nulls. */
function withAnyValue(values: ScalarColumn): ScalarColumn {
  return values.validity?.includes(1) === false ? withValidity(values, undefined) : values;
}
