// What a vector index has learned, and the two files of a segment that keep it:
//
//   index.idx       the kind and the centroids; with HNSW, a row for each node of each partition's graph
//   auxiliary.idx   the quantizer, and a row for each vector, partition after partition
import { Shelf } from "../../base/cache.js";
import { corrupt, unsupported } from "../../base/errors.js";
import { decodeMessage, encodeMessage, pb, required, toNumber } from "../../base/protobuf.js";
import type { Range } from "../../column/ranges.js";
import { makeField, UINT64 } from "../../schema/types.js";
import type { IndexEntry } from "../../table/index-entries.js";
import type { IndexFile } from "../index-file.js";
import type { Segment } from "../segment.js";
import type { IndexFileWriter, SegmentKind } from "../segment-writer.js";
import { parseList, StoredJson } from "../stored-json.js";
import { METRICS, type Metric } from "./distance.js";
import { FlatQuantizer } from "./flat.js";
import { ProductQuantizer } from "./pq.js";
import type { Quantizer } from "./quantizer.js";
import { RabitQuantizer } from "./rq.js";
import { decodeTensor, encodeTensor, type Space } from "./space.js";
import { ScalarQuantizer } from "./sq.js";

export const INDEX_FILE = "index.idx";
export const AUXILIARY_FILE = "auxiliary.idx";
export const ID_FIELD = makeField("_rowid", UINT64);
const DETAILS_URL = "/lance.index.pb.VectorIndexDetails";
const SIZED_FOR_KEY = "lance-ts:sized_for";
const LAST_VERSION = 3;

export interface Model extends Space {
  readonly centroids: readonly Float32Array[];
  readonly quantizer: Quantizer;
  /** The rows that it was trained for, if the number of partitions was left to us. */
  readonly sizedFor?: number;
}

/** For each partition, its rows in index.idx and the JSON that describes its graph. */
export interface GraphLayout {
  readonly rows: readonly Range[];
  readonly descriptions: readonly unknown[];
}

export interface StoredModel extends Model {
  /** The rows of each partition in auxiliary.idx. */
  readonly partitions: readonly Range[];
  readonly graphs: GraphLayout | undefined;
  readonly byteSize: number;
}

const MODELS = new Shelf<StoredModel>();

/** One view for each centroid. */
export function splitCentroids(values: Float32Array, dimension: number): Float32Array[] {
  return Array.from({ length: values.length / dimension }, (_, i) =>
    values.subarray(i * dimension, (i + 1) * dimension),
  );
}

export function joinCentroids({ centroids, dimension }: Pick<Model, "centroids" | "dimension">): Float32Array {
  const values = new Float32Array(centroids.length * dimension);
  for (const [i, centroid] of centroids.entries()) values.set(centroid, i * dimension);
  return values;
}

export function openFiles(segment: Segment): Promise<[IndexFile, IndexFile]> {
  const main = segment.openWhole(INDEX_FILE);
  // An early release made no second file, which the first one tells.
  return Promise.all([main, segment.open(AUXILIARY_FILE).catch((error) => main.then(() => Promise.reject(error)))]);
}

/** UNSUPPORTED for a kind or a layout that we do not read. */
export function readModel(segment: Segment): Promise<StoredModel> {
  return segment.remember(MODELS, "", async () => {
    if ((segment.entry.indexVersion ?? 0) > LAST_VERSION) throw unsupported("it is of a later version");
    const [main, auxiliary] = await openFiles(segment);
    const [{ kind, space, centroids, graphs }, ivf] = await Promise.all([
      main.checked(() => readMain(main)),
      auxiliary.checked(() => readIvf(auxiliary)),
    ]);
    return auxiliary.checked(async () => {
      const quantizer = await readQuantizer(kind, space, auxiliary);
      auxiliary.expectTypes(Object.fromEntries([ID_FIELD, ...quantizer.fields].map(({ name, type }) => [name, type])));
      const partitions = rangesIn(ivf, centroids.length, auxiliary);
      const byteSize = centroids.length * (4 * space.dimension + 200) + quantizer.byteSize;
      const sizedFor = Number(main.schema.metadata.get(SIZED_FOR_KEY)) || undefined;
      return { ...space, centroids, quantizer, sizedFor, partitions, graphs, byteSize };
    });
  });
}

async function readIvf(file: IndexFile): Promise<pb.Ivf> {
  return decodeMessage(pb.Ivf, await file.buffer(Number(file.text("lance:ivf"))), "its list of partitions");
}

function rangesIn({ offsets, lengths }: pb.Ivf, count: number, file: IndexFile): Range[] {
  const ranges = offsets.map((offset, i) => ({ start: toNumber(offset), end: toNumber(offset) + lengths[i] }));
  const isInOrder = ranges.every(({ start, end }, i) => start >= (ranges[i - 1]?.end ?? 0) && end <= file.rowCount);
  if (ranges.length !== count || !isInOrder) throw corrupt("its partitions do not match its rows or its centroids");
  return ranges;
}

