// The bounds on sizes and depths.

/** Bounds that keep damaged or hostile input from exhausting the stack or memory. Each is far above real use. */
export const LIMITS = {
  /** Levels of lists, structs and maps in one column. */
  nestingDepth: 64,
  /** Levels of arrays and objects in one value of a JSON column. */
  jsonDepth: 500,
  /** Characters in one SQL text. Bound values do not count. */
  sqlLength: 4 * 1024 * 1024,
  /** Levels of operators, calls and parentheses in one expression. A chain of AND or OR counts as one. */
  expressionDepth: 256,
  /** Characters that padding, repeating or replacing may give one text. */
  addedText: 2 ** 24,
  /** Characters in one text that is put together from others. */
  joinedText: 2 ** 28,
  /** One value of a vector or of another type with a fixed size. */
  fixedBytes: 2 ** 27,
  /** Unused ids between those of the fields that go into one LEGACY file. */
  legacyIdGaps: 2 ** 16,
  /** One manifest, or the metadata of one data file. */
  metadataBytes: 1024 * 1024 * 1024,
  /** One value, or one decompressed buffer: the most that 32-bit offsets can address. */
  bufferBytes: 2 ** 31 - 1,
} as const;
