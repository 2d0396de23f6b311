// Bytes to text, in whichever encoding the file was saved.
import { concatBytes, EMPTY_BYTES } from "../../base/bytes.js";
import { invalidInput, type LanceError } from "../../base/errors.js";
import type { ByteInput } from "../byte-input.js";
import { countLineBreaks, errorAt, type Warn } from "./place.js";

const BYTE_ORDER_MARKS: readonly [start: string, encoding: string][] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

const OTHER_FORMATS: readonly [start: string, advice: string][] = [
  ["PK\x03\x04", "is a workbook or a zip archive. Save it as CSV, or unpack it"],
  ["\xd0\xcf\x11\xe0", "is an Excel workbook. Save it as CSV"],
  ["\x1f\x8b", "is compressed with gzip. Unpack it first"],
  ["\x28\xb5\x2f\xfd", "is compressed with Zstandard. Unpack it first"],
  ["PAR1\x15", "is a Parquet file, not text"],
  ["ARROW1\0", "is an Arrow file, not text"],
  ["\xff\xfe\0\0", "is in UTF-32. Save it as UTF-8"],
  ["\0\0\xfe\xff", "is in UTF-32. Save it as UTF-8"],
];

/** The text of an input, in chunks that never split a character. A byte-order mark is left out. */
export async function* decodeText(input: ByteInput, label?: string, warn: Warn = () => {}): AsyncGenerator<string> {
  const head = String.fromCharCode(...(await input.read(0, 16)));
  const other = OTHER_FORMATS.find(([start]) => head.startsWith(start));
  if (other) throw invalidInput(`${input.name} ${other[1]}`);
  const marked = BYTE_ORDER_MARKS.find(([start]) => head.startsWith(start))?.[1];
  const encoding = marked ?? label ?? unmarkedUtf16(head);
  yield* encoding ? decodeAs(input, encoding) : decodeUnmarked(input, warn);
}

/** Latin letters in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(head: string): string | undefined {
  if (/^(?:[^\0]\0){2}/.test(head)) return "utf-16le";
  return /^(?:\0[^\0]){2}/.test(head) ? "utf-16be" : undefined;
}

async function* decodeAs(input: ByteInput, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let offset = 0;
  for await (const chunk of withEmptyLast(input.stream())) {
    const text = tryDecode(decoder, chunk, chunk.length > 0);
    if (text === undefined) throw await undecodable(input, encoding, offset);
    offset += chunk.length;
    yield text;
  }
}

/** UTF-8 and Windows-1252 agree on ASCII, so the first chunk with other bytes decides between them. */
async function* decodeUnmarked(input: ByteInput, warn: Warn): AsyncGenerator<string> {
  const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let western: TextDecoder | undefined;
  let isUtf8 = false;
  let offset = 0;
  let rest = EMPTY_BYTES;
  for await (const chunk of withEmptyLast(input.stream())) {
    const joined = rest.length > 0 ? concatBytes([rest, chunk]) : chunk;
    const bytes = joined.subarray(0, offset + joined.length < input.size ? lastCharacterStart(joined) : joined.length);
    rest = joined.subarray(bytes.length);
    let text = western ? undefined : tryDecode(utf8, bytes, false);
    if (text === undefined) {
      if (isUtf8 || !looksWestern(bytes)) throw await undecodable(input, "utf-8", western ? 0 : offset);
      if (!western) warn(`${input.name} is not UTF-8, so it is read as Windows-1252. If that is wrong, set --encoding`);
      western ??= new TextDecoder("windows-1252");
      // Unless it streams, Node 20 reads this encoding as Latin-1, which has no € and no curly quotes.
      text = western.decode(bytes, { stream: true });
    }
    isUtf8 ||= text.length !== bytes.length;
    offset += bytes.length;
    yield text;
  }
}

async function* withEmptyLast(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* chunks;
  yield EMPTY_BYTES;
}

function tryDecode(decoder: TextDecoder, bytes: Uint8Array, stream: boolean): string | undefined {
  try {
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** Where a UTF-8 character that may go on in the next chunk starts, or else the end. */
function lastCharacterStart(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= bytes.length - 3 && bytes[at] >= 0x80; at--) if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}

/** Western text has its accents one or two at a time. Damaged UTF-8 and other scripts look different. */
function looksWestern(bytes: Uint8Array): boolean {
  let westernRuns = 0;
  let otherRuns = 0;
  for (let at = 0; at < bytes.length; at++) {
    const start = at;
    while (bytes[at] >= 0x80) at++;
    if (at === start) continue;
    const isUtf8Character = at - start > 1 && bytes[start] >= 0xc2 && bytes[start + 1] < 0xc0;
    if (isUtf8Character || at - start > 3) otherRuns++;
    else westernRuns++;
  }
  return otherRuns <= westernRuns / 4;
}

/** Reads the input again to find the line of the first bad byte from `offset` on. */
async function undecodable(input: ByteInput, encoding: string, offset: number): Promise<LanceError> {
  const decoder = new TextDecoder(encoding);
  let line = 1;
  let end = 0;
  let endedInReturn = false;
  for await (const chunk of input.stream()) {
    const text = decoder.decode(chunk, { stream: true });
    end += chunk.length;
    const bad = end > offset ? text.indexOf("\ufffd") : -1;
    line += countLineBreaks(bad < 0 ? text : text.slice(0, bad)) - Number(endedInReturn && text.startsWith("\n"));
    endedInReturn = text.endsWith("\r");
    if (bad >= 0) break;
  }
  const advice = "Name the file's encoding with --encoding, or repair it if it mixes encodings";
  return errorAt({ file: input.name, line }, `the text is not valid ${decoder.encoding.toUpperCase()}. ${advice}`);
}
