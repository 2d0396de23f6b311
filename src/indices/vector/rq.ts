// IVF_RQ (RaBitQ, by Gao and Long) keeps the signs of r, the rotated difference of a vector from its centroid, and
// perhaps some more bits of each element. Read as y, with its middle at zero, a code points nearly where r does.
//
// A distance is then scale × (y · the rotated query) + add, and a term for the centroid. Each row has its two factors.
import { bytesOf, typed } from "../../base/bytes.js";
import { corrupt, unsupported } from "../../base/errors.js";
import { decodeMessage, encodeMessage, pb } from "../../base/protobuf.js";
import { SeededRandom } from "../../base/random.js";
import { type Field, FLOAT32, fixedListOf, makeField, UINT8 } from "../../schema/types.js";
import type { IndexFile } from "../index-file.js";
import type { StoredJson } from "../stored-json.js";
import { dotProduct, squaredDistance } from "./distance.js";
import type { Pause } from "./kmeans.js";
import { type Codes, type Quantizer, type Scorer, sumLookups } from "./quantizer.js";
import { fastRotation, matrixRotation, ROTATION_ROUNDS, type Rotation } from "./rotation.js";
import { ExtraCodes, unpackSigns } from "./rq-layout.js";
import { decodeTensor, encodeTensor, type Space } from "./space.js";

/** By bits, the step of the best even quantizer of a normal distribution, in standard deviations. */
const STEPS = [0, 1.596, 0.9957, 0.586, 0.3352, 0.1881, 0.1041, 0.0569, 0.0308, 0.0165];
/** The error factor is this many standard deviations of the estimate from the signs. */
const CONFIDENCE = 1.9;
const ROWS_PER_PAUSE = 1024;

/** For each byte of a code and each of its values, the sum of the query's elements whose bits are set. */
function signTable(query: Float64Array): Float32Array {
  const table = new Float32Array(32 * query.length);
  for (let i = 0; i < query.length; i++) {
    const [base, bit] = [256 * (i >> 3), 1 << (i & 7)];
    for (let lower = base; lower < base + bit; lower++) table[lower + bit] = table[lower] + query[i];
  }
  return table;
}

export class RabitQuantizer implements Quantizer {
  readonly kind = "rq";
  readonly fields: readonly Field[];
  readonly searched: number;
  readonly refine: number;
  readonly details: pb.VectorDetails.$Properties;
  private readonly rotate: Rotation;
  private readonly extra: ExtraCodes;

  private constructor(
    private readonly space: Space,
    private readonly bits: number,
    /** The signs of a fast rotation, or a matrix. */
    private readonly rotation: Uint8Array | Float32Array,
    private readonly isPacked = false,
  ) {
    const { dimension } = space;
    const isFast = rotation instanceof Uint8Array;
    this.rotate = isFast ? fastRotation(rotation, dimension) : matrixRotation(rotation, dimension);
    this.extra = new ExtraCodes(bits - 1, dimension);
    const codes = (name: string, width: number): Field => makeField(name, fixedListOf(UINT8, width));
    const factors = (...names: string[]): Field[] => names.map((name) => makeField(name, FLOAT32));
    this.fields = [
      codes("_rabit_codes", dimension / 8),
      ...factors("__add_factors", "__scale_factors", "__error_factors"),
      ...(bits > 1
        ? [codes("__blocked_ex_codes", this.extra.width), ...factors("__add_factors_ex", "__scale_factors_ex")]
        : []),
    ];
    this.searched = bits > 1 ? this.fields.length : 3;
    this.refine = bits > 3 ? 2 : Math.ceil((bits > 1 ? 3 : 6) * Math.max(1, Math.sqrt(384 / dimension)));
    this.details = { rq: { bits, subVectors: isFast ? 0 : 1 } };
  }

  static async read(space: Space, metadata: StoredJson, file: IndexFile): Promise<RabitQuantizer> {
    const { dimension } = space;
    if (
      metadata.get("query_estimator") !== "raw_query" ||
      file.schema.fields.some(({ name }) => name.includes("_ex_codes") && name !== "__blocked_ex_codes") ||
      metadata.get("code_dim") !== dimension
    )
      throw unsupported("its RaBitQ codes are in the layout of another release");
    const isFast = metadata.get("rotation_type") === "fast";
    const rotation = isFast
      ? Uint8Array.from(metadata.counts("fast_rotation_signs"))
      : decodeTensor(
          decodeMessage(pb.Tensor, await file.buffer(metadata.number("rotate_mat_position")), "its rotation"),
        ).floats;
    if (dimension % 8 !== 0 || rotation.length !== (isFast ? (ROTATION_ROUNDS * dimension) / 8 : dimension ** 2))
      throw corrupt("its rotation does not fit its vectors");
    return new RabitQuantizer(space, metadata.count("num_bits", 1, 9), rotation, metadata.get("packed") === true);
  }

  static create(space: Space, bits: number): RabitQuantizer {
    const random = new SeededRandom();
    const signs = new Uint8Array((ROTATION_ROUNDS * space.dimension) / 8).map(() => random.below(256));
    return new RabitQuantizer(space, bits, signs);
  }

  get byteSize(): number {
    return this.rotation.byteLength + 100 * this.space.dimension;
  }

  describe(addBuffer: (bytes: Uint8Array) => number): object {
    const { rotation } = this;
    const { dimension, element } = this.space;
    const isFast = rotation instanceof Uint8Array;
    return {
      rotate_mat_position: isFast
        ? null
        : addBuffer(encodeMessage(pb.Tensor, encodeTensor(rotation, dimension, element))),
      fast_rotation_signs: isFast ? [...rotation] : null,
      rotation_type: isFast ? "fast" : "matrix",
      code_dim: dimension,
      num_bits: this.bits,
      packed: false,
      query_estimator: "raw_query",
    };
  }

