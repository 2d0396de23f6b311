import { expect, it } from "vitest";
import { sleep } from "../../src/base/async.js";
import { PartWriter } from "../../src/store/part-writer.js";
import { expectError } from "../support/scratch.js";

/** Writes parts of 4 bytes, 2 at a time and 5 at most, and logs what reaches the service. */
function setUp(failingPart?: number) {
  const log: string[] = [];
  const flight = { now: 0, most: 0 };
  const writer = new PartWriter<string>({
    partSize: 4,
    maxParts: 5,
    partsInFlight: 2,
    putWhole: async (bytes) => void log.push(`whole ${Buffer.from(bytes)}`),
    begin: async () => ({
      async putPart(index, bytes, isLast) {
        flight.most = Math.max(flight.most, ++flight.now);
        await sleep(index % 2 === 0 ? 10 : 1);
        flight.now--;
        if (index === failingPart) throw new Error("refused");
        return `${Buffer.from(bytes)}${isLast ? "." : ""}`;
      },
      complete: async (receipts) => void log.push(receipts.join(" ")),
      abort: async () => void log.push(`abort with ${flight.now} in flight`),
    }),
  });
  const write = async (...pieces: string[]) => {
    await writer.write(pieces.map((piece) => Buffer.from(piece)));
    await writer.close();
  };
  return { writer, write, log, flight };
}

it.each([
  [[], "whole "],
  [["ab", "cd"], "whole abcd"],
  [["abcdefgh"], "abcd efgh."],
  [["a", "", "bcdefghij", "k", "lmnopq"], "abcd efgh ijkl mnop q."],
])("sends %j as %j", async (pieces, expected) => {
  const { write, log, flight } = setUp();
  await write(...pieces);
  expect(log).toEqual([expected]);
  expect(flight.most).toBeLessThanOrEqual(2);
});

it("names the remedy at the limit of parts", async () => {
  await expectError(setUp().write("x".repeat(21)), "LIMIT_EXCEEDED", /5 parts of 4 bytes.*partSize/);
});

it("reports a failed part, and aborts only when no other is in flight", async () => {
  const { writer, write, log } = setUp(1);
  await expect(write("x".repeat(20))).rejects.toThrow("refused");
  await writer.abort();
  expect(log).toEqual(["abort with 0 in flight"]);
});
