import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { MemoryStore } from "../../src/store/memory.js";

/** This also holds for the bundled fuzzer, which lies in a folder beside this one. */
export const testFile = (path: string) => new URL(`../${path}`, import.meta.url);
export const SEED_FILE = testFile("fuzz/fixtures/tables.json.br");
export const SCALAR_SEED_FILE = testFile("fuzz/fixtures/scalar-indices.json.br");
export const VECTOR_SEED_FILE = testFile("fuzz/fixtures/vector-indices.json.br");
export const TEXT_SEED_FILE = testFile("fuzz/fixtures/text-indices.json.br");

/** By path inside the table. */
export type Files = Map<string, Uint8Array>;

export function loadSeeds(file: URL) {
  const stored: Record<string, Record<string, string>> = JSON.parse(String(brotliDecompressSync(readFileSync(file))));
  return Object.entries(stored).map(([name, files]): { name: string; files: Files } => ({
    name,
    files: new Map(Object.entries(files).map(([path, text]) => [path, new Uint8Array(Buffer.from(text, "base64"))])),
  }));
}

let loaded: ReturnType<typeof loadSeeds> | undefined;

export function seedTables() {
  loaded ??= loadSeeds(SEED_FILE);
  return loaded;
}

export function seedTable(name: string) {
  const table = seedTables().find((seed) => seed.name === name);
  if (!table) throw new Error(`There is no seed table ${name}`);
  return table.files;
}

/** Holds the files as the table "t". */
export async function storeWith(files: Files) {
  const store = new MemoryStore();
  for (const [path, bytes] of files) await store.createIfAbsent(`t/${path}`, bytes);
  return store;
}
