// IVF_PQ cuts a vector into sub-vectors, and keeps for each the number of the nearest entry in a codebook.
//
// What is cut is the vector less its centroid, or under "dot" the vector itself. The codebook is ordered by sub-vector,
// entry and element. With 4 bits, two sub-vectors share a byte, the earlier in its low half.
import { corrupt } from "../../base/errors.js";
import { decodeMessage, encodeMessage, pb } from "../../base/protobuf.js";
import { type Field, fixedListOf, makeField, UINT8 } from "../../schema/types.js";
import type { IndexFile } from "../index-file.js";
import type { StoredJson } from "../stored-json.js";
import type { Points } from "./assign.js";
import { type Pause, Router, trainCentroids } from "./kmeans.js";
import { type Codes, type Quantizer, type Scorer, sumLookups, transposed } from "./quantizer.js";
import { decodeTensor, encodeTensor, roundedTo, type Space } from "./space.js";

export interface ProductShape {
  readonly subVectors: number;
  readonly bits: number;
}

/** Sub-vector `part` of each vector, as it is to be quantized. */
function partsOf(
  { dimension, metric }: Space,
  size: number,
  part: number,
  vectors: Float32Array,
  centroids: readonly Float32Array[],
): Points {
  const values = new Float32Array(centroids.length * size);
  for (let row = 0, to = 0; row < centroids.length; row++)
    for (let i = part * size; i < (part + 1) * size; i++)
      values[to++] = vectors[row * dimension + i] - (metric === "dot" ? 0 : centroids[row][i]);
  return { values, dimension: size };
}

export class ProductQuantizer implements Quantizer {
  readonly kind = "pq";
  readonly fields: readonly Field[];
  readonly refine: number;
  readonly details: pb.VectorDetails.$Properties;
  /** Of a code, in bytes. */
  private readonly width: number;
  /** Of a sub-vector, in elements. */
  private readonly size: number;
  private readonly routers: Router[] = [];

  private constructor(
    private readonly space: Space,
    private readonly shape: ProductShape,
    private readonly codebook: Float32Array,
    private readonly isTransposed = false,
  ) {
    this.width = (shape.subVectors * shape.bits) / 8;
    this.size = space.dimension / shape.subVectors;
    this.fields = [makeField("__pq_code", fixedListOf(UINT8, this.width))];
    this.refine = Math.min(30, 2 + Math.ceil(space.dimension / this.width / 2));
    this.details = { pq: shape };
  }

  static async read(space: Space, metadata: StoredJson, file: IndexFile): Promise<ProductQuantizer> {
    const { dimension } = space;
    const shape = { subVectors: metadata.count("num_sub_vectors", 1, dimension), bits: metadata.count("nbits", 4, 8) };
    // Early releases kept the codebook in the JSON.
    const position = metadata.get("codebook_position");
    const bytes = position ? await file.buffer(Number(position)) : Uint8Array.from(metadata.counts("codebook_tensor"));
    const { floats } = decodeTensor(decodeMessage(pb.Tensor, bytes, "its codebook"));
    const isWhole =
      dimension % shape.subVectors === 0 && (shape.bits === 8 || (shape.bits === 4 && shape.subVectors % 2 === 0));
    if (!isWhole || floats.length !== dimension << shape.bits) throw corrupt("its codebook does not fit its vectors");
    return new ProductQuantizer(space, shape, floats, metadata.get("transposed") === true);
  }

  /** `centroids` has the centroid of each vector of the sample. */
  static async train(
    space: Space,
    shape: ProductShape,
    sample: Float32Array,
    centroids: readonly Float32Array[],
    step: (done: number) => Promise<void>,
  ): Promise<ProductQuantizer> {
    const { subVectors, bits } = shape;
    const size = space.dimension / subVectors;
    const codebook = new Float32Array(space.dimension << bits);
    for (let part = 0; part < subVectors; part++) {
      const points = partsOf(space, size, part, sample, centroids);
      const { values } = await trainCentroids(points, 1 << bits, () => step(part / subVectors));
      codebook.set(values, part * values.length);
    }
    return new ProductQuantizer(space, shape, roundedTo(space.element, codebook));
  }

  get byteSize(): number {
    return this.codebook.byteLength;
  }

  describe(addBuffer: (bytes: Uint8Array) => number): object {
    const { dimension, element } = this.space;
    return {
      codebook_position: addBuffer(encodeMessage(pb.Tensor, encodeTensor(this.codebook, dimension, element))),
      nbits: this.shape.bits,
      num_sub_vectors: this.shape.subVectors,
      dimension,
      codebook_tensor: [],
      transposed: false,
    };
  }

  async encode(vectors: Float32Array, centroidOf: (row: number) => Float32Array, pause: Pause): Promise<Codes> {
    const { space, size, width, codebook } = this;
    const { subVectors, bits } = this.shape;
    const centroids = Array.from({ length: vectors.length / space.dimension }, (_, row) => centroidOf(row));
    const codes = new Uint8Array(centroids.length * width);
    for (let part = 0; part < subVectors; part++) {
      const values = codebook.subarray((part * size) << bits, ((part + 1) * size) << bits);
      this.routers[part] ??= await Router.of({ values, dimension: size }, async () => {});
      const nearest = await this.routers[part].assign(partsOf(space, size, part, vectors, centroids));
      const [byte, shift] = [(part * bits) >> 3, (part * bits) & 7];
      for (let row = 0; row < nearest.length; row++) codes[row * width + byte] |= nearest[row] << shift;
      await pause();
    }
    return [codes];
  }

  toRows(stored: Uint8Array, count: number): Uint8Array {
    return this.isTransposed ? transposed(stored, this.width, count) : stored;
  }

  scorer(query: Float64Array): Scorer {
    const { width } = this;
    const isDot = this.space.metric === "dot";
    const shared = isDot ? this.tableFor(query) : undefined;
    return (centroid, [codes]) => {
      const table = shared ?? this.tableFor(query.map((element, i) => element - centroid[i]));
      return (start, end, _bound, out) => {
        for (let row = start; row < end; row++) {
          const sum = sumLookups(table, codes, row * width, width);
          out[row] = isDot ? 1 - sum : sum;
        }
      };
    };
  }

  /** What each value of each byte of a code adds to the squared distance, or under "dot" to the product. */
  private tableFor(query: Float64Array): Float32Array {
    const { size, codebook } = this;
    const { subVectors, bits } = this.shape;
    const isDot = this.space.metric === "dot";
    const terms = new Float32Array(subVectors << bits);
    for (let entry = 0, at = 0; entry < terms.length; entry++) {
      const first = (entry >> bits) * size;
      let sum = 0;
      if (isDot) for (let i = first; i < first + size; i++) sum += query[i] * codebook[at++];
      else
        for (let i = first; i < first + size; i++) {
          const difference = query[i] - codebook[at++];
          sum += difference * difference;
        }
      terms[entry] = sum;
    }
    if (bits === 8) return terms;
    const table = new Float32Array(256 * this.width);
    for (let i = 0; i < table.length; i++)
      table[i] = terms[32 * (i >> 8) + (i & 15)] + terms[32 * (i >> 8) + 16 + ((i >> 4) & 15)];
    return table;
  }
}
