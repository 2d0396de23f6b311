// IVF_FLAT keeps the vectors themselves.
import { bytesOf, typed } from "../../base/bytes.js";
import { type Field, fixedListOf, makeField } from "../../schema/types.js";
import { distanceTo } from "./distance.js";
import type { Codes, Quantizer, Scorer } from "./quantizer.js";
import { fromFloats, type Space, toFloats } from "./space.js";

export class FlatQuantizer implements Quantizer {
  readonly kind = "flat";
  readonly fields: readonly Field[];
  readonly refine = 1;
  readonly byteSize = 0;
  readonly details = { flat: {} };

  constructor(private readonly space: Space) {
    this.fields = [makeField("flat", fixedListOf(space.element, space.dimension))];
  }

  describe(): object {
    return { dim: this.space.dimension };
  }

  async encode(vectors: Float32Array): Promise<Codes> {
    return [fromFloats(vectors, this.space.element)];
  }

  prepare([stored]: Codes): Codes {
    return [this.space.metric === "hamming" ? stored : bytesOf(toFloats(stored, this.space.element))];
  }

  scorer(query: Float64Array): Scorer {
    const { metric, dimension } = this.space;
    const distance = distanceTo(query, metric === "cosine" ? "l2" : metric);
    return (_, [bytes]) => {
      const items = metric === "hamming" ? bytes : typed(Float32Array, bytes);
      return (start, end, bound, out) => {
        // `bound` was rounded to 32 bits, and a row that ties with it must not fall beyond it.
        const limit = bound + Math.abs(bound) * 2 ** -23;
        for (let row = start; row < end; row++) out[row] = distance(items, row * dimension, limit);
      };
    };
  }
}
