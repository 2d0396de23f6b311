// The files of a full-text segment: metadata.lance with the settings, and for each partition
//
//   part_N_docs.lance     a row for each document: its row id and its number of tokens
//   part_N_tokens.lance   the number of each token
//   part_N_invert.lance   a row for each token: its documents, and perhaps its positions in them
import { type DataType, type Field, FLOAT32, listOf, makeField, UINT32, UINT64 } from "../../schema/types.js";

export const METADATA_FILE = "metadata.lance";
export const LARGE_BINARY: DataType = { kind: "binary", large: true };

const required = (types: Readonly<Record<string, DataType>>): Field[] =>
  Object.entries(types).map(([name, type]) => makeField(name, type, false));

export const DOCS_FIELDS = required({ _rowid: UINT64, _num_tokens: UINT32 });
export const TOKENS_FIELDS = required({
  _token_fst_bytes: LARGE_BINARY,
  _token_next_id: UINT32,
  _token_total_length: UINT64,
});
export const INVERT_FIELDS = required({ _posting: listOf(LARGE_BINARY), _max_score: FLOAT32, _length: UINT32 });
export const POSITION_FIELDS = required({ _compressed_position: LARGE_BINARY, _position_block_offset: listOf(UINT32) });

export function partitionFile(partition: number, part: "docs" | "tokens" | "invert"): string {
  return `part_${partition}_${part}.lance`;
}
