// A page of blob descriptors of the first form. It wraps a page without levels: those of a null are in its position,
// as definition << 16 | repetition.

import { unsupported } from "../../base/errors.js";
import { validityOrNone, withValidity } from "../../column/column.js";
import type { Range } from "../../column/ranges.js";
import type { DataType, Field } from "../../schema/types.js";
import { nullMarksOf, withNullMarks } from "../blob/descriptors.js";
import type { FileAccess } from "../data-file.js";
import { fitToType } from "../leaf-values.js";
import { describeLayers, type Entries, Layer, type Layers } from "./layers.js";
import { encodePackedPage } from "./packed-page.js";
import type { PageContent, PageReader } from "./page.js";
import type { Shredded } from "./shred.js";

export class BlobPageReader implements PageReader {
  readonly expansionBytes = 0;

  constructor(
    readonly layers: Layers,
    private readonly descriptors: PageReader,
    private readonly type: DataType,
  ) {
    if (layers.maxRepetition > 0) throw unsupported("Lists of blobs of the first form are not supported");
  }

  async read(ranges: readonly Range[], access: FileAccess): Promise<Entries> {
    const values = fitToType((await this.descriptors.read(ranges, access)).values, this.type);
    const definition = Uint16Array.from(nullMarksOf(values), (mark) => mark >>> 16);
    // The marks decide, since the layers of a page may describe only one of the batches that went into it.
    return {
      values: withValidity(values, validityOrNone(Uint8Array.from(definition, (level) => (level ? 0 : 1)))),
      definition,
    };
  }
}

export function encodeBlobPage(
  { layers, definition, values }: Shredded,
  fields: readonly Field[],
  largeChunks: boolean,
): PageContent | undefined {
  const marked = withNullMarks(values, (row) => (definition?.[row] ?? 0) << 16);
  const inner = encodePackedPage(
    { layers: describeLayers([Layer.VALID_ITEM]), entryCount: values.length, values: marked },
    fields,
    largeChunks,
  );
  return inner && { ...inner, layout: { blob: { descriptors: inner.layout, layers: layers.kinds } } };
}
