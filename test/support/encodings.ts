// The encodings that native files must show, and the walk that finds them in a table's pages.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import * as arrow from "apache-arrow";
import { Container } from "../../src/file/container.js";
import { StoredFile } from "../../src/file/stored-file.js";
import { PAGE_LAYOUT_URL } from "../../src/file/structural/page.js";
import { decodePageLayout } from "../../src/file/structural/reader.js";
import { decodeArrayEncoding } from "../../src/file/v2_0/reader.js";
import "../../src/node.js";
import { pb } from "../../src/base/protobuf.js";
import { locate } from "../../src/store/locate.js";
import { range } from "./tables.js";

interface Suite {
  /** Its name in decoders.py. */
  suite: string;
  /** An old release of pylance, in place of the current one. */
  release?: string;
  env?: Record<string, string>;
  /** Each is a run of steps on the way from a page's encoding to one of its parts. */
  shows: string[];
  /** Tables in which the format makes one row cost a page, as it does for buffers that are compressed whole. */
  wholePages?: RegExp;
}

const STRUCTURAL = [
  ...[
    "flat",
    "variable",
    "fsst.values.variable",
    "inlineBitpacking",
    "rle",
    "packedStruct",
    "fixedSizeList.hasValidity",
  ]
    .concat("general.compression.zstd", "general.compression.lz4", "general.values.byteStreamSplit")
    .map((values) => `miniBlock.values.${values}`),
  ...["flat", "variable", "fsst", "fixedSizeList.hasValidity", "fixedSizeList.values.constant"]
    .concat("general.compression.zstd")
    .map((values) => `fullZip.values.${values}`),
  "miniBlock.repetition",
  "miniBlock.definition.inlineBitpacking",
  "miniBlock.definition.outOfLineBitpacking",
  "miniBlock.dictionary",
  "fullZip.repetitionBits",
  "fullZip.definitionBits",
  "constant",
];

export const SUITES: Suite[] = [
  { suite: "0.1", shows: ["legacy"] },
  {
    suite: "2.0",
    shows: [
      "noNulls",
      "someNulls",
      "allNulls",
      "fixedSizeList",
      "list",
      "struct",
      "binary",
      "dictionary",
      "fsst",
    ].concat("packedStruct", "flat.compression.zstd", "flat.compression.lz4"),
    wholePages: /^(zstd|lz4)/,
  },
  // A page of lists without any value has no index of its rows.
  { suite: "2.1", shows: STRUCTURAL, wholePages: /^null-lists/ },
  {
    suite: "2.2",
    shows: STRUCTURAL.concat(
      "miniBlock.largeChunks",
      "miniBlock.definition.rle",
      "miniBlock.dictionary.general",
      "fullZip.values.variablePackedStruct",
      "constant.inlineValue",
      "constant.repetition",
      "constant.definition",
    ),
  },
  { suite: "early", release: "0.12.1", shows: ["text.list"] },
  {
    suite: "early compressed",
    release: "0.12.1",
    env: { LANCE_PAGE_COMPRESSION: "zstd" },
    shows: ["someNulls.values.flat.compression.zstd"],
  },
  // The previews of version 2.1 had the pages of 2.0, with encodings that 2.0 itself never got.
  { suite: "preview", release: "0.16.1", shows: ["bitpacked", "bitpacked.signed", "fsst"] },
  { suite: "preview", release: "0.18.2", shows: ["fastLanes", "fixedSizeBinary", "fsst"] },
];

/** The path to every part of a message that is set. */
function pathsOf(message: object, prefix: string): string[] {
  return Object.entries(message).flatMap(([key, value]) => {
    if (key === "scheme") return `${prefix}${pb.v2_1.Compression.Scheme[value]?.toLowerCase() ?? value}.`;
    if (!value) return [];
    const path = `${prefix}${key}.`;
    return typeof value === "object" && !ArrayBuffer.isView(value) ? [path, ...pathsOf(value, path)] : path;
  });
}

export async function encodingsIn(uri: string, type: arrow.DataType) {
  const folder = await locate(join(uri, "data"), {});
  const paths: string[] = [];
  for (const name of readdirSync(join(uri, "data"))) {
    const file = (await StoredFile.open(folder, name)) as StoredFile;
    if (file.footerVersion === "0.2") return [".legacy."];
    const container = await Container.open(file);
    for (const page of range(container.columnCount).flatMap((index) => container.column(index).pages)) {
      const decode = page.encoding.typeUrl.endsWith(PAGE_LAYOUT_URL) ? decodePageLayout : decodeArrayEncoding;
      paths.push(...pathsOf(decode(page), arrow.DataType.isUtf8(type) ? ".text." : "."));
    }
  }
  return paths;
}
