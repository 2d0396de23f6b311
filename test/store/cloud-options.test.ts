import { inspect } from "node:util";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { openDataset } from "../../src/node.js";
import { AzureStore } from "../../src/store/cloud/azure.js";
import { azureSettings } from "../../src/store/cloud/azure-settings.js";
import { storageError } from "../../src/store/cloud/failures.js";
import { GcsStore } from "../../src/store/cloud/gcs.js";
import { S3_OPTIONS } from "../../src/store/cloud/option-names.js";
import { S3Store } from "../../src/store/cloud/s3.js";
import { clientConfig } from "../../src/store/cloud/s3-settings.js";
import { Settings } from "../../src/store/cloud/settings.js";
import { locate, type StorageOptions } from "../../src/store/locate.js";
import { expectError } from "../support/scratch.js";

const SECRET = "very-secret";
const KEYS = { aws_access_key_id: "key-id", aws_secret_access_key: SECRET };
const ABFSS = "abfss://c@mine.dfs.core.windows.net/t";
const storeOf = async (uri: string, storageOptions: StorageOptions = {}) =>
  (await locate(uri, { storageOptions })).store;

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/^(AWS|GOOGLE|AZURE)_/.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

it.each([
  ["s3://b/t", "@aws-sdk/client-s3"],
  ["gs://b/t", "@google-cloud/storage"],
  [ABFSS, "@azure/storage-blob"],
])("gives the install command for %s", async (uri, name) => {
  const storageOptions = { ...KEYS, endpoint: "http://127.0.0.1:1", region: "us-east-1", account_key: SECRET };
  await expectError(openDataset(uri, { storageOptions }), "UNSUPPORTED", new RegExp(`Run: npm install ${name}$`));
});

it("shares a store between spellings of the same settings, and only between those", async () => {
  const store = await storeOf("s3://b/one", KEYS);
  expect(await storeOf("s3a://b/two", { "fs.s3a.secret.key": SECRET, ACCESS_KEY_ID: "key-id" })).toBe(store);
  expect(await storeOf("s3://b/one", { ...KEYS, aws_secret_access_key: "another" })).not.toBe(store);
  expect(await storeOf("s3://other/one", KEYS)).not.toBe(store);
  expect(await storeOf("az://c/t", { account_name: "mine" })).toBe(await storeOf(ABFSS));
  const fromChain = await storeOf("s3://b/one");
  vi.stubEnv("AWS_PROFILE", "another");
  expect(await storeOf("s3://b/one")).not.toBe(fromChain);
});

it.each<[string, StorageOptions, string, RegExp]>([
  ["s3+ddb://b/t?ddbTableName=x", {}, "UNSUPPORTED", /s3\+ddb/],
  [`s3://id:${SECRET}@b/t`, {}, "INVALID_INPUT", /storageOptions/],
  [`s3://id:${SECRET}/more@b/t`, {}, "INVALID_INPUT", /storageOptions/],
  [`az://c/t?sig=${SECRET}`, {}, "INVALID_INPUT", /storageOptions/],
  ["s3://b/../t", {}, "INVALID_INPUT", /leaves its store/],
  ["s3://b/t", { aws_secret_acess_key: SECRET }, "UNSUPPORTED", /Did you mean "aws_secret_access_key"/],
  ["s3://b/t", { aws_sse_customer_key_base64: SECRET }, "UNSUPPORTED", /aws_sse_customer_key_base64/],
  ["s3://b/t", { "fs.s3a.encryption.algorithm": "SSE-C" }, "INVALID_INPUT", /one of AES256/],
  ["s3://b/t", { "fs.s3a.encryption.key": SECRET }, "INVALID_INPUT", /aws:kms/],
  ["s3://b/t", { proxy_url: SECRET }, "UNSUPPORTED", /proxy_url/],
  ["s3://b/t", { secret_access_key: SECRET }, "INVALID_INPUT", /given with aws_access_key_id/],
  ["s3://b/t", { ...KEYS, secret_access_key: "another" }, "INVALID_INPUT", /disagree/],
  ["s3://b/t", { endpoint: `http://me:${SECRET}@host` }, "INVALID_INPUT", /no user name/],
  ["s3://b/t", { endpoint: "http://host", allow_http: "false" }, "INVALID_INPUT", /https/],
  ["s3://b/t", { s3_express: "maybe" }, "INVALID_INPUT", /"true" or "false"/],
  ["s3://b/t", { timeout: "soon" }, "INVALID_INPUT", /30s/],
  ["s3://b/t", { checksum_algorithm: "adler" }, "INVALID_INPUT", /one of crc32, /],
  ["gs://b/t", { server_side_encryption: "AES256" }, "UNSUPPORTED", /server_side_encryption/],
  ["gs://b/t", { "fs.gs.encryption.key": SECRET }, "UNSUPPORTED", /fs.gs.encryption.key/],
  ["gs://b/t", { service_account_key: `{"private_key": ${SECRET}}` }, "INVALID_INPUT", /JSON/],
  ["gs://b/t", { service_account: `{"private_key": "${SECRET}"}` }, "INVALID_INPUT", /path/],
  ["az://c/t", { account_key: SECRET }, "INVALID_INPUT", /azure_storage_account_name/],
  [ABFSS, { account_name: "another" }, "INVALID_INPUT", /account/],
  [ABFSS, { client_secret: SECRET }, "INVALID_INPUT", /azure_client_id/],
  ["abfss://c@example.com/t", {}, "INVALID_INPUT", /dfs.core.windows.net/],
])("refuses %s with %j, and quotes no secret", async (uri, options, code, message) => {
  const error = await storeOf(uri, options).catch((failure) => failure);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
  expect(inspect(error)).not.toContain(SECRET);
});

