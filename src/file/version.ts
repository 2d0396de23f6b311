// The versions of the data file format, and the numbers by which footers and manifests name them.
import { invalidInput, unsupported } from "../base/errors.js";

export type FileVersion = "0.1" | "2.0" | "2.1" | "2.2";

export const STABLE: FileVersion = "2.2";
export const LEGACY: FileVersion = "0.1";

const BY_NUMBERS: Readonly<Record<string, FileVersion>> = {
  "0.0": "0.1",
  "0.1": "0.1",
  "0.2": "0.1",
  "0.3": "2.0",
  "2.0": "2.0",
  "2.1": "2.1",
  "2.2": "2.2",
};

/** The version that a footer or a manifest names as `major.minor`. */
export function storedVersion(numbers: string): FileVersion {
  if (Object.hasOwn(BY_NUMBERS, numbers)) return BY_NUMBERS[numbers];
  throw unsupported(`File format version ${numbers} is not supported. The known ones are 0.1, 2.0, 2.1 and 2.2`);
}

/** The version that a user asks for. */
export function parseFileVersion(text: string): FileVersion {
  const name = text.trim().toUpperCase();
  if (name === "STABLE") return STABLE;
  if (name === "LEGACY") return LEGACY;
  if (name === "NEXT") return storedVersion("2.3");
  if (/^\d+\.\d+$/.test(name)) return storedVersion(name);
  throw invalidInput(`The file format version must be STABLE, LEGACY, 2.0, 2.1 or 2.2, not ${JSON.stringify(text)}`);
}

export function describeVersion(version: FileVersion): string {
  return version === LEGACY ? "LEGACY" : version;
}

export const MANIFEST_NUMBERS: Readonly<Record<FileVersion, readonly [number, number]>> = {
  "0.1": [0, 2],
  "2.0": [2, 0],
  "2.1": [2, 1],
  "2.2": [2, 2],
};

export const FOOTER_NUMBERS: typeof MANIFEST_NUMBERS = { ...MANIFEST_NUMBERS, "2.0": [0, 3] };
