import { describe, expect, it } from "vitest";
import { StoredJson } from "../../../src/indices/stored-json.js";
import { stemEnglish } from "../../../src/indices/text/english-stemmer.js";
import { forEachPlainWord, Tokenizer } from "../../../src/indices/text/tokenizer.js";
import {
  DEFAULT_TOKENIZER,
  settingsFromParams,
  settingsToParams,
  type TokenizerSettings,
} from "../../../src/indices/text/tokenizer-settings.js";
import { expectError } from "../../support/scratch.js";
import { range } from "../../support/tables.js";

function tokensOf(text: string, settings: Partial<TokenizerSettings> = {}) {
  const tokens: string[] = [];
  const tokenizer = new Tokenizer({ ...DEFAULT_TOKENIZER, ...settings });
  const positions = tokenizer.forEach(text, (token, position) => tokens.push(`${position}:${token}`));
  return `${tokens.join("|")} of ${positions}`;
}

const fromParams = (params: object) => settingsFromParams(new StoredJson(params, "params"));

describe("the tokenizer", () => {
  it.each<[string, Partial<TokenizerSettings>, string]>([
    ["", {}, " of 0"],
    ["The dogs, the_dogs and the", {}, "1:dog|3:dog of 6"],
    ["very willing Thé", {}, "0:veri|2:the of 3"],
    ["ΟΔΟΣ Straße ½ ǣ ё😀한", {}, "0:οδοσ|1:strasse|2:12|3:ae|4:ё|5:한 of 6"],
    ["abcd éé abc", { maxTokenLength: 4 }, "2:abc of 3"],
    ["The Cafés", { lowerCase: false, stem: false, asciiFolding: false }, "0:The|1:Cafés of 2"],
    ["the dogs", { stopWords: ["dog"] }, "0:the of 2"],
    ["the dogs", { stopWords: ["dog"], removeStopWords: false }, "0:the|1:dog of 2"],
    [" dog's\tc++\u00a0x it's", { base: "whitespace" }, "0:dog|1:c++ x of 3"],
    ["The Dogs", { base: "raw" }, "0:the dog of 1"],
    ["", { base: "raw" }, "0: of 1"],
    ["x\ud800", { base: "raw" }, "0:x\ufffd of 1"],
    ["x\ud800z\udc00", {}, "0:x|1:z of 2"],
    ["X😀z", { base: "ngram", minGram: 1, maxGram: 2 }, "0:x|0:x😀|0:😀|0:😀z|0:z of 1"],
    ["wxzq", { base: "ngram", minGram: 2, prefixOnly: true }, "0:wx|0:wxz of 1"],
    ["xz", { base: "ngram" }, " of 0"],
  ])("cuts %j with %j", (text, settings, expected) => {
    expect(tokensOf(text, settings)).toBe(expected);
  });

  it("splits without filters", () => {
    const words: string[] = [];
    forEachPlainWord("The Cafés!", (word, position) => words.push(`${position}:${word}`));
    expect(words).toEqual(["0:The", "1:Cafés"]);
  });

  it("is right after it has forgotten words", () => {
    const words = range(140_000).map((n) => `w${n}`);
    const tokens: string[] = [];
    new Tokenizer(DEFAULT_TOKENIZER).forEach(`Dogs ${words.join(" ")} Dogs`, (token) => void tokens.push(token));
    expect(tokens.join()).toBe(`dog,${words},dog`);
  });

  it("stems as Snowball 3.1 does", () => {
    const pairs = `added:add university:universiti international:internat organization:organiz evening:evening
      emergency:emergenc pasted:paste biologist:biolog proceeds:proceed vying:vie hopping:hop hoping:hope ties:tie
      cries:cri skies:sky gas:gas generously:generous saying:say controlling:control 𐐨ies:𐐨ie`.split(/\s+/);
    expect(pairs.map((pair) => pair.split(":")[0]).map((word) => `${word}:${stemEnglish(word)}`)).toEqual(pairs);
  });
});

describe("tokenizer settings", () => {
  it("round-trip, with the built-in stop words spelled out", () => {
    const params = settingsToParams(DEFAULT_TOKENIZER, true);
    expect(params).toMatchObject({
      lance_tokenizer: "text",
      with_position: true,
      custom_stop_words: expect.arrayContaining(["the"]),
    });
    expect(fromParams(params)).toEqual(DEFAULT_TOKENIZER);
    const other: TokenizerSettings = {
      base: "ngram",
      lowerCase: false,
      stem: false,
      removeStopWords: false,
      asciiFolding: false,
      maxTokenLength: null,
      stopWords: ["x"],
      minGram: 2,
      maxGram: 5,
      prefixOnly: true,
    };
    expect(fromParams(settingsToParams(other, false))).toEqual(other);
  });

  it("have the native defaults", () => {
    expect(fromParams({ max_token_length: 40, lance_tokenizer: null })).toEqual(DEFAULT_TOKENIZER);
    expect(fromParams({ base_tokenizer: "ngram" })).toMatchObject({ stem: false, removeStopWords: false });
  });

  it("refuse by name what would give other tokens", async () => {
    await expectError(() => fromParams({ base_tokenizer: "jieba/default" }), "UNSUPPORTED", /jieba\/default/);
    await expectError(() => fromParams({ lance_tokenizer: "json" }), "UNSUPPORTED", /json/);
    await expectError(() => fromParams({ language: "French", stem: false }), "UNSUPPORTED", /French/);
    await expectError(() => fromParams({ language: "French", remove_stop_words: false }), "UNSUPPORTED", /French/);
    expect(fromParams({ language: "French", stem: false, custom_stop_words: ["le"] }).stopWords).toEqual(["le"]);
  });

  it.each([
    { stem: "yes" },
    { base_tokenizer: 1 },
    { max_token_length: -1 },
    { custom_stop_words: [1] },
    { base_tokenizer: "ngram", min_ngram_length: 0 },
    { base_tokenizer: "ngram", min_ngram_length: 4 },
  ])("refuse %j", (params) => expectError(() => fromParams(params), "CORRUPT"));
});