it("passes over tuning options and those of other services", async () => {
  const others = { "fs.s3a.connection.maximum": "9", google_service_account: "key.json", account_key: SECRET };
  expect(await storeOf("s3://b/t", { ...KEYS, ...others })).toBe(await storeOf("s3://b/t", KEYS));
});

it("prefers options to the environment, and never mixes credentials from both", () => {
  vi.stubEnv("AWS_ENDPOINT", "http://from-environment");
  vi.stubEnv("AWS_REGION", "from-environment");
  const config = clientConfig(new Settings(S3_OPTIONS, { region: "given" }));
  expect(config).toMatchObject({ endpoint: "http://from-environment", region: "given", forcePathStyle: true });
  vi.stubEnv("AZURE_STORAGE_ACCOUNT_KEY", SECRET);
  expect([azureSettings({}).text("key"), azureSettings({ sas_token: "sig=1" }).text("key")]).toEqual([
    SECRET,
    undefined,
  ]);
});

it.each([
  ["s3.eu-west-1.amazonaws.com", "eu-west-1"],
  ["https://b.s3.dualstack.ap-southeast-2.amazonaws.com/", "ap-southeast-2"],
  ["s3-fips.us-gov-west-1.amazonaws.com", "us-gov-west-1"],
  ["s3-us-west-2.amazonaws.com", "us-west-2"],
  ["s3.cn-north-1.amazonaws.com.cn", "cn-north-1"],
  ["bucket.vpce-1a2b-3c4d.s3.eu-central-1.vpce.amazonaws.com", "eu-central-1"],
  ["s3express-use1-az4.us-east-1.amazonaws.com", "us-east-1"],
  ["s3.amazonaws.com", "from-environment"],
  ["s3.eu-west-1.example.com", "from-environment"],
])("signs for the endpoint %s in the region %s", (endpoint, region) => {
  vi.stubEnv("AWS_REGION", "from-environment");
  expect(clientConfig(new Settings(S3_OPTIONS, { endpoint })).region).toBe(region);
});

it("picks Hadoop's Azure key by account", () => {
  const keyOf = (account: string) => ({ [`fs.azure.account.key.${account}.blob.core.windows.net`]: `${account}-key` });
  expect(azureSettings({ ...keyOf("a"), ...keyOf("b"), account_name: "b" }).text("key")).toBe("b-key");
  expect(azureSettings({ ...keyOf("a"), account_name: "b" }).text("key")).toBeUndefined();
  expect(azureSettings(keyOf("a")).text("account")).toBe("a");
});

it("knows that S3 Express lists in no order", () => {
  const stores = [
    { bucket: "b" },
    { bucket: "b--use1-az4--x-s3" },
    { bucket: "b", storageOptions: { s3_express: "true" } },
  ];
  expect(stores.map((options) => new S3Store(options).listsInOrder)).toEqual([true, false, false]);
});

it("checks the options of a store", async () => {
  await expectError(() => new S3Store({ bucket: "s3://b" }), "INVALID_INPUT", /name alone/);
  await expectError(() => new S3Store({ bucket: "b", partSize: 1000 }), "INVALID_INPUT", /5242880/);
  await expectError(() => new GcsStore({ bucket: "b", partSize: 1_000_000 }), "INVALID_INPUT", /multiple of 262144/);
  await expectError(() => new GcsStore({ bucket: "b", maxRetries: -1 }), "INVALID_INPUT", /maxRetries/);
  const client = { getContainerClient: () => expect.unreachable() };
  const storageOptions = { account_key: SECRET };
  await expectError(() => new AzureStore({ container: "c", client, storageOptions }), "INVALID_INPUT", /own client/);
});

it("keeps secrets out of logged stores and of the SDKs' messages", () => {
  expect(inspect(new S3Store({ bucket: "b", storageOptions: KEYS }), { depth: null })).not.toContain(SECRET);
  const error = storageError(new Error(`bad ${SECRET} at https://host/?sig=signature&x=1`), "s3://b/t", [SECRET]);
  expect([error.message, error.cause]).toEqual([
    "A request for s3://b/t failed: bad *** at https://host/?sig=***&x=1",
    undefined,
  ]);
});
