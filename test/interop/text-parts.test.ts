// The tokenizer and the codecs of full-text indices, each on its own against pylance.
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ByteBuffer, compareBytes, decodeUtf8, encodeUtf8, viewOf } from "../../src/base/bytes.js";
import { Fst } from "../../src/codec/fst.js";
import { encodeFst } from "../../src/codec/fst-writer.js";
import { StoredJson } from "../../src/indices/stored-json.js";
import {
  decodeDocumentPositions,
  decodeSharedPositions,
  encodeSharedPositions,
} from "../../src/indices/text/positions.js";
import { decodePostings, encodePostings } from "../../src/indices/text/postings.js";
import { ENGLISH_STOP_WORDS } from "../../src/indices/text/stop-words.js";
import { Tokenizer } from "../../src/indices/text/tokenizer.js";
import { DEFAULT_TOKENIZER, settingsFromParams, settingsToParams } from "../../src/indices/text/tokenizer-settings.js";
import { Random } from "../support/random.js";
import { scratch } from "../support/scratch.js";
import { range } from "../support/tables.js";
import { runPython } from "./python.js";

const newPath = scratch();
const packageFile = (path: string) => readFileSync(new URL(`node_modules/${path}`, import.meta.url), "utf8");
const fromHex = (text: string) => new Uint8Array(Buffer.from(text, "hex"));
const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

const WORDS = packageFile("word-list/words.txt").split("\n");
const REAL_TEXTS: string[] = [
  ...JSON.parse(packageFile("vega-datasets/data/movies.json")).map(
    (movie: Record<string, unknown>) => `${movie.Title}, a ${movie["Major Genre"]} by ${movie.Director}`,
  ),
  "Größere Straßenbahnen fahren früh; l'œuvre d'été à Łódź, İstanbul'da ve Þórshöfn.",
  "ΟΔΥΣΣΕΥΣ και ο σοφός. Съешь ещё этих булок. 東京は日本の首都です。 한국어 문장. हिन्दी भाषा, اللُّغَة العربية ١٢٣",
];

function native(job: string, ...args: unknown[]) {
  const path = newPath("arguments.json");
  writeFileSync(path, JSON.stringify(args));
  return JSON.parse(runPython("test/interop/text_parts.py", job, path));
}

function inLines(words: string[], perLine = 50) {
  return range(Math.ceil(words.length / perLine)).map((i) => words.slice(i * perLine, (i + 1) * perLine).join(" "));
}

/** Words made of the pieces that the stemmer's rules look for, and of characters that trouble the other filters. */
function randomTexts(count: number) {
  const random = new Random(1);
  const pieces = [
    ..."aeiouybdlstwxYSE'' \t\n\v\f\r\u00a0\u2003_-.09éÉßẞǣøİıΣς½ﬁǅ\u0301\u0345한あ😀𐐀𝐀",
    ..."'s ies ied sses eed ed ing ingly ying ly li ll tt at bl iz ogi ogist ative ational ion ement ful".split(" "),
    ..."past inter gener succ even out sky news the The very will".split(" "),
  ];
  const word = () => range(random.between(1, random.pick([3, 5, 16]))).map(() => random.pick(pieces));
  return range(count).map(() =>
    range(random.below(12))
      .map(() => word().join(""))
      .join(" "),
  );
}

function expectSameTokens(texts: string[], settings: object[]) {
  const expected: string[][] = native("tokenize", texts, settings);
  for (const [i, options] of settings.entries()) {
    const tokenizer = new Tokenizer(settingsFromParams(new StoredJson({ max_token_length: 40, ...options }, "params")));
    const differences = texts.flatMap((text, row) => {
      const tokens: string[] = [];
      // pylance tokenizes a query, whose positions count from the first token that is kept. An index counts from 0.
      let first: number | undefined;
      tokenizer.forEach(text, (token, position) => {
        first ??= position;
        tokens.push(`${position - first}:${token}`);
      });
      return tokens.join(" ") === expected[i][row] ? [] : [{ text, ours: tokens.join(" "), theirs: expected[i][row] }];
    });
    expect(differences.slice(0, 3), JSON.stringify(options)).toEqual([]);
  }
}

