// The families of index that we read and write. The code of each loads on first use.
import type { Family } from "../../indices/family.js";

/** Undefined for a family that we only carry along. */
export async function loadFamily(name: string): Promise<Family | undefined> {
  if (name === "vector") return (await import("../../indices/vector/family.js")).family;
  if (name === "inverted") return (await import("../../indices/text/family.js")).family;
  if (name !== "btree" && name !== "bitmap" && name !== "labellist") return undefined;
  return (await import("../../indices/scalar/families.js"))[name];
}
