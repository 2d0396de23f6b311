// What field metadata asks of the encoders. A nested field inherits what it does not set itself.
import type { Field } from "../schema/types.js";
import { availableScheme, type Scheme } from "./compression.js";

export interface EncodingHints {
  /** "none" turns all compression off. Without a hint, it is chosen for each page. */
  readonly compression: Scheme | "fsst" | "none" | undefined;
  readonly level: number | undefined;
  readonly layout: "miniblock" | "fullzip" | undefined;
  /** Run-length encoding is considered when there are fewer runs than this share of the values. */
  readonly runShare: number;
  readonly byteStreams: "on" | "off" | undefined;
}

/** `path` leads from a top-level field to a leaf. */
export function hintsOf(path: readonly Field[]): EncodingHints {
  const text = (name: string): string | undefined =>
    path.map((field) => field.metadata.get(`lance-encoding:${name}`)?.toLowerCase()).findLast(Boolean);
  const oneOf = <T extends string>(name: string, ...choices: T[]): T | undefined => {
    const given = text(name);
    return choices.find((choice) => choice === given);
  };
  const number = (name: string): number | undefined => {
    const given = Number(text(name));
    return Number.isFinite(given) ? given : undefined;
  };
  const compression = oneOf("compression", "zstd", "lz4", "fsst", "none");
  return {
    compression: compression === "zstd" ? availableScheme(compression) : compression,
    level: number("compression-level"),
    layout: oneOf("structural-encoding", "miniblock", "fullzip"),
    runShare: number("rle-threshold") ?? 0.5,
    byteStreams: oneOf("bss", "on", "off"),
  };
}

export function requestedScheme({ compression }: EncodingHints): Scheme | undefined {
  return compression === "lz4" || compression === "zstd" ? compression : undefined;
}