describe("the tokenizer agrees with pylance", () => {
  it("on a whole English word list", () => {
    expect(WORDS).toHaveLength(274_137);
    expectSameTokens(inLines(WORDS), [{}]);
  });

  it("on stop words, and on the words that only look like them", () => {
    const others = "no nor not s t don don't isn't won't ain ll ve y would could".split(" ");
    expectSameTokens(inLines([...ENGLISH_STOP_WORDS, ...others, ...WORDS.filter((word) => word.length < 6)]), [
      { base_tokenizer: "whitespace", stem: false },
    ]);
  });

  it("on real and random text", () => {
    expectSameTokens(
      [...REAL_TEXTS, ...randomTexts(8000)],
      [{}, { base_tokenizer: "whitespace" }, { base_tokenizer: "whitespace", lower_case: false }],
    );
  });

  it("on every assigned character", () => {
    // Node's tables and the engine's may differ on the newest characters, so the list comes from Python's older ones.
    const characters: string[] = native("characters");
    expect(characters.length).toBeGreaterThan(140_000);
    expectSameTokens(inLines(characters.map((character) => `a${character}`)), [
      { ascii_folding: false },
      { base_tokenizer: "whitespace", lower_case: false },
    ]);
  });

  it("with every base tokenizer and switch", () => {
    const switches = range(16).map((bits) => ({
      lower_case: !!(bits & 1),
      stem: !!(bits & 2),
      remove_stop_words: !!(bits & 4),
      ascii_folding: !!(bits & 8),
    }));
    const others = [
      {},
      ...[null, 0, 1, 7].map((max_token_length) => ({ max_token_length })),
      { custom_stop_words: [] },
      { custom_stop_words: ["the", "The", "é", "veri", "ing"], remove_stop_words: true },
      { custom_stop_words: ["the"], language: "French", stem: false },
      { min_ngram_length: 1, max_ngram_length: 4 },
      { min_ngram_length: 2, max_ngram_length: 50, prefix_only: true },
    ];
    expectSameTokens(
      ["", " ", "The", ...REAL_TEXTS.slice(-20), ...randomTexts(80)],
      ["simple", "whitespace", "raw", "ngram"].flatMap((base_tokenizer) =>
        [...switches, ...others].map((options) => ({ base_tokenizer, ...options })),
      ),
    );
  });
});

