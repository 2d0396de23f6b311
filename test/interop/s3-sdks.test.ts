// What depends on the release of the AWS SDK, on the oldest that we allow and on a recent one.
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import * as recent from "@aws-sdk/client-s3";
import * as oldest from "oldest-s3-client";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { MiB } from "../../src/base/bytes.js";
import { type ObjectStore, writeDataset } from "../../src/node.js";
import { S3Store } from "../../src/store/cloud/s3.js";
import { loadS3 } from "../../src/store/cloud/sdk.js";
import { Folder } from "../../src/store/folder.js";
import { expectError } from "../support/scratch.js";
import { columnOf, idRows, range } from "../support/tables.js";
import { Cloud } from "./clouds.js";
import type { Fault, Seen } from "./fault-proxy.js";
import { BUCKET } from "./servers.js";

vi.mock("../../src/store/cloud/sdk.js");

const LARGE = randomBytes(5 * MiB + 1000);
const newPath = () => crypto.randomUUID();
const put = (store: ObjectStore, path: string, bytes: Uint8Array) => new Folder(store, "", "").write(path, bytes);
const isCompletion = ({ method, url }: Seen) => method === "POST" && url.includes("uploadId");
const isCommit = ({ method, url }: Seen) => method === "PUT" && url.includes(".manifest");

let cloud: Cloud;
beforeAll(async () => {
  cloud = await Cloud.start("s3");
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => {
  cloud.proxy.stop();
  return cloud.server.stop();
});

it("the oldest SDK here is the oldest that the package allows", () => {
  const manifestOf = (folder: string) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const { version } = manifestOf("test/interop/node_modules/oldest-s3-client");
  expect(manifestOf(".").peerDependencies["@aws-sdk/client-s3"]).toBe(`^${version}`);
});

describe.each([
  ["the oldest SDK", oldest],
  ["a recent SDK", recent],
])("%s", (_, sdk) => {
  beforeEach(() => {
    vi.mocked(loadS3).mockResolvedValue(sdk);
    cloud.proxy.reset();
  });

  it.each<[string, Fault]>([
    ["InternalError inside a 200", { status: 200, code: "InternalError" }],
    ["SlowDown inside a 200", { status: 200, code: "SlowDown" }],
    ["an empty 200", { status: 200, body: "" }],
    ["a 503 in plain text", { status: 503, body: "upstream connect error" }],
    ["a 503 in HTML", { status: 503, body: "<!DOCTYPE html><html><body>Down<hr></body></html>" }],
    ["a 502 in broken XML", { status: 502, body: "<Error><Code" }],
  ])("retries after %s", async (_, fault) => {
    const [store, path] = [cloud.proxiedStore({ partSize: 5 * MiB }), newPath()];
    cloud.proxy.fail(isCompletion, fault, 2);
    await put(store, path, LARGE);
    expect(cloud.proxy.seen.filter(isCompletion)).toHaveLength(3);
    expect((await store.read(path, { suffix: 1 }))?.size).toBe(LARGE.length);
  });

  it.each([undefined, "Forbidden"])("fails at once when the manifest gets a 403 with the body %s", async (body) => {
    cloud.proxy.fail(isCommit, { status: 403, body });
    await expectError(writeDataset(newPath(), idRows(1), { store: cloud.proxiedStore() }), "STORAGE", /HTTP 403/);
    expect(cloud.proxy.seen.filter(isCommit)).toHaveLength(1);
  });

  it.each([undefined, "Forbidden"])(
    "keeps a commit whose answer was lost, when the retry of the user's client gets a 403 with the body %s",
    async (body) => {
      const credentials = { accessKeyId: "dummy-key-id", secretAccessKey: "dummy-secret" };
      const config = { endpoint: cloud.proxyEndpoint, region: "us-east-1", forcePathStyle: true, credentials };
      const store = new S3Store({ bucket: BUCKET, client: new sdk.S3Client(config) });
      let sent = 0;
      cloud.proxy.reset(
        (seen) => isCommit(seen) && (sent++ === 0 ? { status: 500, after: true } : { status: 403, body }),
      );
      expect(await columnOf(await writeDataset(newPath(), idRows(1), { store }))).toEqual([0]);
    },
  );

  describe.each([
    [301, "PermanentRedirect"],
    [400, "AuthorizationHeaderMalformed"],
  ])("with a bucket elsewhere that answers %i", (status, code) => {
    const isMisdirected = ({ headers }: Seen) => !headers.authorization?.includes("/eu-west-1/");
    const fault = { status, code, headers: { "x-amz-bucket-region": "eu-west-1" } };
    beforeEach(() => void vi.stubEnv("AWS_CONFIG_FILE", "/dev/null"));

    it("is redirected once for many reads", async () => {
      const path = newPath();
      await put(cloud.store(), path, Uint8Array.of(7));
      const store = cloud.proxiedStore({ storageOptions: { aws_region: "" } });
      cloud.proxy.fail(isMisdirected, fault);
      const reads = await Promise.all(range(20).map(() => store.read(path)));
      expect(reads.map((read) => read?.bytes[0])).toEqual(range(20).map(() => 7));
      expect([cloud.proxy.seen.filter(isMisdirected).length, cloud.proxy.seen.length]).toEqual([1, 21]);
    });

    it("gives up on a server that refuses the region it names", async () => {
      cloud.proxy.fail(() => true, fault);
      await expectError(cloud.proxiedStore().read("a"), "STORAGE", new RegExp(code));
      expect(cloud.proxy.seen).toHaveLength(2);
    });
  });

  describe("with a bucket that demands checksums, as Object Lock does", () => {
    const message = "Content-MD5 OR x-amz-checksum- HTTP header is required for Put Object requests";
    const body = `<Error><Code>InvalidRequest</Code><Message>${message}</Message></Error>`;
    const demand = (algorithm: string) =>
      cloud.proxy.fail(({ method, headers }) => method === "PUT" && !headers[`x-amz-checksum-${algorithm}`], {
        status: 400,
        body,
      });

    it("names the option to set", async () => {
      demand("crc32");
      await expectError(put(cloud.proxiedStore(), "a", Uint8Array.of(1)), "STORAGE", /aws_checksum_algorithm/);
    });

    it.each([
      ["the option", { aws_checksum_algorithm: "sha256" }, {}, "SHA256"],
      ["its variable", {}, { AWS_CHECKSUM_ALGORITHM: "SHA1" }, "SHA1"],
      ["the SDK's variable", {}, { AWS_REQUEST_CHECKSUM_CALCULATION: "when_supported" }, "CRC32"],
    ])("writes tables and uploads in parts, given %s", async (_, storageOptions, variables, algorithm) => {
      for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
      const [store, path] = [cloud.proxiedStore({ storageOptions, partSize: 5 * MiB }), newPath()];
      demand(algorithm.toLowerCase());
      expect(await columnOf(await writeDataset(newPath(), idRows(2), { store }))).toEqual([0, 1]);
      await put(store, path, LARGE);
      const [begin, completion] = cloud.proxy.seen.filter(({ method }) => method === "POST");
      expect(begin.headers["x-amz-checksum-algorithm"]).toBe(algorithm);
      const parts = cloud.proxy.seen.filter(({ url }) => url.includes("partNumber"));
      expect(parts).toHaveLength(2);
      for (const { headers } of parts)
        expect(completion.start).toContain(
          `<Checksum${algorithm}>${headers[`x-amz-checksum-${algorithm.toLowerCase()}`]}<`,
        );
    });
  });
});
