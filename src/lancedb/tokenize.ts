// The tokens that full-text search makes of a text.
import { invalidInput } from "../base/errors.js";
import { indicesOf } from "../dataset/read/table-indices.js";
import type { TokenizerSettings } from "../indices/text/tokenizer-settings.js";
import type { Snapshot } from "../table/snapshot.js";
import { type TokenizeOptions, tokenizerOf } from "./indices.js";
import { plainPath } from "./paths.js";

export interface FtsToken {
  text: string;
  position: number;
}

export type TokenizeTableOptions = { column: string; indexName?: never } | { indexName: string; column?: never };

async function tokensOf(text: string, settings: TokenizerSettings): Promise<FtsToken[]> {
  const { Tokenizer } = await import("../indices/text/tokenizer.js");
  const tokens: FtsToken[] = [];
  new Tokenizer(settings).forEach(text, (token, position) => void tokens.push({ text: token, position }));
  return tokens;
}

export async function tokenize(text: string, options: TokenizeOptions = {}): Promise<FtsToken[]> {
  const { chooseTokenizer } = await import("../indices/text/tokenizer-choice.js");
  return tokensOf(text, chooseTokenizer(tokenizerOf(options)));
}

export async function tokenizeAsIndex(
  snapshot: Snapshot,
  text: string,
  { column, indexName }: TokenizeTableOptions,
): Promise<FtsToken[]> {
  if ((column === undefined) === (indexName === undefined))
    throw invalidInput("Specify exactly one of column and indexName");
  const index = (await indicesOf(snapshot)).find(
    (one) =>
      one.family === "inverted" &&
      (column === undefined ? one.name === indexName : one.column?.name === plainPath(column)),
  );
  if (!index?.column) throw invalidInput(`There is no full-text index for "${column ?? indexName}"`);
  const { planTextColumn } = await import("../dataset/search/text-sources.js");
  return tokensOf(text, (await planTextColumn(snapshot, index.column.name, { useIndex: false })).settings.tokenizer);
}
