// A part of the inputs, for one of several threads.

/** One of several readers of the same inputs. It gives the rows of some, with the types that all of them call for. */
export interface Share {
  /** Its inputs are those from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** Waits for every reader to call it, and gives copies of what they passed, in order. One that has ended passes nothing. */
  exchange<T>(own: T | undefined): Promise<(T | undefined)[]>;
}