async function readMain(
  file: IndexFile,
): Promise<{ kind: string; space: Space; centroids: Float32Array[]; graphs: GraphLayout | undefined }> {
  const description = StoredJson.parse(file.text("lance:index"), "its description");
  const [, hasGraph, kind] = /^IVF_(HNSW_)?(FLAT|SQ|PQ|RQ)$/.exec(String(description.get("type"))) ?? [];
  const metric = METRICS.find((known) => known === description.get("distance_type"));
  if (!kind || !metric || file.schema.metadata.has("lance:pca"))
    throw unsupported("it is of a kind that is not supported");
  const ivf = await readIvf(file);
  const tensor = required(ivf.centroids, "its list of centroids");
  const { floats, element } = decodeTensor(tensor);
  const dimension = tensor.shape?.[1] ?? 0;
  if (floats.length === 0 || (metric === "hamming") !== (element.kind === "int"))
    throw corrupt("its centroids are not valid");
  const centroids = splitCentroids(floats, dimension);
  const graphs = hasGraph
    ? {
        rows: rangesIn(ivf, centroids.length, file),
        descriptions: parseList(file.text("lance:hnsw"), "its list of graphs"),
      }
    : undefined;
  return { kind, space: { metric, dimension, element }, centroids, graphs };
}

async function readQuantizer(kind: string, space: Space, file: IndexFile): Promise<Quantizer> {
  if (kind === "FLAT") {
    const { type } = file.field("flat");
    return new FlatQuantizer(
      type.kind === "fixedList" && type.item.type.kind === "float" ? { ...space, element: type.item.type } : space,
    );
  }
  const metadata = StoredJson.parse(parseList(file.text("storage_metadata"), "its quantizer")[0], "its quantizer");
  if (kind === "SQ") return ScalarQuantizer.read(space, metadata);
  return (kind === "PQ" ? ProductQuantizer : RabitQuantizer).read(space, metadata, file);
}

export function typeOf({ quantizer }: Model, hasGraph: boolean): string {
  return `ivf_${hasGraph ? "hnsw_" : ""}${quantizer.kind}`;
}

export function kindOf(details: pb.VectorDetails.$Properties, metric: Metric): SegmentKind {
  const value = encodeMessage(pb.VectorDetails, { metric: METRICS.indexOf(metric), ...details });
  return { details: { typeUrl: DETAILS_URL, value }, indexVersion: details.rq ? 2 : 1 };
}

/** What the manifest says of a segment. Undefined for the entries of early releases, which say nothing. */
export function declaredKind({
  details,
}: IndexEntry): { type: string; metric: Metric; details: pb.VectorDetails } | undefined {
  if (!details?.value?.length) return undefined;
  const declared = decodeMessage(pb.VectorDetails, details.value, "The details of a vector index");
  const kind = declared.pq ? "pq" : declared.sq ? "sq" : declared.rq ? "rq" : "flat";
  return {
    type: `ivf_${declared.hnsw ? "hnsw_" : ""}${kind}`,
    metric: METRICS[declared.metric] ?? "l2",
    details: declared,
  };
}

function addIvf(file: IndexFileWriter, lengths: number[], centroids?: pb.Tensor.$Properties): void {
  let total = 0;
  const offsets = lengths.map((length) => {
    total += length;
    return total - length;
  });
  file.metadata.set("lance:ivf", String(file.addBuffer(encodeMessage(pb.Ivf, { offsets, lengths, centroids }))));
}

/** `lengths` are the rows of each partition in this file. */
export function describeAuxiliary(file: IndexFileWriter, { metric, quantizer }: Model, lengths: number[]): void {
  addIvf(file, lengths);
  file.metadata.set("distance_type", metric);
  const description = JSON.stringify(quantizer.describe((bytes) => file.addBuffer(bytes)));
  file.metadata.set("storage_metadata", JSON.stringify([description]));
}

export function describeMain(
  file: IndexFileWriter,
  model: Model,
  graphs?: { lengths: number[]; descriptions: string[] },
): void {
  const { centroids, dimension, element, metric, sizedFor } = model;
  if (sizedFor) file.metadata.set(SIZED_FOR_KEY, String(sizedFor));
  addIvf(file, graphs?.lengths ?? centroids.map(() => 0), encodeTensor(joinCentroids(model), dimension, element));
  file.metadata.set(
    "lance:index",
    JSON.stringify({ type: typeOf(model, !!graphs).toUpperCase(), distance_type: metric }),
  );
  file.metadata.set(
    graphs ? "lance:hnsw" : "lance:flat",
    JSON.stringify(graphs?.descriptions ?? centroids.map(() => "")),
  );
}
