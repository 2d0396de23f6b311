// The families of index that we read and write. The code of each loads on first use.
import { lazily } from "../../base/async.js";
import type { Family } from "../../indices/family.js";

const loadVector = lazily(() => import("../../indices/vector/family.js"));
const loadText = lazily(() => import("../../indices/text/family.js"));
const loadScalar = lazily(() => import("../../indices/scalar/families.js"));

/** Undefined for a family that we only carry along. */
export async function loadFamily(name: string): Promise<Family | undefined> {
  if (name === "vector") return (await loadVector()).family;
  if (name === "inverted") return (await loadText()).family;
  if (name !== "btree" && name !== "bitmap" && name !== "labellist") return undefined;
  return (await loadScalar())[name];
}
