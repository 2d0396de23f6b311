// What `lance-ts/lancedb` exports as `rerankers`.
export { type Reranker, RRFReranker } from "./query/rerankers.js";
