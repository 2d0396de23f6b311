// What the readers and writers of all page layouts have in common.

import type { pb } from "../../base/protobuf.js";
import type { Range } from "../../column/ranges.js";
import type { FileAccess } from "../data-file.js";
import type { Entries, Layers } from "./layers.js";

export const PAGE_LAYOUT_URL = "/lance.encodings21.PageLayout";

export interface PageReader {
  readonly layers: Layers;
  /** About how much the values grow when they are expanded, beyond the size of the page's buffers. */
  readonly expansionBytes: number;
  read(ranges: readonly Range[], access: FileAccess): Promise<Entries>;
}

export interface PageContent {
  readonly layout: pb.v2_1.PageLayout.$Properties;
  /** Each buffer, in pieces. */
  readonly buffers: readonly (readonly Uint8Array[])[];
}
