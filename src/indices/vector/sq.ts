// IVF_SQ keeps a byte for each element: its place in one range that all dimensions share.
import { unsupported } from "../../base/errors.js";
import { type Field, fixedListOf, makeField, UINT8 } from "../../schema/types.js";
import type { StoredJson } from "../stored-json.js";
import type { Codes, Quantizer, Scorer } from "./quantizer.js";
import type { Space } from "./space.js";

/** How many elements are summed as 32-bit integers, between two looks at the bound. */
const STRETCH = 64;

function squaredSteps(query: Uint8Array, codes: Uint8Array, start: number, bound: number): number {
  let total = 0;
  for (let i = 0; i < query.length; ) {
    let sum = 0;
    for (const stop = Math.min(query.length, i + STRETCH); i < stop; i++) {
      const difference = query[i] - codes[start + i];
      sum = (sum + Math.imul(difference, difference)) | 0;
    }
    total += sum;
    if (total > bound) return Number.POSITIVE_INFINITY;
  }
  return total;
}

function weightedSum(weights: Float64Array, codes: Uint8Array, start: number): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * codes[start + i];
  return sum;
}

export class ScalarQuantizer implements Quantizer {
  readonly kind = "sq";
  readonly fields: readonly Field[];
  readonly refine = 2;
  readonly byteSize = 0;
  readonly details = { sq: { bits: 8 } };

  private constructor(
    private readonly space: Space,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.fields = [makeField("__sq_code", fixedListOf(UINT8, space.dimension))];
  }

  static read(space: Space, metadata: StoredJson): ScalarQuantizer {
    if (metadata.get("num_bits") !== 8) throw unsupported("its scalar codes do not have 8 bits");
    const bounds = metadata.object("bounds");
    return new ScalarQuantizer(space, bounds.number("start"), bounds.number("end"));
  }

  static train(space: Space, sample: Float32Array): ScalarQuantizer {
    let [start, end] = [sample[0], sample[0]];
    for (let i = 0; i < sample.length; i++) {
      start = Math.min(start, sample[i]);
      end = Math.max(end, sample[i]);
    }
    return new ScalarQuantizer(space, start, end);
  }

  describe(): object {
    return { dim: this.space.dimension, num_bits: 8, bounds: { start: this.start, end: this.end } };
  }

  async encode(vectors: Float32Array): Promise<Codes> {
    return [this.quantize(vectors)];
  }

  scorer(query: Float64Array): Scorer {
    const { dimension, metric } = this.space;
    const step = (this.end - this.start) / 255;
    if (metric === "dot") {
      const base = 1 - this.start * query.reduce((sum, element) => sum + element, 0);
      return (_, [codes]) =>
        (start, end, _bound, out) => {
          for (let row = start; row < end; row++) out[row] = base - step * weightedSum(query, codes, row * dimension);
        };
    }
    // The native engine quantizes the query too.
    const own = this.quantize(query);
    return (_, [codes]) =>
      (start, end, bound, out) => {
        // With some room, since `bound` was rounded.
        const limit = (1.001 * bound) / step ** 2;
        for (let row = start; row < end; row++) out[row] = step ** 2 * squaredSteps(own, codes, row * dimension, limit);
      };
  }

  /** Rounds down. */
  private quantize(values: Float32Array | Float64Array): Uint8Array {
    const { start, end } = this;
    const codes = new Uint8Array(values.length);
    if (end > start)
      for (let i = 0; i < codes.length; i++)
        codes[i] = Math.max(0, Math.min(255, ((values[i] - start) * 255) / (end - start)));
    return codes;
  }
}
