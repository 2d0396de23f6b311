import { expect, test } from "vitest";
import { withVended } from "../../src/namespace/rest/vended-options.js";
import type { StorageOptions } from "../../src/store/locate.js";

const [S3, AZURE] = ["s3://b/t", "az://c/t"];
const CONNECTION = "DefaultEndpointsProtocol=https;AccountName=mine;AccountKey=a2V5==;EndpointSuffix=core.windows.net";
const MINE = { azure_storage_account_name: "mine", azure_storage_endpoint: "https://mine.blob.core.windows.net" };
const SAS = { azure_storage_sas_token: "sv=1&sig=theirs" };

test.each([
  "aws_unsigned_payload",
  "aws_conditional_put",
  "aws_copy_if_not_exists",
  "aws_endpoint_url_sts",
  "azure_msi_endpoint",
  "use_opendal",
  "proxy_url",
  "next_years_token",
])("the server's %s is ignored, and leaves the user's credentials alone", (name) => {
  const own = { aws_access_key_id: "id", aws_secret_access_key: "secret" };
  expect(withVended(own, { [name]: "x" }, S3)).toEqual(own);
});

test.each<StorageOptions>([
  { aws_sse_customer_key_base64: "x" },
  { azure_storage_encryption_key: "x" },
  { "s3.endpoint": "x" },
  { "fs.s3a.acl.default": "x" },
  { aws_conditional_put: "dynamo:commits" },
])("the server's %j is kept for the store to refuse", (vended) => {
  expect(withVended({}, vended, S3)).toEqual(vended);
});

test("the options of an HTTP table reach its store", () => {
  const vended = { follow_redirects: "true" };
  expect(withVended({}, vended, "https://example.com/t")).toEqual(vended);
});

test.each<[own: StorageOptions, vended: StorageOptions]>([
  [{ region: "ours" }, { aws_region: "theirs" }],
  [{ "spark.hadoop.fs.s3a.endpoint.region": "ours" }, { REGION: "theirs" }],
  [{ region: "ours" }, { aws_default_region: "theirs" }],
  [{ aws_endpoint_url: "http://ours" }, { endpoint: "http://theirs" }],
  [{ "fs.s3a.path.style.access": "true" }, { virtual_hosted_style_request: "true" }],
  [{ server_side_encryption: "aws:kms", sse_kms_key_id: "ours" }, { aws_server_side_encryption: "AES256" }],
  [
    { profile: "ours", skip_signature: "true" },
    { aws_access_key_id: "id", aws_secret_access_key: "secret" },
  ],
  [{ google_service_account: "key.json" }, { google_storage_token: "theirs" }],
  [{ "fs.azure.account.key.mine.dfs.core.windows.net": "ours", client_id: "ours" }, SAS],
  [{ account_name: "mine", endpoint: "http://ours" }, { connection_string: CONNECTION }],
  [{ connection_string: CONNECTION }, { ...SAS, account_name: "another" }],
])("the user's %j gives way to the server's %j", (own, vended) => {
  expect(withVended(own, vended, AZURE)).toEqual(vended);
});

test("what the server leaves open stays the user's", () => {
  const own = { region: "ours", sse_kms_key_id: "ours", timeout: "5s" };
  const vended = { aws_session_token: "theirs", aws_server_side_encryption: "aws:kms", aws_region: "" };
  expect(withVended(own, vended, S3)).toEqual({ ...own, ...vended });
});

test("a connection string gives way to the server's SAS, and still names its account", () => {
  const own = { azure_storage_connection_string: CONNECTION };
  expect(withVended(own, SAS, AZURE)).toEqual({ ...MINE, ...SAS });
  expect(withVended(own, SAS, "abfss://c@another.dfs.core.windows.net/t")).toEqual(SAS);
  const withSas = `BlobEndpoint=${MINE.azure_storage_endpoint};SharedAccessSignature=sv=1&sig=ours`;
  expect(withVended({ connection_string: withSas }, SAS, AZURE)).toEqual({ ...MINE, ...SAS });
});

test("a connection string gives way to the server's endpoint, and still gives its key", () => {
  expect(withVended({ connection_string: CONNECTION }, { azure_endpoint: "http://theirs" }, AZURE)).toEqual({
    azure_storage_account_name: "mine",
    azure_storage_account_key: "a2V5==",
    azure_endpoint: "http://theirs",
  });
});
