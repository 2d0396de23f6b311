// The option `tokenizer` of `createIndex`.
import { invalidInput, unsupported } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { describeValue, isRecord } from "../../input/bad-value.js";
import { BASE_TOKENIZERS, DEFAULT_TOKENIZER, type TokenizerSettings } from "./tokenizer-settings.js";

export type TokenizerChoice =
  TokenizerSettings["base"] | (Partial<TokenizerSettings> & { readonly language?: "English" });

const isFlag = (value: unknown): boolean => typeof value === "boolean";
const isLength = (value: unknown): boolean => Number.isInteger(value) && Number(value) > 0 && Number(value) < 2 ** 32;

const CHECKS: ReadonlyMap<string, (value: unknown) => boolean> = new Map([
  ["base", (value) => typeof value === "string"],
  ["language", (value) => typeof value === "string"],
  ["lowerCase", isFlag],
  ["stem", isFlag],
  ["removeStopWords", isFlag],
  ["asciiFolding", isFlag],
  ["maxTokenLength", (value) => value === null || isLength(value)],
  ["stopWords", (value) => value === null || (Array.isArray(value) && value.every((word) => typeof word === "string"))],
  ["minGram", isLength],
  ["maxGram", isLength],
  ["prefixOnly", isFlag],
]);

export function chooseTokenizer(choice: TokenizerChoice = {}): TokenizerSettings {
  const given = typeof choice === "string" ? { base: choice } : choice;
  if (!isRecord(given))
    throw invalidInput(`The option tokenizer must be a name or an object, not ${describeValue(given)}`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    const check = CHECKS.get(key);
    if (!check) throw invalidInput(`The tokenizer has no setting "${key}"${didYouMean(key, [...CHECKS.keys()])}`);
    if (!check(value)) throw invalidInput(`The tokenizer's setting ${key} cannot be ${describeValue(value)}`);
  }
  const {
    base = "simple",
    language = "English",
    minGram = DEFAULT_TOKENIZER.minGram,
  }: Exclude<TokenizerChoice, string> = given;
  if (!BASE_TOKENIZERS.includes(base))
    throw unsupported(`The tokenizer ${describeValue(base)} is not supported, only ${BASE_TOKENIZERS.join(", ")}`);
  if (language.toLowerCase() !== "english")
    throw unsupported(`The language ${describeValue(language)} is not supported, only English`);
  // Stems and stop words mean nothing among pieces of words.
  const usual =
    base === "ngram"
      ? { stem: false, removeStopWords: false, maxGram: Math.max(minGram, DEFAULT_TOKENIZER.maxGram) }
      : {};
  const settings = {
    ...DEFAULT_TOKENIZER,
    ...usual,
    ...Object.fromEntries(entries.filter(([key]) => key !== "language")),
  };
  if (settings.minGram > settings.maxGram) throw invalidInput("The tokenizer's minGram cannot be above its maxGram");
  return settings;
}
