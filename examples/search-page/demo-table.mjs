// Makes the table that the page searches: texts, their vectors, and an index of each.
import { writeDataset } from "lance-ts";

const DIMENSION = 64;
const PHRASES = [
  "A patient|A young|A retired|A curious|A tired|A cheerful|A careful|A famous|A stubborn|A quiet",
  "baker|sailor|astronomer|gardener|violinist|carpenter|doctor|painter|shepherd|librarian|geologist|tailor|pilot",
  "repaired|sketched|found|borrowed|sold|measured|photographed|hid|polished|lost|carried",
  "a brass telescope|an old map|a wooden boat|a silver clock|a red bicycle|a clay teapot|a paper lantern|a fossil",
  "near the lighthouse|at the market|in the orchard|under the bridge|beside the glacier|in the harbour|on the ferry",
  "during a storm.|before sunrise.|in thick fog.|after the harvest.|at midnight.|in early spring.|as snow fell.",
].map((choices) => choices.split("|"));

/** FNV-1a, with its high bits mixed into the low ones. */
function hash(text) {
  let value = 0x811c9dc5;
  for (const character of text) value = Math.imul(value ^ character.codePointAt(0), 0x01000193);
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return (value ^ (value >>> 13)) >>> 0;
}

/** The same sentences on every run. */
export function generateTexts(count) {
  return Array.from({ length: count }, (_, row) =>
    PHRASES.map((choices, part) => choices[hash(`${row} ${part}`) % choices.length]).join(" "),
  );
}

/** Stands in for an embedding model: texts that share words get near vectors. A text without words gets none. */
function embed(text) {
  const vector = new Float32Array(DIMENSION);
  for (const word of new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu))) {
    // Short words are mostly common ones, which say little about a text.
    const weight = Math.min(word.length, 6) ** 2;
    for (let i = 0; i < DIMENSION; i++) vector[i] += hash(`${i} ${word}`) & 1 ? weight : -weight;
  }
  return vector.some((value) => value !== 0) ? vector : null;
}

export async function writeDemoTable(uri, texts) {
  const rows = texts.map((text) => ({ text, vector: embed(text) }));
  if (!rows.some(({ vector }) => vector)) throw new Error("The text has no words to search");
  const table = await (await writeDataset(uri, rows)).createIndex("text", { type: "text" });
  return table.createIndex("vector", { type: "ivf_sq", metric: "cosine" });
}
