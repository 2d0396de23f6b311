// Full-text indices, for those who list, build and keep them. A segment is always built from the table's rows, so that
// the rows which are gone no longer count in its scores.
import { concatNumbers } from "../../base/bytes.js";
import { hasCode, unsupported } from "../../base/errors.js";
import { formatType } from "../../schema/type-text.js";
import type { IndexEntry } from "../../table/index-entries.js";
import type { Build, Description, Family } from "../family.js";
import type { Segment } from "../segment.js";
import { holdsText } from "./inverter.js";
import { declaredSettings, kindOf, readMetadata, type TextSettings } from "./settings.js";
import { StoredCorpus } from "./stored-corpus.js";
import { chooseTokenizer } from "./tokenizer-choice.js";
import { writeTextSegment } from "./write.js";

const TOKENS_AT_A_TIME = 1024;
const DESCRIPTION = { type: "text" };

function builder(settings: TextSettings): Build {
  return async (out, rows) => {
    await writeTextSegment(out, settings, rows);
    return kindOf(settings);
  };
}

export async function openCorpora(segment: Segment): Promise<StoredCorpus[]> {
  const { partitions } = await readMetadata(segment);
  if (!partitions) throw unsupported("its files are in a layout that is not supported");
  return Promise.all(partitions.map((partition) => StoredCorpus.open(segment, partition)));
}

/** Of an index's first entry, which may cover no rows and have no files. */
export async function settingsOf(segment: Segment, coversRows: boolean): Promise<TextSettings> {
  return coversRows || segment.entry.files?.length ? readMetadata(segment) : declaredSettings(segment.entry);
}

/** An index that covers no rows has no files to ask, but a search still needs its tokenizer. */
function declared(entry: IndexEntry): Description {
  try {
    declaredSettings(entry);
    return DESCRIPTION;
  } catch (error) {
    if (!hasCode(error, "UNSUPPORTED") && !hasCode(error, "CORRUPT")) throw error;
    return { ...DESCRIPTION, reason: error.message };
  }
}

export const family: Family = {
  choices: ["positions", "tokenizer"],
  prepare(column, type, { positions = false, tokenizer }) {
    if (!holdsText(type))
      throw unsupported(`A text index takes strings or lists of strings, but "${column}" is ${formatType(type)}`);
    return builder({ tokenizer: chooseTokenizer(tokenizer), hasPositions: positions });
  },
  declared,
  describe: async (segment) => (await openCorpora(segment)) && DESCRIPTION,
  async rebuild(out, { first, startsAnew, type, rowsBesides }) {
    if (!holdsText(type)) throw unsupported(`its column is ${formatType(type)}, not text`);
    return builder(await settingsOf(first, !startsAnew))(out, rowsBesides([]));
  },
  async check(segment) {
    const [{ hasPositions }, corpora] = await Promise.all([readMetadata(segment), openCorpora(segment)]);
    for (const corpus of corpora) {
      await corpus.matching({ start: 0, step: () => 0, accepts: () => false }, 1);
      for (let first = 0; first < corpus.invert.rowCount; first += TOKENS_AT_A_TIME) {
        const [read, length] = [corpus.invert.reader(), Math.min(TOKENS_AT_A_TIME, corpus.invert.rowCount - first)];
        await Promise.all(Array.from({ length }, (_, i) => corpus.read(read, first + i, hasPositions)));
      }
    }
    return concatNumbers(corpora.map(({ ids }) => ids));
  },
};