describe("the files of a native index", () => {
  const random = new Random(2);
  const texts = REAL_TEXTS.map((text, row) => {
    // Lists that end at a block's edge, rare high frequencies, and documents with whole groups of positions.
    const edges = [127, 128, 129, 256, 512].filter((count) => row < count).map((count) => `first${count}`);
    const repeats = random.chance(0.02) ? random.pick([127, 128, 129, 256, 700]) : random.between(1, 3);
    return `always ${text} ${edges.join(" ")} ${range(repeats).map(() => random.pick(["echo", "echo the the"]))}`;
  });
  const expected = new Map<string, Map<number, number[]>>();
  const tokenizer = new Tokenizer(DEFAULT_TOKENIZER);
  for (const [doc, text] of texts.entries()) {
    tokenizer.forEach(text, (token, position) => {
      const docs = expected.get(token) ?? new Map<number, number[]>();
      expected.set(token, docs.set(doc, [...(docs.get(doc) ?? []), position]));
    });
  }

  it.each([
    { version: 1, blockSize: 128 },
    { version: 2, blockSize: 128 },
    { version: 3, blockSize: 128 },
    { version: 3, blockSize: 256 },
  ] as const)("are read in format $version with blocks of $blockSize", ({ version, blockSize }) => {
    const options = { with_position: true, format_version: version, block_size: blockSize };
    const { metadata, tokens, invert } = native("build", newPath(), texts, options);
    expect(metadata).toMatchObject({ format_version: `${version}`, posting_block_size: `${blockSize}` });
    expect(settingsFromParams(StoredJson.parse(metadata.params, "params"))).toEqual(DEFAULT_TOKENIZER);
    expect(JSON.parse(metadata.params)).toMatchObject({
      ...settingsToParams(DEFAULT_TOKENIZER, true),
      custom_stop_words: null,
      block_size: blockSize,
    });

    const dictionary = new Fst(fromHex(tokens._token_fst_bytes[0]));
    const ids = new Map<string, number>();
    dictionary.walk(
      0,
      () => 0,
      (_, key, id) => !!ids.set(decodeUtf8(key), id),
    );
    expect([...ids.keys()]).toEqual([...expected.keys()].map(encodeUtf8).sort(compareBytes).map(decodeUtf8));
    expect(dictionary.size).toBe(expected.size);

    for (const [token, id] of ids) {
      expect(dictionary.get(encodeUtf8(token))).toBe(id);
      const blocks: Uint8Array[] = invert._posting[id].map(fromHex);
      const { docs, frequencies } = decodePostings(blocks, invert._length[id], {
        blockSize,
        hasVarintTail: version > 1,
      });
      const [stream, offsets] = [invert._compressed_position?.[id], invert._position_block_offset?.[id]];
      const positions =
        version === 1
          ? Uint32Array.from(
              invert._position[id].flatMap((doc: string[]) => [...decodeDocumentPositions(doc.map(fromHex))]),
            )
          : decodeSharedPositions(fromHex(stream), Uint32Array.from(offsets), frequencies, blockSize);
      const wanted = [...(expected.get(token) ?? [])];
      expect([docs, frequencies, positions].map(String), token).toEqual(
        [wanted.map(([doc]) => doc), wanted.map(([, at]) => at.length), wanted.flatMap(([, at]) => at)].map(String),
      );
      if (version !== 2) continue;

      // What we write is the same, byte for byte.
      const [out, ends] = [new ByteBuffer(), [0]];
      const maxima = blocks.map((block) => viewOf(block).getFloat32(0, true));
      encodePostings(docs, frequencies, maxima, out, () => ends.push(out.length));
      expect(encodeSharedPositions(positions, frequencies, out)).toEqual(offsets);
      const written = ends.map((start, i) => toHex(out.bytes.subarray(start, ends[i + 1] ?? out.length)));
      expect(written, token).toEqual([...invert._posting[id], stream]);
    }
  });

  it("work with our dictionary in place of their own", () => {
    // Nodes with a table of labels, and with a count in a byte of its own.
    const wide = [40, 90].flatMap((count) => range(count, 33).map((code) => `${count}${String.fromCharCode(code)}`));
    const keys = [...wide, "été", "東京", ...WORDS.slice(0, 20_000)].map(encodeUtf8).sort(compareBytes);
    const words = keys.map(decodeUtf8);
    const uri = newPath();
    const switches = { lower_case: false, stem: false, remove_stop_words: false, ascii_folding: false };
    // Tokens are numbered as they are first met, which is here in byte order.
    const { tokens } = native("build", uri, words, { base_tokenizer: "raw", ...switches });
    const ours = encodeFst(keys);
    expect(ours.length).toBeLessThan(1.1 * fromHex(tokens._token_fst_bytes[0]).length);

    const present = [...wide, "été", "東京", ...range(100).map(() => random.pick(words))];
    const queries = [...present.map((word) => [word, 0]), ["40~", 0], ["abandone", 0], ["abandone", 1]];
    expect(native("search", uri, toHex(ours), queries)).toEqual([
      ...present.map((word) => [word]),
      [],
      [],
      ["abandon", "abandoned", "abandonee", "abandoner", "abandons"],
    ]);
  });
});
