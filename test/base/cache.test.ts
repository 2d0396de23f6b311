import { expect, it } from "vitest";
import { ResultCache, Shelf, type Sized } from "../../src/base/cache.js";

/** Has room for three results of the default size. */
function counting() {
  const [cache, own, loaded] = [new ResultCache(35_000), new Shelf<Sized>(), [] as string[]];
  const get = (key: string, byteSize = 10_000, shelf = own) =>
    cache.get(shelf, key, async () => {
      loaded.push(key);
      return { byteSize };
    });
  return { cache, own, loaded, get };
}

it("forgets what was used longest ago", async () => {
  const { loaded, get } = counting();
  for (const key of "abcadacb") await get(key);
  expect(loaded.join("")).toBe("abcdb");
});

it("gives up nothing for a result that cannot fit", async () => {
  const { loaded, get } = counting();
  for (const key of "axax") await get(key, key === "x" ? 50_000 : undefined);
  expect(loaded.join("")).toBe("axx");
});

it("has one budget for all shelves, whose keys are their own", async () => {
  const { loaded, get } = counting();
  await get("a");
  await get("a", 30_000, new Shelf());
  await get("a");
  expect(loaded.join("")).toBe("aaa");
});

it("shares a load that is under way, and does not keep one that failed", async () => {
  const { cache, own, loaded, get } = counting();
  await expect(cache.get(own, "a", () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  await Promise.all([get("a"), get("a")]);
  expect(loaded).toEqual(["a"]);
});
