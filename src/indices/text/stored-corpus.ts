// A partition of a full-text index. Its documents and its dictionary are read whole, and each token's postings alone.

import { bytesOf, concatBytes, decodeUtf8, encodeUtf8, typed } from "../../base/bytes.js";
import { Shelf } from "../../base/cache.js";
import { corrupt, unsupported } from "../../base/errors.js";
import { Fst } from "../../codec/fst.js";
import { asLayout, type Column } from "../../column/column.js";
import { usedBytes, usedItems } from "../../column/concat.js";
import { idsIn } from "../../column/numbers.js";
import { sliceColumn } from "../../column/select.js";
import { stringReader } from "../../column/values.js";
import { inFile } from "../../file/stored-file.js";
import { listOf, makeField, STRING, UINT32 } from "../../schema/types.js";
import { type IndexFile, packedBytes, type ReadColumns } from "../index-file.js";
import type { Segment } from "../segment.js";
import { type Corpus, matches, type TokenMatcher, type TokenPostings } from "./corpus.js";
import { DOCS_FIELDS, INVERT_FIELDS, LARGE_BINARY, POSITION_FIELDS, partitionFile, TOKENS_FIELDS } from "./files.js";
import { decodeDocumentPositions, decodeSharedPositions } from "./positions.js";
import { decodePostings, type PostingFormat } from "./postings.js";

interface Contents {
  readonly ids: Float64Array;
  readonly lengths: Uint32Array;
  readonly tokenCount: number;
  /** Early releases wrote a row for each token. */
  readonly dictionary: Fst | ReadonlyMap<string, number>;
  readonly byteSize: number;
}

const CONTENTS = new Shelf<Contents>();
const POSTINGS = new Shelf<TokenPostings & { byteSize: number }>();

const numbersIn = (column: Column): Uint32Array => typed(Uint32Array, packedBytes(column));

function binariesIn(list: Column): Uint8Array[] {
  const { bytes, offsets, length } = asLayout(usedItems(asLayout(list, "list")), "variable");
  return Array.from({ length }, (_, i) => bytes.subarray(offsets[i], offsets[i + 1]));
}

function formatOf({ schema: { metadata } }: IndexFile): PostingFormat {
  const [blockSize, tail] = [
    metadata.get("posting_block_size") ?? "128",
    metadata.get("posting_tail_codec") ?? "fixed32_v1",
  ];
  const isKnown =
    Number(metadata.get("format_version") ?? 1) <= 3 &&
    ["128", "256"].includes(blockSize) &&
    ["fixed32_v1", "varint_delta_v1"].includes(tail) &&
    (metadata.get("positions_codec") ?? "packed_delta_v1") === "packed_delta_v1";
  if (!isKnown) throw unsupported("its postings are in a format that is not supported");
  return { blockSize: blockSize === "256" ? 256 : 128, hasVarintTail: tail === "varint_delta_v1" };
}

/** With blocks of 256, a score counts only the four highest bits of a length. */
function coarse(length: number): number {
  const dropped = Math.max(0, 28 - Math.clz32(length));
  return (length >>> dropped) << dropped;
}

async function readDictionary(file: IndexFile): Promise<Pick<Contents, "dictionary" | "byteSize">> {
  if (file.has(TOKENS_FIELDS[0].name)) {
    file.expectFields([TOKENS_FIELDS[0]]);
    const bytes = usedBytes(asLayout((await file.readAll([TOKENS_FIELDS[0].name]))[0], "variable"));
    return { dictionary: new Fst(bytes), byteSize: bytes.length };
  }
  file.expectTypes({ _token: STRING, _token_id: UINT32 });
  const [tokens, numbers] = await file.readAll(["_token", "_token_id"]);
  const tokenAt = stringReader(asLayout(tokens, "variable"));
  return {
    dictionary: new Map(Array.from(numbersIn(numbers), (number, row) => [tokenAt(row), number])),
    byteSize: 80 * tokens.length,
  };
}

async function readContents(segment: Segment, partition: number, invert: Promise<IndexFile>): Promise<Contents> {
  const [docs, tokens] = await Promise.all(
    (["docs", "tokens"] as const).map((part) => segment.openWhole(partitionFile(partition, part))),
  );
  const [[ids, stored], { dictionary, byteSize }] = await Promise.all([
    docs.checked(() => {
      docs.expectFields(DOCS_FIELDS);
      return docs.readAll(DOCS_FIELDS.map(({ name }) => name));
    }),
    tokens.checked(() => readDictionary(tokens)),
  ]);
  // The stated size is what bounds a walk through a damaged dictionary.
  if (dictionary.size > (await invert).rowCount)
    throw corrupt(
      `${segment.folder.describe(partitionFile(partition, "tokens"))} is damaged: it has more tokens than there are postings`,
    );
  const exact = numbersIn(stored);
  const lengths = formatOf(await invert).blockSize === 256 ? exact.map(coarse) : exact;
  let tokenCount = 0;
  for (let doc = 0; doc < exact.length; doc++) tokenCount += exact[doc];
  return { ids: idsIn(ids), lengths, tokenCount, dictionary, byteSize: byteSize + 12 * ids.length };
}

