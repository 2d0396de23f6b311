// Tables of vectors that both engines work on.
import { expect } from "vitest";
import { type Metric, openDataset, type WriteOptions, writeDataset } from "../../../src/node.js";
import { scratch } from "../../support/scratch.js";
import { range } from "../../support/tables.js";
import {
  exact,
  expectExact,
  expectIndexed,
  type Hits,
  overlap,
  queriesOf,
  type Shape,
  searched,
  vectorRows,
  vectorSchema,
} from "../../support/vectors.js";
import { startPeer } from "../peer.js";

export interface Case extends Shape {
  /** As lance-ts names it. */
  type: string;
  metric?: Metric;
  bits?: number;
  rows?: number;
  partitions?: number;
  version?: WriteOptions["fileFormatVersion"];
  stable?: boolean;
}

export const named = (cases: Case[]) =>
  cases.map((one) => [JSON.stringify(one).replace(/["{}]|"type":/g, ""), one] as const);

/** A search of RQ may skip a near row by its error bound, so a few rows differ. The others have the same distances. */
function expectSameEstimates(ours: Hits[], theirs: Hits[], scale: number) {
  expect(overlap(ours, theirs)).toBeGreaterThanOrEqual(0.97);
  for (const [i, { ids, distances }] of ours.entries()) {
    const spread = distances[ids.length - 1] - distances[0];
    for (const [rank, id] of theirs[i].ids.entries()) {
      if (!ids.includes(id)) continue;
      expect(Math.abs(distances[ids.indexOf(id)] - theirs[i].distances[rank] / scale)).toBeLessThan(spread / 100);
    }
  }
}

export function vectorPeer() {
  const [newUri, pylance] = [scratch(), startPeer()];

  /** In four fragments. */
  function create(one: Case) {
    const { rows = 1200, version, stable = false } = one;
    return writeDataset(newUri(), vectorRows(range(rows), one), {
      schema: vectorSchema(one),
      maxRowsPerFile: rows / 4,
      fileFormatVersion: version,
      properties: { enable_stable_row_ids: String(stable) },
    });
  }

  async function indexNatively(uri: string, { type, metric = "l2", bits, partitions = 6 }: Case, options = {}) {
    await pylance("index_vectors", uri, "vector", type.toUpperCase(), {
      metric,
      num_partitions: partitions,
      ...(bits && { num_bits: bits }),
      ...(type.endsWith("pq") && { num_sub_vectors: 8 }),
      ...(type.includes("hnsw") && { m: 8, ef_construction: 40 }),
      ...options,
    });
    return openDataset(uri);
  }

  /** Asserts that pylance used an index. */
  async function nativeHits(uri: string, vectors: number[][], options: object, filter?: string) {
    const { hits, plan } = await pylance<{ hits: Hits[]; plan: string }>("nearest", uri, vectors, options, filter);
    // The second is its search of several vectors for each row.
    expect(plan).toMatch(/ANNSubIndex|Warp: /);
    return hits;
  }

  /** Both engines rank by the index's estimates, so they agree only if they read the same from its files. */
  async function expectSameRows(uri: string, one: Case, scannedRows = 0, filter?: string) {
    const { type, metric = "l2" } = one;
    const [table, vectors] = [await openDataset(uri), queriesOf(20, one)];
    const probes = Math.min(3, one.partitions ?? 3);
    await expectIndexed(table, { vector: vectors[0] }, scannedRows);
    // By default, native rounds its look-up tables for RQ to 8 bits.
    const theirs = await nativeHits(uri, vectors, { metric, nprobes: probes, approx_mode: "accurate" }, filter);
    const ours = await Promise.all(vectors.map((vector) => searched(table, { vector, probes, refine: false, filter })));
    // Here native has another estimate, of about the same error.
    if (type === "ivf_hnsw_rq" && metric === "dot") return expect(overlap(ours, theirs)).toBeGreaterThanOrEqual(0.9);
    // Native's estimates under cosine are twice the distance.
    const scale = metric === "cosine" && !type.endsWith("flat") && scannedRows === 0 ? 2 : 1;
    if (type.endsWith("rq")) return expectSameEstimates(ours, theirs, scale);
    const digits = one.element === "float16" ? 2 : 4;
    for (const [i, { ids, distances }] of theirs.entries()) {
      expect(ours[i].distances).toEqual(distances.map((distance) => expect.closeTo(distance / scale, digits)));
      // Either engine may take any of the rows that tie with the last.
      const clear = ids.filter(
        (_, rank) => distances[rank] / scale < distances[ids.length - 1] / scale - 10 ** -digits,
      );
      expect(ours[i].ids).toEqual(expect.arrayContaining(clear));
    }
  }

  /** Both engines count the same rows as indexed, and find the true neighbours by the index. */
  async function expectRight(uri: string, one: Case, scannedRows = 0) {
    const { metric = "l2" } = one;
    const [table, vectors] = [await openDataset(uri), queriesOf(8, one)];
    const counts = { indexedRows: (await table.countRows()) - scannedRows, unindexedRows: scannedRows };
    expect(await table.listIndices()).toMatchObject([{ type: one.type, metric, usable: true, ...counts }]);
    expect(await pylance("index_statistics", uri, "vector_idx")).toMatchObject(counts);
    await expectIndexed(table, { vector: vectors[0] }, scannedRows);
    await expectExact(table, { vector: vectors[0], metric, k: 5000 });
    // So few candidates hold the true neighbours only if the codes belong to their rows.
    const truth = await Promise.all(vectors.map((vector) => exact(table, { vector, metric })));
    const theirs = await nativeHits(uri, vectors, { metric, nprobes: 100, refine_factor: 10 });
    const ours = await Promise.all(vectors.map((vector) => searched(table, { vector, probes: 100, refine: 10 })));
    for (const found of [theirs, ours]) {
      if (metric === "hamming")
        expect(found.map((hits) => hits.distances)).toEqual(truth.map((hits) => hits.distances));
      else expect(overlap(found, truth), found === ours ? "ours" : "pylance").toBeGreaterThanOrEqual(0.9);
    }
  }

  return { newUri, pylance, create, indexNatively, nativeHits, expectSameRows, expectRight };
}
