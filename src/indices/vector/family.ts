// Vector indices, for those who list, build and keep them.
import { bytesOf, concatBytes, equalBytes, typed } from "../../base/bytes.js";
import { invalidInput, unsupported } from "../../base/errors.js";
import { formatType } from "../../schema/type-text.js";
import type { DataType } from "../../schema/types.js";
import type { Family, IndexChoices, Rebuild } from "../family.js";
import type { IndexRows } from "../segment.js";
import type { SegmentKind, SegmentWriter } from "../segment-writer.js";
import { remapGraphs } from "./graph-remap.js";
import { declaredKind, joinCentroids, kindOf, type Model, readModel, typeOf } from "./model.js";
import { loadPartitions } from "./search.js";
import { isIndexable } from "./space.js";
import { detailsOf, trainModel, type VectorSettings } from "./train.js";
import { writeSegment } from "./write.js";

/** One bit an element ranks well only among many elements, and short vectors are small anyway. */
function defaultKind(dimension: number): VectorSettings["kind"] {
  return dimension >= 128 && dimension % 8 === 0 ? "rq" : dimension >= 64 ? "sq" : "flat";
}

function defaultSubVectors(dimension: number, bits: number): number {
  const fits = (size: number): boolean => dimension % size === 0 && ((dimension / size) * bits) % 8 === 0;
  return dimension / ([8, 4, 5, 6, 3, 2].find((size) => size <= bits && fits(size)) ?? 1);
}

function vectorSettings(
  column: string,
  type: DataType,
  choices: IndexChoices & { readonly type?: string },
): VectorSettings {
  if (type.kind !== "fixedList" || !isIndexable(type.item.type))
    throw unsupported(`A vector index takes vectors of floats or of uint8, but "${column}" is ${formatType(type)}`);
  const [dimension, element] = [type.size, type.item.type];
  const holdsBits = element.kind === "int";
  const { metric = holdsBits ? "hamming" : "l2", partitions } = choices;
  const asked = (["flat", "sq", "pq", "rq"] as const).find((known) => choices.type === `ivf_${known}`);
  const kind = asked ?? (choices.subVectors ? "pq" : holdsBits ? "flat" : defaultKind(dimension));
  const { bits = kind === "rq" ? 1 : 8, subVectors = defaultSubVectors(dimension, bits) } = choices;
  const rules: [isKept: boolean, rule: string][] = [
    [holdsBits === (metric === "hamming"), 'the metric "hamming" goes with vectors of uint8, and no other metric does'],
    [!holdsBits || kind === "flat", 'vectors of uint8 take only the type "ivf_flat"'],
    [kind === "pq" || !choices.subVectors, 'the option subVectors goes with the type "ivf_pq"'],
    [kind !== "flat" || !choices.bits, 'the type "ivf_flat" takes no option bits'],
    [kind !== "sq" || bits === 8, 'the type "ivf_sq" has 8 bits'],
    [kind !== "pq" || bits === 4 || bits === 8, 'the type "ivf_pq" has 4 or 8 bits'],
    [kind !== "pq" || dimension % subVectors === 0, `subVectors must divide the ${dimension} elements`],
    [kind !== "pq" || bits === 8 || subVectors % 2 === 0, "with 4 bits, subVectors must be even"],
    [kind !== "rq" || dimension % 8 === 0, 'the type "ivf_rq" needs a number of elements that 8 divides'],
  ];
  const broken = rules.find(([isKept]) => !isKept);
  if (broken) throw invalidInput(`Column "${column}" cannot have this index: ${broken[1]}`);
  return { kind, metric, dimension, element, bits, subVectors, partitions };
}

async function buildVectorIndex(out: SegmentWriter, settings: VectorSettings, rows: IndexRows): Promise<SegmentKind> {
  const model = await trainModel(settings, rows, out.step);
  await out.step("train", 1);
  if (model) await writeSegment(out, model, [], rows);
  return kindOf(detailsOf(settings), settings.metric);
}

/** All that the codes of a segment depend on. */
function fingerprintOf(model: Model): Uint8Array {
  const pieces = [bytesOf(joinCentroids(model))];
  const description = JSON.stringify([model.metric, model.quantizer.describe((bytes) => pieces.push(bytes))]);
  return concatBytes([...pieces, new TextEncoder().encode(description)]);
}

async function rebuild(
  out: SegmentWriter,
  { first, startsAnew, type, old, rowsBesides }: Rebuild,
): Promise<SegmentKind> {
  const { entry } = first;
  if (startsAnew) {
    const declared = declaredKind(entry);
    if (!declared || declared.details.hnsw) throw unsupported("it is of a kind that only the native engine builds");
    const { pq, rq } = declared.details;
    const choices = { ...declared, bits: (pq ?? rq)?.bits || undefined, subVectors: pq?.subVectors || undefined };
    return buildVectorIndex(out, vectorSettings(entry.name ?? "", type, choices), rowsBesides([]));
  }
  const model = await readModel(first);
  const segments = await Promise.all(old.map(async (one) => ({ ...one, model: await readModel(one.segment) })));
  const fingerprint = fingerprintOf(model);
  const isKept = segments.map((one) => equalBytes(fingerprintOf(one.model), fingerprint));
  const rows = rowsBesides(old.filter((_, i) => isKept[i]));
  if (!model.graphs)
    await writeSegment(
      out,
      model,
      segments.filter((_, i) => isKept[i]),
      rows,
    );
  else if (segments.length === 1 && isKept[0] && rows.count === 0) await remapGraphs(out, segments[0], model.graphs);
  else throw unsupported("it is of a kind that only the native engine builds");
  return { details: entry.details, indexVersion: entry.indexVersion };
}

export const family: Family = {
  choices: ["metric", "partitions", "subVectors", "bits"],
  prepare(column, type, choices) {
    const settings = vectorSettings(column, type, choices);
    return (out, rows) => buildVectorIndex(out, settings, rows);
  },
  declared: (entry) => {
    const declared = declaredKind(entry);
    return declared ? { type: declared.type, metric: declared.metric } : { type: "vector" };
  },
  async describe(segment) {
    const model = await readModel(segment);
    return { type: typeOf(model, !!model.graphs), metric: model.metric };
  },
  copiesSegments: true,
  isOutgrown: async (segment, rows) => rows >= 2 * ((await readModel(segment)).sizedFor ?? Number.POSITIVE_INFINITY),
  rebuild,
  async check(segment) {
    const model = await readModel(segment);
    const pieces: Uint8Array[] = [];
    for (const [number, { start, end }] of model.partitions.entries())
      if (end > start) pieces.push(bytesOf((await loadPartitions(segment, model, [number]))[0].ids));
    return typed(Float64Array, concatBytes(pieces));
  },
};