  async encode(vectors: Float32Array, centroidOf: (row: number) => Float32Array, pause: Pause): Promise<Codes> {
    const { dimension, metric } = this.space;
    const count = vectors.length / dimension;
    const [signs, extras] = [dimension / 8, this.extra.width].map((width) => new Uint8Array(count * width));
    const [adds, scales, errors, extraAdds, extraScales] = [0, 1, 2, 3, 4].map(() => new Float32Array(count));
    const [r, y] = [new Float64Array(dimension), new Float64Array(dimension)];
    const rotatedCentroids = new Map<Float32Array, Float64Array>();
    for (let row = 0; row < count; row++) {
      if (row % ROWS_PER_PAUSE === 0) await pause();
      const centroid = centroidOf(row);
      const center = rotatedCentroids.get(centroid) ?? this.rotated(centroid);
      rotatedCentroids.set(centroid, center);
      subtract(vectors, row * dimension, centroid, r);
      this.rotate(r);
      writeSigns(r, y, signs, (row * dimension) / 8);
      [adds[row], scales[row]] = this.factorsOf(r, y, center);
      const [norm, agreement] = [dotProduct(r, r, 0), dotProduct(y, r, 0)];
      const variance =
        norm > 0 ? (norm * Math.max(0, (norm * dimension) / (4 * agreement ** 2) - 1)) / (dimension - 1) : 0;
      errors[row] = (metric === "dot" ? 1 : 2) * CONFIDENCE * Math.sqrt(variance);
      if (this.bits === 1) continue;
      this.extra.write(this.extraCodeOf(r, y, norm), extras, row * this.extra.width);
      [extraAdds[row], extraScales[row]] = this.factorsOf(r, y, center);
    }
    return [signs, adds, scales, errors, extras, extraAdds, extraScales].slice(0, this.fields.length).map(bytesOf);
  }

  toRows(stored: Uint8Array, count: number): Uint8Array {
    return this.isPacked ? unpackSigns(stored, count, this.space.dimension / 8) : stored;
  }

  scorer(query: Float64Array): Scorer {
    const rotated = this.rotated(query);
    const table = signTable(rotated);
    const total = rotated.reduce((sum, element) => sum + element, 0);
    const extraProduct = this.extra.productWith(rotated);
    const [width, extraWidth, levels] = [query.length / 8, this.extra.width, 2 ** (this.bits - 1)];
    return (centroid, codes) => {
      const [signs, , , , extras] = codes;
      const [adds, scales, errors, extraAdds, extraScales] = [1, 2, 3, 5, 6].map((i) =>
        typed(Float32Array, codes[i] ?? codes[1]),
      );
      const { base, weight, reach } = this.termsFor(query, centroid);
      return (start, end, bound, out) => {
        for (let row = start; row < end; row++) {
          const positive = sumLookups(table, signs, row * width, width);
          const rough = scales[row] * (positive - total / 2) + weight * adds[row] + base;
          if (levels === 1) out[row] = rough;
          else if (rough - errors[row] * reach > bound) out[row] = Number.POSITIVE_INFINITY;
          else {
            const product = levels * positive + extraProduct(extras, row * extraWidth) - (levels - 0.5) * total;
            out[row] = extraScales[row] * product + weight * extraAdds[row] + base;
          }
        }
      };
    };
  }

  /** What a partition adds to each distance, the weight of the add factors, and that of the error factors. */
  private termsFor(query: Float64Array, centroid: Float32Array): { base: number; weight: number; reach: number } {
    const squared = squaredDistance(query, centroid, 0, Number.POSITIVE_INFINITY);
    if (this.space.metric !== "dot") return { base: squared, weight: 1, reach: Math.sqrt(squared) };
    const product = dotProduct(query, centroid, 0);
    const weight = product / dotProduct(Float64Array.from(centroid), centroid, 0) || 0;
    return { base: 1 - product - weight, weight, reach: Math.sqrt(squared) };
  }

  private rotated(vector: Float32Array | Float64Array): Float64Array {
    const copy = new Float64Array(vector);
    this.rotate(copy);
    return copy;
  }

  private factorsOf(r: Float64Array, y: Float64Array, center: Float64Array): [add: number, scale: number] {
    const norm = dotProduct(r, r, 0);
    const ratio = norm / dotProduct(y, r, 0) || 0;
    const shift = ratio * dotProduct(y, center, 0);
    return this.space.metric === "dot"
      ? [1 - dotProduct(r, center, 0) + shift, -ratio]
      : [norm + 2 * shift, -2 * ratio];
  }

  /** Also makes `y` what the signs and these bits stand for. */
  private extraCodeOf(r: Float64Array, y: Float64Array, norm: number): Uint8Array {
    const highest = 2 ** (this.bits - 1) - 1;
    const step = STEPS[this.bits] * Math.sqrt(norm / r.length) || 1;
    const values = new Uint8Array(r.length);
    for (let i = 0; i < r.length; i++) {
      const level = Math.min(highest, Math.floor(Math.abs(r[i]) / step));
      values[i] = r[i] < 0 ? highest - level : level;
      y[i] = r[i] < 0 ? -level - 0.5 : level + 0.5;
    }
    return values;
  }
}

function subtract(vectors: Float32Array, start: number, centroid: Float32Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = vectors[start + i] - centroid[i];
}

/** Also makes `y` what the signs stand for. */
function writeSigns(r: Float64Array, y: Float64Array, signs: Uint8Array, start: number): void {
  for (let i = 0; i < r.length; i++) {
    const bit = Number(r[i] >= 0);
    signs[start + (i >> 3)] |= bit << (i & 7);
    y[i] = bit - 0.5;
  }
}
