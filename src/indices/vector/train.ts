// Learns a model from a sample of a column's vectors.
import { MiB } from "../../base/bytes.js";
import type { pb } from "../../base/protobuf.js";
import { SeededRandom } from "../../base/random.js";
import type { IndexRows } from "../segment.js";
import type { Step } from "../segment-writer.js";
import { countOf, type Points } from "./assign.js";
import { FlatQuantizer } from "./flat.js";
import { type Pause, Router, trainCentroids } from "./kmeans.js";
import { joinCentroids, type Model, splitCentroids } from "./model.js";
import { ProductQuantizer } from "./pq.js";
import type { Quantizer, QuantizerKind } from "./quantizer.js";
import { RabitQuantizer } from "./rq.js";
import { roundedTo, type Space, usableVectors } from "./space.js";
import { ScalarQuantizer } from "./sq.js";

const SAMPLE_PER_CENTROID = 64;
const SAMPLE_FOR_CODEBOOK = 16_384;
const SAMPLE_BYTES = 64 * MiB;
/** Smaller partitions would cost more in requests than they save in distances. */
const MIN_PARTITION_ROWS = 256;
const MAX_DEFAULT_PARTITIONS = 4096;

export interface VectorSettings extends Space {
  readonly kind: QuantizerKind;
  readonly bits: number;
  /** For "pq". */
  readonly subVectors: number;
  readonly partitions?: number;
}

export function defaultPartitions(rows: number): number {
  return Math.max(
    1,
    Math.min(Math.round(Math.sqrt(rows)), Math.floor(rows / MIN_PARTITION_ROWS), MAX_DEFAULT_PARTITIONS),
  );
}

export function detailsOf({ kind, bits, subVectors }: VectorSettings): pb.VectorDetails.$Properties {
  return { [kind]: kind === "flat" ? {} : kind === "pq" ? { bits, subVectors } : { bits } };
}

/** Under "hamming", each bit is an element while centroids are found, which makes the squared distance the same. */
function toPoints(vectors: Float32Array, { metric, dimension }: Space): Points {
  if (metric !== "hamming") return { values: vectors, dimension };
  return {
    values: new Float32Array(8 * vectors.length).map((_, bit) => (vectors[bit >> 3] >> (bit & 7)) & 1),
    dimension: 8 * dimension,
  };
}

function fromPoints({ values }: Points, { metric, element }: Space): Float32Array {
  if (metric !== "hamming") return roundedTo(element, values);
  const bytes = new Float32Array(values.length / 8);
  for (let bit = 0; bit < values.length; bit++) bytes[bit >> 3] += Math.round(values[bit]) << (bit & 7);
  return bytes;
}

/** Gives the partition of each vector. */
export async function partitioner(
  model: Omit<Model, "quantizer">,
  pause: Pause,
): Promise<(vectors: Float32Array) => Promise<Uint32Array>> {
  const router = await Router.of(toPoints(joinCentroids(model), model), pause);
  return (vectors) => router.assign(toPoints(vectors, model));
}

/** Each vector has the same chance to be in the sample, whatever its place in the table. */
async function drawSample(
  rows: IndexRows,
  space: Space,
  wanted: number,
  step: Step,
): Promise<{ sample: Float32Array; total: number }> {
  const { dimension } = space;
  const size = Math.min(wanted, rows.count);
  const [sample, random] = [new Float32Array(size * dimension), new SeededRandom()];
  let [total, read] = [0, 0];
  for await (const { values } of rows.batches()) {
    const { vectors } = usableVectors(values, space);
    for (let start = 0; start < vectors.length; start += dimension, total++) {
      const place = total < size ? total : random.below(total + 1);
      if (place < size) sample.set(vectors.subarray(start, start + dimension), place * dimension);
    }
    read += values.length;
    await step("sample", read / rows.count);
  }
  return { sample: sample.subarray(0, Math.min(total, size) * dimension), total };
}

/** Undefined if no row has a usable vector. There are never more partitions than vectors. */
export async function trainModel(settings: VectorSettings, rows: IndexRows, step: Step): Promise<Model | undefined> {
  const { metric, dimension, element, kind, partitions } = settings;
  const space = { metric, dimension, element };
  const most = partitions ?? defaultPartitions(rows.count);
  const affordable = Math.floor(SAMPLE_BYTES / (4 * dimension * (metric === "hamming" ? 8 : 1)));
  const wanted = Math.max(4 * most, Math.min(affordable, Math.max(SAMPLE_PER_CENTROID * most, SAMPLE_FOR_CODEBOOK)));
  const { sample, total } = await drawSample(rows, space, wanted, step);
  if (total === 0) return undefined;

  const points = toPoints(sample, space);
  const share = kind === "pq" ? 0.4 : 1;
  const count = Math.min(partitions ?? defaultPartitions(total), countOf(points));
  const trained = await trainCentroids(points, count, (done) => step("train", share * done));
  const centroids = splitCentroids(fromPoints(trained, space), dimension);

  async function trainQuantizer(): Promise<Quantizer> {
    if (kind === "flat") return new FlatQuantizer(space);
    if (kind === "sq") return ScalarQuantizer.train(space, sample);
    if (kind === "rq") return RabitQuantizer.create(space, settings.bits);
    const some = sample.subarray(0, SAMPLE_FOR_CODEBOOK * dimension);
    const assign = await partitioner({ ...space, centroids }, () => step("train", share));
    const own = Array.from(await assign(some), (partition) => centroids[partition]);
    const shape = { subVectors: settings.subVectors, bits: settings.bits };
    return ProductQuantizer.train(space, shape, some, own, (done) => step("train", share + (1 - share) * done));
  }
  return { ...space, centroids, quantizer: await trainQuantizer(), sizedFor: partitions ? undefined : rows.count };
}