export class StoredCorpus implements Corpus {
  readonly ids: Float64Array;
  readonly lengths: Uint32Array;
  readonly tokenCount: number;

  private constructor(
    private readonly segment: Segment,
    private readonly partition: number,
    private readonly contents: Contents,
    readonly invert: IndexFile,
  ) {
    [this.ids, this.lengths, this.tokenCount] = [contents.ids, contents.lengths, contents.tokenCount];
  }

  static async open(segment: Segment, partition: number): Promise<StoredCorpus> {
    const invert = segment.open(partitionFile(partition, "invert"));
    const contents = segment.remember(CONTENTS, partition, () => readContents(segment, partition, invert));
    return new StoredCorpus(segment, partition, ...(await Promise.all([contents, invert])));
  }

  async postings(tokens: readonly string[], withPositions: boolean): Promise<(TokenPostings | undefined)[]> {
    const { dictionary } = this.contents;
    const numbers = await this.inDictionary(() =>
      tokens.map((token) => (dictionary instanceof Fst ? dictionary.get(encodeUtf8(token)) : dictionary.get(token))),
    );
    const read = this.invert.reader();
    return Promise.all(
      numbers.map((number) =>
        number === undefined
          ? undefined
          : this.segment.remember(POSTINGS, `${this.partition}/${number}/${withPositions}`, () =>
              this.read(read, number, withPositions),
            ),
      ),
    );
  }

  matching<State>(matcher: TokenMatcher<State>, limit: number): Promise<string[]> {
    const { dictionary } = this.contents;
    return this.inDictionary(() => {
      if (!(dictionary instanceof Fst))
        return [...dictionary.keys()].filter((token) => matches(matcher, encodeUtf8(token)));
      const found: string[] = [];
      const visit = (state: State, token: Uint8Array): boolean =>
        !matcher.accepts(state) || found.push(decodeUtf8(token)) < limit;
      dictionary.walk(matcher.start, matcher.step, visit);
      return found;
    });
  }

  read(read: ReadColumns, token: number, withPositions: boolean): Promise<TokenPostings & { byteSize: number }> {
    const { invert } = this;
    return invert.checked(async () => {
      const format = formatOf(invert);
      const isShared = invert.has(POSITION_FIELDS[0].name);
      const positionFields = isShared ? POSITION_FIELDS : [makeField("_position", listOf(listOf(LARGE_BINARY)))];
      const fields = [INVERT_FIELDS[0], INVERT_FIELDS[2], ...(withPositions ? positionFields : [])];
      invert.expectFields(fields);
      const [blocks, count, stream, offsets] = await read(
        fields.map(({ name }) => name),
        [{ start: token, end: token + 1 }],
      );
      const [length] = numbersIn(count);
      if (length > this.ids.length) throw corrupt("a token has more documents than its partition");
      const { docs, frequencies } = decodePostings(binariesIn(blocks), length, format);
      if (length > 0 && docs[length - 1] >= this.ids.length)
        throw corrupt("a token is in a document that does not exist");
      const positions = !withPositions
        ? undefined
        : isShared
          ? decodeSharedPositions(
              usedBytes(asLayout(stream, "variable")),
              numbersIn(usedItems(asLayout(offsets, "list"))),
              frequencies,
              format.blockSize,
            )
          : positionsByDocument(usedItems(asLayout(stream, "list")), frequencies);
      return { docs, frequencies, positions, byteSize: 8 * length + (positions?.byteLength ?? 0) };
    });
  }

  private inDictionary<T>(work: () => T): Promise<T> {
    return inFile(this.segment.folder, partitionFile(this.partition, "tokens"), async () => work());
  }
}

function positionsByDocument(lists: Column, frequencies: Uint32Array): Uint32Array {
  const pieces = Array.from({ length: lists.length }, (_, doc) =>
    decodeDocumentPositions(binariesIn(sliceColumn(lists, doc, doc + 1))),
  );
  if (pieces.length !== frequencies.length || pieces.some(({ length }, doc) => length !== frequencies[doc]))
    throw corrupt("the positions of a token do not match its frequencies");
  return typed(Uint32Array, concatBytes(pieces.map(bytesOf)));
}
