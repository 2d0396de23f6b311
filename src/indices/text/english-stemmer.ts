// The English stemmer of Snowball 3.1, also known as Porter2. Its steps keep their published numbers.
//
// R1 is what follows the first non-vowel after a vowel, and R2 is the same within R1. A y that acts as a consonant is
// written Y until the end. Where several suffixes fit, only the longest is tried.

/** Reads entries such as `ational:ate`. One with no colon has an empty replacement. */
function tableOf(entries: string): ReadonlyMap<string, string> {
  return new Map(entries.split(/\s+/).map((entry) => [entry.split(":")[0], entry.split(":")[1] ?? ""]));
}

interface Suffixes {
  readonly replacements: ReadonlyMap<string, string>;
  /** Finds the longest, since that starts first. */
  readonly pattern: RegExp;
}

function suffixesOf(entries: string): Suffixes {
  const replacements = tableOf(entries);
  return { replacements, pattern: new RegExp(`(?:${[...replacements.keys()].join("|")})$`) };
}

const EXCEPTIONS = tableOf(`skis:ski skies:sky idly:idl gently:gentl ugly:ugli early:earli only:onli singly:singl
  sky:sky news:news howe:howe atlas:atlas cosmos:cosmos bias:bias andes:andes`);
const STEP_2 = suffixesOf(`tional:tion enci:ence anci:ance abli:able entli:ent izer:ize ization:ize ational:ate
  ation:ate ator:ate alism:al aliti:al alli:al fulness:ful ousli:ous ousness:ous iveness:ive iviti:ive biliti:ble
  bli:ble ogist:og ogi:og fulli:ful lessli:less li`);
const STEP_3 = suffixesOf("tional:tion ational:ate alize:al icate:ic iciti:ic ical:ic ful ness ative");
const STEP_4 = suffixesOf("al ance ence er ic able ible ant ement ment ent ism ate iti ous ive ize ion");
/** The suffixes that count only after one of some letters. */
const LETTERS_BEFORE = tableOf("ogi:l li:cdeghkmnrt ion:st");

const VOWEL = /[aeiouy]/;
const R1_PREFIX = /^(?:arsen|commun|emerg|gener|inter|later|organ|past|univers)/;
const SHORT_SYLLABLE_AT_END = /(?:[^aeiouy][aeiouy][^aeiouywxY]|^[aeiouy][^aeiouy]|past)$/;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

export function stemEnglish(word: string): string {
  const pairs = word.match(SURROGATE_PAIR);
  if (!pairs) return stemUnits(word);
  // The rules count characters and remove only ASCII ones, so one unit can stand in for each pair.
  let next = 0;
  return stemUnits(word.replace(SURROGATE_PAIR, "\ud800")).replaceAll("\ud800", () => pairs[next++] ?? "\ud800");
}

function stemUnits(original: string): string {
  if (original.length < 3) return original;
  const exception = EXCEPTIONS.get(original);
  if (exception) return exception;
  const unmarked = original[0] === "'" ? original.slice(1) : original;
  let word = unmarked.includes("y") ? unmarked.replace(/(^|[aeiouy])y/g, "$1Y") : unmarked;
  const isMarked = word !== unmarked;
  const r1 = R1_PREFIX.exec(word)?.[0].length ?? regionAfter(word, 0);
  const r2 = regionAfter(word, r1);
  word = step1c(step1b(step1a(word), r1));
  word = replaceSuffix(word, STEP_2, r1);
  word = replaceSuffix(word, STEP_3, word.endsWith("ative") ? r2 : r1);
  word = step5(replaceSuffix(word, STEP_4, r2), r1, r2);
  return isMarked ? word.replaceAll("Y", "y") : word;
}

function regionAfter(word: string, start: number): number {
  const found = word.slice(start).search(/[aeiouy][^aeiouy]/);
  return found < 0 ? word.length : start + found + 2;
}

/** Possessives and plurals. */
function step1a(possessive: string): string {
  const word = possessive.replace(/'(?:s'?)?$/, "");
  if (word.endsWith("sses")) return word.slice(0, -2);
  if (/ie[ds]$/.test(word)) return word.slice(0, word.length > 4 ? -2 : -1);
  return /[^us]s$/.test(word) && VOWEL.test(word.slice(0, -2)) ? word.slice(0, -1) : word;
}

/** Past tenses and participles. */
function step1b(word: string, r1: number): string {
  const match = /(eed|ed|ing)(?:ly)?$/.exec(word);
  if (!match) return word;
  const stem = word.slice(0, match.index);
  if (match[1] === "eed") return stem.length < r1 || /^(?:succ|proc|exc)$/.test(stem) ? word : `${stem}ee`;
  if (/^[^aeiouy]ying$/.test(word)) return `${word[0]}ie`;
  if (!VOWEL.test(stem) || /^(?:even|cann|inn|earr|herr|out)ing$/.test(word)) return word;
  if (/(?:at|bl|iz)$/.test(stem)) return `${stem}e`;
  if (/([bdfgmnprt])\1$/.test(stem)) return /^[aeo]..$/.test(stem) ? stem : stem.slice(0, -1);
  return stem.length === r1 && SHORT_SYLLABLE_AT_END.test(stem) ? `${stem}e` : stem;
}

function step1c(word: string): string {
  return word.length > 2 && /[^aeiouy][yY]$/.test(word) ? `${word.slice(0, -1)}i` : word;
}

/** Steps 2 to 4. The suffix must lie in the region that starts at `region`. */
function replaceSuffix(word: string, { pattern, replacements }: Suffixes, region: number): string {
  const match = pattern.exec(word);
  if (!match || match.index < region) return word;
  if (LETTERS_BEFORE.get(match[0])?.includes(word[match.index - 1]) === false) return word;
  return word.slice(0, match.index) + replacements.get(match[0]);
}

/** A final e, or the second of two l. */
function step5(word: string, r1: number, r2: number): string {
  const stem = word.slice(0, -1);
  if (word.endsWith("ll")) return stem.length >= r2 ? stem : word;
  if (!word.endsWith("e")) return word;
  return stem.length >= r2 || (stem.length >= r1 && !SHORT_SYLLABLE_AT_END.test(stem)) ? stem : word;
}
