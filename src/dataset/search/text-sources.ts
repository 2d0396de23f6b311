// The documents of a column: those in its text index, and those of other rows, which are tokenized on the fly.
import { mapLimited } from "../../base/async.js";
import { Shelf } from "../../base/cache.js";
import { hasCode, invalidInput, unsupported } from "../../base/errors.js";
import { positionsIn } from "../../column/ranges.js";
import { Segment } from "../../indices/segment.js";
import { openCorpora, settingsOf } from "../../indices/text/family.js";
import { holdsText, type Inverted, Inverter } from "../../indices/text/inverter.js";
import type { Source } from "../../indices/text/score.js";
import { indexesRows, type TextSettings } from "../../indices/text/settings.js";
import type { StoredCorpus } from "../../indices/text/stored-corpus.js";
import type { Tokenizer } from "../../indices/text/tokenizer.js";
import { DEFAULT_TOKENIZER } from "../../indices/text/tokenizer-settings.js";
import { formatType } from "../../schema/type-text.js";
import { MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { deletionPath } from "../../table/deletions.js";
import { type Fragment, totalLiveRows } from "../../table/fragment.js";
import type { Snapshot } from "../../table/snapshot.js";
import { NestedColumn } from "../read/nested-column.js";
import { type OpenIndex, openIndex } from "../read/open-index.js";
import { firstPlaceOf, placesOf } from "../read/row-places.js";
import { scanRows } from "../read/scan-fragments.js";
import { coveredBy, indicesOf, type TableIndex, uncovered } from "../read/table-indices.js";
import type { SearchOptions } from "./search-options.js";

/** Up to this many rows without an index are inverted whole, and kept. Of more, only the query's tokens are gathered. */
const MAX_KEPT_ROWS = 200_000;

const KEPT = new Shelf<Inverted>();

export interface TextColumn {
  readonly column: NestedColumn;
  readonly settings: TextSettings;
  readonly index: OpenIndex<StoredCorpus[]> | undefined;
  readonly scanned: readonly Fragment[];
}

async function textIndicesOf(snapshot: Snapshot): Promise<TableIndex[]> {
  return (await indicesOf(snapshot)).filter(({ family, entries }) => family === "inverted" && indexesRows(entries[0]));
}

/** Those that have a text index, or if none has, all that hold text. */
export async function defaultTextColumns(snapshot: Snapshot): Promise<string[]> {
  const indexed = (await textIndicesOf(snapshot)).flatMap(({ column }) =>
    column && holdsText(column.leaf.type) ? column.name : [],
  );
  const names =
    indexed.length > 0
      ? indexed
      : snapshot.state.schema.fields.flatMap(({ name, type }) => (holdsText(type) ? name : []));
  if (names.length === 0) throw invalidInput("The table has no column of text to search");
  return [...new Set(names)];
}

export async function planTextColumn(
  snapshot: Snapshot,
  name: string,
  { useIndex = true, indexedOnly }: Pick<SearchOptions, "useIndex" | "indexedOnly">,
): Promise<TextColumn> {
  const { schema } = snapshot.state;
  const column = NestedColumn.named(schema.fields, name);
  if (!holdsText(column.leaf.type)) throw invalidInput(`Column "${name}" is ${formatType(column.leaf.type)}, not text`);
  const own = (await textIndicesOf(snapshot)).find((index) => index.column?.leaf === column.leaf);
  const fragments = indexedOnly ? coveredBy(own ? [own] : []) : snapshot.state.fragments;
  if (!own)
    return {
      column,
      settings: { tokenizer: DEFAULT_TOKENIZER, hasPositions: true },
      index: undefined,
      scanned: fragments,
    };
  const first = await Segment.of(snapshot, own.segments[0]?.entry ?? own.entries[0]);
  const [settings, index] = await Promise.all([
    // Scanning with other tokens than those of the index would silently find other rows.
    settingsOf(first, own.segments.length > 0).catch((error: unknown) => {
      throw hasCode(error, "UNSUPPORTED")
        ? unsupported(`The index "${own.name}" cannot be searched: ${error.message}`)
        : error;
    }),
    useIndex ? openIndex(snapshot, own, openCorpora) : undefined,
  ]);
  return { column, settings, index, scanned: uncovered(fragments, index?.segments ?? []) };
}

/** `concerns` tells the tokens that the query may need. */
export async function sourcesOf(
  snapshot: Snapshot,
  { column, settings, index, scanned }: TextColumn,
  tokenizer: Tokenizer,
  concerns: (token: string) => boolean,
  signal: AbortSignal | undefined,
): Promise<Source[]> {
  /** The id of a document is its position in the fragment. */
  async function invert(fragment: Fragment, inverter: Inverter, ownSignal?: AbortSignal): Promise<Inverted> {
    for await (const { batch, ranges } of scanRows(snapshot, {
      fields: [column.root],
      fragments: [fragment],
      signal: ownSignal,
    }))
      inverter.add(new Float64Array(positionsIn(ranges)), column.valuesIn(batch.children[0]));
    return inverter.finish();
  }
  const areFew = totalLiveRows(scanned) <= MAX_KEPT_ROWS;
  const fromScan = mapLimited(scanned, areFew ? MAX_REQUESTS_IN_FLIGHT : 2, async (fragment): Promise<Source> => {
    const { id, files, deletionFile } = fragment;
    const key = JSON.stringify([
      column.leaf.id,
      files.map(({ path }) => path),
      deletionFile && deletionPath(id, deletionFile),
      settings.tokenizer,
    ]);
    const corpus = await (areFew
      ? snapshot.table.indexCache.get(KEPT, key, () => invert(fragment, new Inverter(tokenizer, true)))
      : invert(fragment, new Inverter(tokenizer, true, concerns), signal));
    const first = firstPlaceOf(snapshot, fragment);
    return { corpus, lookUp: (row) => first + row };
  });
  const fromIndex = (index?.segments ?? []).map(async (segment): Promise<Source[]> => {
    const lookUp = await placesOf(snapshot, segment);
    return segment.content.map((corpus) => ({ corpus, lookUp }));
  });
  return (await Promise.all([...fromIndex, fromScan])).flat();
}
