// Faults that no emulator makes. The contract runs against workerd in the runtime tests.
import { expect, it, vi } from "vitest";
import { Refused } from "../../src/base/errors.js";
import { type R2Binding, R2Store } from "../../src/node.js";
import { expectError } from "../support/scratch.js";

const MiB = 2 ** 20;
const failure = (code: number) => new Error(`call: It failed. (${code})`);
const storeOver = (bucket: object) =>
  new R2Store({ createMultipartUpload: vi.fn(), ...bucket } as R2Binding, { retryDelay: 1, partSize: 5 * MiB });

function uploadOf(size: number) {
  const upload = { uploadPart: vi.fn(), complete: vi.fn(), abort: vi.fn() };
  const store = storeOver({ createMultipartUpload: async () => upload, head: async () => ({ size }) });
  return { upload, opening: store.openWriter("a") };
}

it("repeats a read after throttling, a fault of the service and a body that breaks off", async () => {
  const get = vi
    .fn()
    .mockRejectedValueOnce(failure(10058))
    .mockRejectedValueOnce(failure(10001))
    .mockResolvedValueOnce({ size: 2, arrayBuffer: () => Promise.reject(new Error("Network connection lost.")) })
    .mockResolvedValue({ size: 2, arrayBuffer: async () => Uint8Array.of(1, 2).buffer });
  expect(await storeOver({ get }).read("a")).toEqual({ bytes: Uint8Array.of(1, 2), size: 2 });
});

it("does not take a failed read for an empty range", async () => {
  const get = vi.fn().mockRejectedValue(failure(0));
  const store = storeOver({ get, head: async () => ({ size: 9 }) });
  await expect(store.read("a", { offset: 2, length: 3 })).rejects.toThrow("(0)");
});

it("does not repeat a refusal", async () => {
  const put = vi.fn().mockRejectedValue(failure(10003));
  await expect(storeOver({ put }).createIfAbsent("a", Uint8Array.of(1))).rejects.toThrow("10003");
  expect(put).toHaveBeenCalledOnce();
});

const LIMIT = new Error("Too many API requests by single worker invocation.");

it.each([LIMIT, new Error("Too many subrequests.")])("fails at once, and names the limit, on %s", async (error) => {
  const call = vi.fn().mockRejectedValue(error);
  const store = storeOver({ get: call, list: call, put: call });
  await expectError(store.read("a", { suffix: 1 }), "STORAGE", /limit of subrequests/);
  await expectError(store.list(""), "STORAGE", /limit of subrequests/);
  await expectError(store.createIfAbsent("a", Uint8Array.of(1)), "STORAGE", /limit of subrequests/);
  expect(call).toHaveBeenCalledTimes(3);
});

it.each([
  ["a denial", [failure(10003)], true],
  ["the subrequest limit", [LIMIT], true],
  ["a denial after throttling", [failure(10058), failure(10003)], true],
  ["a denial after an internal error", [failure(10001), failure(10003)], false],
  ["the limit after a lost connection", [new Error("Network connection lost."), LIMIT], false],
])("knows whether a commit that ends in %s had no effect", async (_, failures, isRefused) => {
  const put = vi.fn();
  for (const error of failures) put.mockRejectedValueOnce(error);
  const creating = storeOver({ put }).createIfAbsent("a", Uint8Array.of(1));
  const error = await creating.catch((failure) => failure);
  expect([error.code, error instanceof Refused]).toEqual(["STORAGE", isRefused]);
});

it("repeats a part under its number, and survives a lost answer to the completion", async () => {
  const { upload, opening } = uploadOf(11 * MiB);
  upload.uploadPart.mockRejectedValueOnce(failure(10043));
  upload.complete.mockRejectedValueOnce(failure(10054)).mockRejectedValue(failure(10024));
  const writer = await opening;
  await writer.write([new Uint8Array(3 * MiB), new Uint8Array(8 * MiB)]);
  await writer.close();
  const parts = upload.uploadPart.mock.calls.map(([number, bytes]) => `${number}: ${bytes.length / MiB}`);
  expect(parts.sort()).toEqual(["1: 5", "1: 5", "2: 5", "3: 1"]);
});

it("reports an upload that someone else ended, and lets it be aborted", async () => {
  const { upload, opening } = uploadOf(6 * MiB);
  for (const call of [upload.complete, upload.abort]) call.mockRejectedValue(failure(10024));
  const writer = await opening;
  await writer.write([new Uint8Array(6 * MiB)]);
  await expect(writer.close()).rejects.toThrow("10024");
  await expect(writer.abort()).resolves.toBeUndefined();
});

it("refuses what is no binding, and parts that R2 would refuse", async () => {
  await expectError(() => new R2Store(undefined as never), "INVALID_INPUT", /binding/);
  const bucket = { createMultipartUpload: vi.fn() } as never;
  await expectError(() => new R2Store(bucket, { partSize: MiB }), "INVALID_INPUT", /5 MiB/);
});
