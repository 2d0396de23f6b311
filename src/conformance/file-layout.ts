// Where the pages of a data file lie and how they are encoded, in one shape for all versions.
import { readUint } from "../base/bytes.js";
import { pb } from "../base/protobuf.js";
import type { OpenFile } from "../file/by-version.js";
import { Container, type StoredPage } from "../file/container.js";
import { LegacyReader } from "../file/legacy/reader.js";
import type { StoredFile } from "../file/stored-file.js";
import { decodePageLayout } from "../file/structural/reader.js";
import { ARRAY_ENCODING_URL } from "../file/v2_0/arrays.js";
import { decodeArrayEncoding } from "../file/v2_0/reader.js";
import { isRecord } from "../input/bad-value.js";

export interface PageInfo {
  /** Under a list in LEGACY and 2.0, these are items. */
  readonly rows: number;
  /** Of its first buffer. A page without any has that of the file's footer. */
  readonly offset: number;
  readonly bytes: number;
  /** The layout and the encodings in it, outermost first. */
  readonly encoding: string;
}

/** The members of encoding messages that only give a part its role. */
const ROLES = new Set(
  "values items offsets bytes indices validity fields buffer compression runLengths descriptors nullable noNulls general inner".split(
    " ",
  ),
);
const LEVELS = ["repetition", "definition"];

function encodingNames(message: unknown): string[] {
  if (Array.isArray(message)) return message.flatMap(encodingNames);
  if (!isRecord(message)) return [];
  return Object.entries(message).flatMap(([key, value]) => {
    if (key === "scheme")
      return typeof value === "string" ? value : value === pb.v2_1.Compression.Scheme.LZ4 ? "lz4" : "zstd";
    if (LEVELS.includes(key)) return "levels";
    if (key.startsWith("$") || (isRecord(value) ? "low" in value : !Array.isArray(value))) return [];
    const name =
      ROLES.has(key) || Array.isArray(value) ? [] : [key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)];
    return [...name, ...encodingNames(value)];
  });
}

function describePage(page: StoredPage, file: StoredFile): PageInfo {
  const message = page.encoding.typeUrl.endsWith(ARRAY_ENCODING_URL)
    ? decodeArrayEncoding(page)
    : decodePageLayout(page);
  const names = [...new Set(encodingNames(message))];
  return {
    rows: page.rows,
    offset: page.buffers[0]?.offset ?? file.size - 40,
    bytes: page.buffers.reduce((total, span) => total + span.size, 0),
    // Every encoding ends in flat values, which is worth saying only if there is nothing else.
    encoding: names
      .filter((name) => name !== "flat" || names.filter((other) => other !== "levels").length <= 2)
      .join(" "),
  };
}

/** The pages of each column. Those of a LEGACY file go by field id, from the lowest, so `fields` is needed for them. */
export async function pagesByColumn(
  { file, reader }: OpenFile,
  fields: ReadonlyMap<number, { logicalType?: string | null }>,
): Promise<PageInfo[][]> {
  if (!(reader instanceof LegacyReader)) {
    const container = await Container.open(file);
    const columns: PageInfo[][] = [];
    for (let i = 0; i < container.columnCount; i++)
      columns.push(container.column(i).pages.map((page) => describePage(page, file)));
    return columns;
  }
  const ids = [...fields.keys()];
  const lowest = ids.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const pages = ids.flatMap((id, column) => {
    const type = fields.get(id)?.logicalType ?? "";
    const encoding = /^(large_)?(string|binary)$|^json$/.test(type)
      ? "binary"
      : type.startsWith("dict")
        ? "dictionary"
        : "plain";
    return reader
      .pagesOf(id - lowest)
      .flatMap(({ position, length }) => (length > 0 ? [{ column, position, rows: length, encoding }] : []));
  });
  // LEGACY records no sizes. A page ends where the next starts, except that one of binaries starts before its position.
  const columns = ids.map((): PageInfo[] => []);
  let offset = 0;
  for (const [i, { column, position, rows, encoding }] of pages.sort((a, b) => a.position - b.position).entries()) {
    const next = pages[i + 1];
    const end =
      encoding === "binary"
        ? position + 8 * (rows + 1)
        : next?.encoding === "binary"
          ? await firstPosition(file, next.position)
          : (next?.position ?? reader.pageTablePosition);
    columns[column].push({ rows, offset, bytes: Math.max(0, end - offset), encoding });
    offset = end;
  }
  return columns;
}

async function firstPosition(file: StoredFile, positions: number): Promise<number> {
  return readUint(await file.fetcher()(positions, 8), 0, 8);
}
