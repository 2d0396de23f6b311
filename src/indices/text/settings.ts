// What a full-text segment says of itself.
import { awaitedLater } from "../../base/async.js";
import { Shelf } from "../../base/cache.js";
import { corrupt, hasCode, unsupported } from "../../base/errors.js";
import { decodeMessage, encodeMessage, pb } from "../../base/protobuf.js";
import type { IndexEntry } from "../../table/index-entries.js";
import type { Segment } from "../segment.js";
import type { SegmentKind } from "../segment-writer.js";
import { parseList, StoredJson } from "../stored-json.js";
import { METADATA_FILE } from "./files.js";
import { WRITTEN_BLOCK_SIZE } from "./postings.js";
import { settingsFromParams, type TokenizerSettings } from "./tokenizer-settings.js";

const WRITTEN_FORMAT = 2;
const LAST_VERSION = 3;
/** With up to this many files, all are opened together with the one that lists them. */
const MAX_FILES_TO_PREFETCH = 13;

export interface TextSettings {
  readonly tokenizer: TokenizerSettings;
  readonly hasPositions: boolean;
}

export interface TextMetadata extends TextSettings {
  /** Undefined for a layout of which only the settings can be read. */
  readonly partitions: readonly number[] | undefined;
  readonly byteSize: number;
}

const METADATA = new Shelf<TextMetadata>();

function settingsIn(params: StoredJson): TextSettings {
  return { tokenizer: settingsFromParams(params), hasPositions: params.get("with_position") === true };
}

function detailsOf({ details }: IndexEntry): pb.TextDetails {
  return decodeMessage(pb.TextDetails, details?.value ?? new Uint8Array(), "The details of a text index");
}

/** False if each item of a list is a document. Such an index proposes a row several times, with other scores. */
export function indexesRows(entry: IndexEntry): boolean {
  return detailsOf(entry).granularity === 0;
}

function expectRows(entry: IndexEntry): void {
  if (!indexesRows(entry)) throw unsupported("its documents are the items of lists, which is not supported");
}

/** UNSUPPORTED for a tokenizer that we do not have. */
export function readMetadata(segment: Segment): Promise<TextMetadata> {
  return segment.remember(METADATA, "", async () => {
    expectRows(segment.entry);
    const listed = segment.entry.files ?? [];
    for (const { path } of listed.length <= MAX_FILES_TO_PREFETCH ? listed : [])
      if (path) awaitedLater(path.endsWith("_invert.lance") ? segment.open(path) : segment.openWhole(path));
    const file = await segment.open(METADATA_FILE).catch(async (error: unknown) => {
      // Early releases wrote no such file, and kept the settings with the tokens.
      if (!hasCode(error, "CORRUPT") || listed.length > 0 || !(await segment.folder.has("tokens.lance"))) throw error;
      return segment.open("tokens.lance");
    });
    return file.checked(async () => {
      const { metadata } = file.schema;
      const settings = settingsIn(StoredJson.parse(metadata.get("params") ?? file.text("tokenizer"), "its tokenizer"));
      const isKnown = metadata.has("params") && (segment.entry.indexVersion ?? 0) <= LAST_VERSION;
      const partitions = isKnown ? parseList(file.text("partitions"), "its list of partitions").map(Number) : undefined;
      if (partitions && (!partitions.every(Number.isSafeInteger) || new Set(partitions).size < partitions.length))
        throw corrupt("its list of partitions is not valid");
      return { ...settings, partitions, byteSize: 4000 };
    });
  });
}

/** For an entry that has no files. */
export function declaredSettings(entry: IndexEntry): TextSettings {
  expectRows(entry);
  const declared = detailsOf(entry);
  if (!declared.baseTokenizer) throw unsupported("it does not say which tokenizer it has");
  const params = {
    base_tokenizer: declared.baseTokenizer,
    language: declared.language.replaceAll('"', ""),
    with_position: declared.hasPositions,
    max_token_length: declared.maxTokenLength,
    lower_case: declared.lowerCase,
    stem: declared.stem,
    remove_stop_words: declared.removeStopWords,
    ascii_folding: declared.asciiFolding,
    min_ngram_length: declared.minGram,
    max_ngram_length: declared.maxGram,
    prefix_only: declared.prefixOnly,
  };
  return settingsIn(new StoredJson(params, "the details of a text index"));
}

export function kindOf({ tokenizer, hasPositions }: TextSettings): SegmentKind {
  const { base, stopWords, ...switches } = tokenizer;
  const format = { blockSize: WRITTEN_BLOCK_SIZE, postingFormat: WRITTEN_FORMAT };
  const value = encodeMessage(pb.TextDetails, {
    ...switches,
    ...format,
    baseTokenizer: base,
    language: '"English"',
    hasPositions,
  });
  return { details: { typeUrl: "/lance.table.InvertedIndexDetails", value }, indexVersion: WRITTEN_FORMAT };
}

/** The metadata by which a file of ours names its format. */
export function formatKeys({ hasPositions }: TextSettings): [string, string][] {
  return Object.entries({
    format_version: String(WRITTEN_FORMAT),
    posting_block_size: String(WRITTEN_BLOCK_SIZE),
    posting_tail_codec: "varint_delta_v1",
    ...(hasPositions && { positions_layout: "shared_stream_v2", positions_codec: "packed_delta_v1" }),
  });
}
