// The queued writer, and batches that are cut by bytes.
import { setImmediate as tick } from "node:timers/promises";
import { afterEach, describe, expect, it } from "vitest";
import { LIMITS } from "../../../src/base/limits.js";
import { writeDataset } from "../../../src/node.js";
import { collect, expectError } from "../../support/scratch.js";
import { bytesIn, pathsIn, watched } from "../../support/stores.js";
import { columnOf, inMemory, range } from "../../support/tables.js";

const MiB = 1 << 20;

/** A write of one row for each batch and file, against a store that waits for `gate` before it closes a file. */
function heldWrite(options: object, failAt = -1) {
  const watch = watched();
  const state = { made: 0, isClosed: false, open: () => {}, fail: (_: Error) => {} };
  const gate = new Promise<void>((open, fail) => Object.assign(state, { open, fail }));
  watch.intercept = async (call, proceed) => (call.method === "close" ? gate.then(proceed) : proceed());
  async function* rows() {
    try {
      for (; state.made < 20; state.made++) {
        if (state.made === failAt) throw new Error("source");
        yield { id: state.made };
      }
    } finally {
      state.isClosed = true;
    }
  }
  const done = writeDataset("t", rows(), {
    store: watch.store,
    schema: "id: int32",
    batchSize: 1,
    maxRowsPerFile: 1,
    ...options,
  });
  return Object.assign(state, { done, inner: watch.inner });
}

describe("useQueuedWriteBuffer", () => {
  const queued = { useQueuedWriteBuffer: true, queueDepth: 5 };

  it.each([
    [{}, 0],
    [queued, 5],
  ])("with %j, the source runs %i batches ahead of a store that waits", async (options, ahead) => {
    const write = heldWrite(options);
    await tick();
    expect(write.made).toBe(ahead);
    write.open();
    expect(await columnOf(await write.done)).toEqual(range(20));
  });

  it("passes an error of the source on", async () => {
    const write = heldWrite(queued, 3);
    await tick();
    write.open();
    await expect(write.done).rejects.toThrow("source");
    expect(await pathsIn(write.inner)).toEqual([]);
  });

  it("closes the source when the store fails", async () => {
    const write = heldWrite(queued);
    await tick();
    write.fail(new Error("store"));
    await expectError(write.done, "STORAGE", /store/);
    expect([write.isClosed, write.made]).toEqual([true, 5]);
  });

  it("stops both sides on an abort", async () => {
    const [controller, reason] = [new AbortController(), new Error("enough")];
    const write = heldWrite({ ...queued, signal: controller.signal });
    await tick();
    controller.abort(reason);
    write.open();
    await expect(write.done).rejects.toBe(reason);
    expect([write.isClosed, await pathsIn(write.inner)]).toEqual([true, []]);
  });
});

describe("large values", () => {
  const { bufferBytes } = LIMITS;
  afterEach(() => void Object.assign(LIMITS, { bufferBytes }));

  it.each(["binary", "blob"])("hold a source of %s rows of 1 MiB back", async (type) => {
    const { store, calls } = watched();
    let ahead = 0;
    function* rows() {
      for (const i of range(100)) {
        ahead = Math.max(ahead, i * MiB - bytesIn(calls));
        yield { v: new Uint8Array(MiB).fill(i) };
      }
    }
    await writeDataset("t", rows(), { store, schema: `v: ${type}`, properties: { "v.lance.compression": "none" } });
    expect(ahead).toBeLessThanOrEqual(16 * MiB);
  });

  it.each(["LEGACY", "2.0", "2.2"])("never need a buffer for all of them at %s", async (fileFormatVersion) => {
    Object.assign(LIMITS, { bufferBytes: 40 * MiB });
    const textOf = (i: number) => String(i % 3).repeat(MiB);
    const dataset = await inMemory(
      range(100).map((i) => ({ s: textOf(i) })),
      { fileFormatVersion },
    );
    const batches = await collect(dataset.scan());
    expect(batches.flatMap((batch) => [...(batch.getChild("s") ?? [])]).map((text, i) => text === textOf(i))).toEqual(
      range(100).map(() => true),
    );
    expect((await dataset.take(range(100).reverse())).numRows).toBe(100);
  });

  it("are refused when one is more than a buffer holds", async () => {
    Object.assign(LIMITS, { bufferBytes: MiB });
    await expectError(inMemory([{ s: "a" }, { s: "x".repeat(MiB + 1) }]), "LIMIT_EXCEEDED", /"s", row 1.*blob/);
  });
});
