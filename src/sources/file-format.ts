// Which reader a file needs.
import { looksLikeArrow } from "./arrow/messages.js";
import type { ByteInput } from "./byte-input.js";
import { looksLikeParquet } from "./parquet/footer.js";

export type FileFormat = "csv" | "tsv" | "json" | "parquet" | "arrow";

const EXTENSIONS: readonly [FileFormat, RegExp][] = [
  ["csv", /\.csv$/i],
  ["tsv", /\.(?:tsv|tab)$/i],
  ["json", /\.(?:json|jsonl|ndjson)$/i],
  ["parquet", /\.(?:parquet|parq|pq)$/i],
  ["arrow", /\.(?:arrow|arrows|feather|ipc)$/i],
];

const HEAD_BYTES = 4096;
/** After a byte-order mark, an object or an array of objects. A header such as `[id],name` is neither. */
const JSON_START = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(?:\{\s*["}]|\[\s*[{\]])/;

/** The signature of a binary format counts most, then the extension, and last the look of the text. */
export async function detectFormat(input: ByteInput): Promise<FileFormat> {
  const head = await input.read(0, HEAD_BYTES);
  if (looksLikeParquet(head, await input.read(input.size - 4, input.size))) return "parquet";
  if (looksLikeArrow(head)) return "arrow";
  const named = EXTENSIONS.find(([, extension]) => extension.test(input.name));
  if (named) return named[0];
  // Without its zeros, the start of UTF-16 reads like UTF-8.
  return JSON_START.test(String.fromCharCode(...head.filter((byte) => byte !== 0))) ? "json" : "csv";
}
