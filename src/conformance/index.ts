// Tools that tell whether a table, a store or another implementation is right.

export { type CaseResult, type CorpusOptions, type CorpusReport, runCorpus } from "./corpus/run.js";
export type { Finding, Rule } from "./findings.js";
export { type ColumnReport, type Inspection, inspect } from "./inspect.js";
export type { IndexReport, SegmentReport } from "./inspect-indices.js";
export { type StoreCheck, storeContract } from "./store-contract.js";
export { type Verdict, type VerifyOptions, verify } from "./verify.js";
