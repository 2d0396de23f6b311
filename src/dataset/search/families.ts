// The families of index that we read and write. The code of each loads on first use.
import { lazily } from "../../base/async.js";
import type { Family } from "../../indices/family.js";

export const loadVector = lazily(() => import("../../indices/vector/family.js"));

/** Undefined for a family that we only carry along. */
export async function loadFamily(name: string): Promise<Family | undefined> {
  return name === "vector" ? (await loadVector()).family : undefined;
}
