// The class `Index`, whose instances say what `createIndex` is to build.
import { invalidInput } from "../base/errors.js";
import type { CreateIndexOptions } from "../dataset/search/search-options.js";
import { ENGLISH_STOP_WORDS } from "../indices/text/stop-words.js";
import type { TokenizerChoice } from "../indices/text/tokenizer-choice.js";
import type { Metric } from "../indices/vector/distance.js";
import { notSupported } from "./errors.js";

/** `maxIterations`, `sampleRate`, `m`, `efConstruction` and `blockSize` tune the native engine, and have no effect. */
export interface IvfFlatOptions {
  numPartitions?: number;
  distanceType?: Metric;
  maxIterations?: number;
  sampleRate?: number;
}

export interface IvfRqOptions extends IvfFlatOptions {
  numBits?: number;
}

export interface IvfPqOptions extends IvfRqOptions {
  numSubVectors?: number;
}

export interface HnswSqOptions extends IvfFlatOptions {
  m?: number;
  efConstruction?: number;
}

export interface HnswPqOptions extends HnswSqOptions, IvfPqOptions {}

export type BaseTokenizer =
  "simple" | "whitespace" | "raw" | "ngram" | "icu" | "icu/split" | `jieba/${string}` | `lindera/${string}`;

export interface TokenizeOptions {
  baseTokenizer?: BaseTokenizer;
  language?: string;
  maxTokenLength?: number;
  lowercase?: boolean;
  stem?: boolean;
  removeStopWords?: boolean;
  customStopWords?: string[];
  asciiFolding?: boolean;
  ngramMinLength?: number;
  ngramMaxLength?: number;
  prefixOnly?: boolean;
}

export interface FtsOptions extends TokenizeOptions {
  withPosition?: boolean;
  blockSize?: 128 | 256;
}

export interface IndexOptions {
  /** Default: IVF_PQ for vectors, a label list for other lists, and a B-tree for the rest. */
  config?: Index;
  /** Default: true. */
  replace?: boolean;
  name?: string;
  /** An index is complete when the call returns, so these two have no effect. */
  waitTimeoutSeconds?: number;
  train?: boolean;
}

/** The stems of "don't" and its like. */
const NEGATED =
  "aren couldn didn doesn don hadn hasn haven isn mightn mustn needn shan shouldn wasn weren won wouldn".split(" ");

/** LanceDB 0.40 also drops the negations and the stumps of contractions, which newer engines keep. */
const STOP_WORDS = [
  ...ENGLISH_STOP_WORDS,
  ...NEGATED.flatMap((stem) => [stem, `${stem}'t`]),
  ..."no nor not ain d ll m ma o s t ve y".split(" "),
];

export function tokenizerOf(options: TokenizeOptions): TokenizerChoice {
  const { stem, removeStopWords, asciiFolding, maxTokenLength, prefixOnly, language } = options;
  const settings = {
    ...{ stem, removeStopWords, asciiFolding, maxTokenLength, prefixOnly, language },
    base: options.baseTokenizer,
    lowerCase: options.lowercase,
    stopWords: options.customStopWords ?? STOP_WORDS,
    minGram: options.ngramMinLength,
    maxGram: options.ngramMaxLength,
  };
  // The core refuses, by name, the tokenizers and the languages that it lacks.
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** Older releases take "L2" and "Cosine" too. The core checks the result. */
export function metricOf<T extends string | undefined>(name: T): T {
  return name?.toLowerCase() as T;
}

function ivf(type: CreateIndexOptions["type"], options: IvfPqOptions): CreateIndexOptions {
  const { numPartitions, distanceType, numSubVectors, numBits } = options;
  return {
    type,
    partitions: numPartitions,
    metric: metricOf(distanceType),
    subVectors: type === "ivf_pq" ? numSubVectors : undefined,
    bits: type === "ivf_pq" || type === "ivf_rq" ? numBits : undefined,
  };
}

export class Index {
  /** @internal */
  private constructor(readonly choices: CreateIndexOptions) {}

  static ivfPq(options: IvfPqOptions = {}): Index {
    return new Index(ivf("ivf_pq", options));
  }

  static ivfRq(options: IvfRqOptions = {}): Index {
    return new Index(ivf("ivf_rq", options));
  }

  static ivfFlat(options: IvfFlatOptions = {}): Index {
    return new Index(ivf("ivf_flat", options));
  }

  /** Builds IVF_PQ. */
  static hnswPq(options: HnswPqOptions = {}): Index {
    return Index.ivfPq(options);
  }

  /** Builds IVF_SQ. */
  static hnswSq(options: HnswSqOptions = {}): Index {
    return new Index(ivf("ivf_sq", options));
  }

  static btree(): Index {
    return new Index({ type: "btree" });
  }

  static bitmap(): Index {
    return new Index({ type: "bitmap" });
  }

  static labelList(): Index {
    return new Index({ type: "label_list" });
  }

  static fts(options: FtsOptions = {}): Index {
    if (![undefined, 128, 256].includes(options.blockSize)) throw invalidInput("The blockSize must be 128 or 256");
    return new Index({ type: "text", positions: options.withPosition, tokenizer: tokenizerOf(options) });
  }

  static fm(): Index {
    throw notSupported("The FM index");
  }
}
