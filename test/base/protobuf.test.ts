import { expect, it, vi } from "vitest";

it("decodes 64-bit fields in a program that has a global Long of its own", async () => {
  vi.stubGlobal("Long", class {});
  const { decodeMessage, encodeMessage, pb, toNumber } = await import("../../src/base/protobuf.js");
  const bytes = encodeMessage(pb.Page, { rowCount: 2 ** 40 });
  expect(toNumber(decodeMessage(pb.Page, bytes, "a page").rowCount)).toBe(2 ** 40);
});
