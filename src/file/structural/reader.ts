// Reads files of version 2.1 and 2.2.

import { corrupt, unsupported } from "../../base/errors.js";
import { choiceOf, decodeMessage, pb } from "../../base/protobuf.js";
import { blankColumn, type Column } from "../../column/column.js";
import { concatColumns } from "../../column/concat.js";
import type { ColumnPart } from "../../column/merge-fields.js";
import { countIn, type Range, scaleRanges } from "../../column/ranges.js";
import { type DataType, type Field, flattenFields, packedWidthOf } from "../../schema/types.js";
import { type Container, pagesFor, type StoredPage } from "../container.js";
import type { ColumnIndices, Extents, FileAccess, FileReader } from "../data-file.js";
import { fitToType } from "../leaf-values.js";
import { assemble } from "./assemble.js";
import { BlobPageReader } from "./blob-page.js";
import { ConstantReader } from "./constant-page.js";
import { FullZipReader } from "./full-zip-reader.js";
import { describeLayers } from "./layers.js";
import { isEmptyStruct, type LeafPath, leafPaths } from "./leaf-path.js";
import { MiniBlockReader } from "./mini-block-reader.js";
import { PAGE_LAYOUT_URL, type PageReader } from "./page.js";

export class StructuralReader implements FileReader {
  private readonly pageReaders = new Map<StoredPage, PageReader>();

  constructor(private readonly container: Container) {}

  get byteSize(): number {
    return this.container.byteSize;
  }

  rowCount(): Promise<number> {
    return this.container.rowCount();
  }

  read(field: Field, columns: ColumnIndices, ranges: readonly Range[], access: FileAccess): Promise<ColumnPart[]> {
    return Promise.all(
      storedLeaves(field, columns).map(async ({ path, index }) => ({
        field: path.root,
        // The page of a struct without fields says nothing, not even about the structs around it.
        column: isEmptyStruct(path.leaf)
          ? blankColumn(path.root.type, countIn(ranges))
          : await this.readLeaf(path, index, ranges, access),
      })),
    );
  }

  extents(field: Field, columns: ColumnIndices): Extents[] {
    return storedLeaves(field, columns).map(({ path, index }) => {
      const { pages, starts } = this.container.column(index);
      const bytes = pages.map((page) => {
        const stored = page.buffers.reduce((total, span) => total + span.size, 0);
        const expanded = stored + this.pageReader(page, path.leaf.type).expansionBytes;
        return Math.max(expanded, page.rows * (packedWidthOf(path.leaf.type) ?? 0));
      });
      return { starts: starts.map((start) => Math.ceil(start / path.rowFactor)), bytes };
    });
  }

  private async readLeaf(path: LeafPath, index: number, ranges: readonly Range[], access: FileAccess): Promise<Column> {
    const column = this.container.column(index);
    const pieces = pagesFor(column, scaleRanges(ranges, path.rowFactor)).map(async (wanted) => {
      const reader = this.pageReader(column.pages[wanted.part], path.leaf.type);
      const entries = await reader.read(wanted.ranges, access);
      return assemble(path, reader.layers, { ...entries, values: fitToType(entries.values, path.leaf.type) });
    });
    return concatColumns(await Promise.all(pieces));
  }

  private pageReader(page: StoredPage, type: DataType): PageReader {
    const reader = this.pageReaders.get(page) ?? openPage(decodePageLayout(page), page, type);
    this.pageReaders.set(page, reader);
    return reader;
  }
}

function storedLeaves(field: Field, columns: ColumnIndices): { path: LeafPath; index: number }[] {
  const isWhole = (nested: Field): boolean =>
    columns.has(nested.id) && flattenFields([nested]).every((inside) => inside === nested || !columns.has(inside.id));
  return leafPaths(field, isWhole).flatMap((path) => {
    const index = columns.get(path.leaf.id);
    return index === undefined ? [] : [{ path, index }];
  });
}

export function decodePageLayout({ encoding }: StoredPage): pb.v2_1.PageLayout.$Properties {
  if (encoding.typeUrl.endsWith("/lance.encodings.PageLayout")) {
    throw unsupported(
      "Files from the previews of version 2.1 are not supported. Rewrite the table with the release that made it",
    );
  }
  if (!encoding.typeUrl.endsWith(PAGE_LAYOUT_URL)) throw corrupt(`a page is described by ${encoding.typeUrl}`);
  return decodeMessage(pb.v2_1.PageLayout, encoding.value, "the layout of a page");
}

function openPage(layout: pb.v2_1.PageLayout.$Properties, page: StoredPage, type: DataType): PageReader {
  if (layout.miniBlock) return new MiniBlockReader(layout.miniBlock, page);
  if (layout.fullZip) return new FullZipReader(layout.fullZip, page);
  if (layout.blob?.descriptors && !layout.blob.descriptors.blob) {
    return new BlobPageReader(
      describeLayers(layout.blob.layers ?? []),
      openPage(layout.blob.descriptors, page, type),
      type,
    );
  }
  if (layout.constant) return new ConstantReader(layout.constant, page, type);
  throw unsupported(`The page layout ${choiceOf(layout)} is not supported`);
}
