// The random rotation that IVF_RQ gives every vector, so that each element carries about as much as any other.
import { dotProduct } from "./distance.js";

export const ROTATION_ROUNDS = 4;

/** Rotates a vector where it lies. */
export type Rotation = (vector: Float64Array) => void;

/** The Walsh-Hadamard transform of `size` elements from `start`, which is not yet scaled. */
function hadamard(vector: Float64Array, start: number, size: number): void {
  for (let half = 1; half < size; half *= 2)
    for (let block = start; block < start + size; block += 2 * half) mixHalves(vector, block, half);
}

function mixHalves(vector: Float64Array, start: number, half: number): void {
  for (let i = start; i < start + half; i++) {
    const a = vector[i];
    const b = vector[i + half];
    vector[i] = a + b;
    vector[i + half] = a - b;
  }
}

/** Each round flips the signs that `signs` marks, and transforms the largest power of two of the elements. */
export function fastRotation(signs: Uint8Array, dimension: number): Rotation {
  const size = 2 ** Math.floor(Math.log2(dimension));
  const isWhole = size === dimension;
  const startOf = (round: number): number => (round % 2 === 0 ? 0 : dimension - size);
  // The scale of each transform is folded into the signs before it.
  const factors = new Float64Array(ROTATION_ROUNDS * dimension).map((_, bit) => {
    const place = (bit % dimension) - startOf(Math.floor(bit / dimension));
    const scale = (place >= 0 && place < size ? 1 / Math.sqrt(size) : 1) * (isWhole ? 1 : Math.SQRT1_2);
    return (signs[bit >> 3] >> (bit & 7)) & 1 ? -scale : scale;
  });
  return (vector) => {
    for (let round = 0; round < ROTATION_ROUNDS; round++) {
      for (let i = 0; i < dimension; i++) vector[i] *= factors[round * dimension + i];
      hadamard(vector, startOf(round), size);
      if (!isWhole) mixHalves(vector, 0, dimension / 2);
    }
  };
}

export function matrixRotation(matrix: Float32Array, dimension: number): Rotation {
  return (vector) => vector.set(vector.map((_, row) => dotProduct(vector, matrix, row * dimension)));
}
