import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { tableFromArrays } from "apache-arrow";
import { expect, onTestFinished, test, vi } from "vitest";
import { RestNamespace, type RestOptions } from "../../src/namespace/rest/rest-namespace.js";
import { MemoryStore } from "../../src/node.js";
import { registerScheme } from "../../src/store/locate.js";
import { manifestPath } from "../../src/table/manifest-names.js";
import { expectError } from "../support/scratch.js";
import { create, open, outcome } from "./support.js";

interface Seen {
  url: URL;
  action: string;
  headers: IncomingHttpHeaders;
  body: string;
}
type Reply = [status: number, body: unknown, headers?: Record<string, string>] | "hang up";

async function serve(reply: (request: Seen) => Reply, options: RestOptions = {}) {
  const seen: Seen[] = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? "", "http://127.0.0.1");
    const action = url.pathname.split("/").slice(5).join("/");
    const asked = { url, action, headers: request.headers, body: await text(request) };
    seen.push(asked);
    const answer = reply(asked);
    if (answer === "hang up") request.socket.destroy();
    else response.writeHead(answer[0], answer[2]).end(JSON.stringify(answer[1]));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const uri = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/`;
  return { seen, namespace: new RestNamespace(uri, { retryDelay: 1, maxRetries: 2, ...options }) };
}

test("lists follow page tokens, with escaped names and credentials on each request", async () => {
  const pages: Record<string, object> = {
    "": { tables: ["b"], page_token: "x y" },
    "x y": { tables: [], page_token: "z" },
    z: { tables: ["a"], page_token: "" },
  };
  const options = { apiKey: "key", token: "token", headers: { "x-team": "t" }, delimiter: "::" };
  const { namespace, seen } = await serve(({ url }) => [200, pages[url.searchParams.get("page_token") ?? ""]], options);
  expect(await namespace.listTables(["a b", "é?#"])).toEqual(["a", "b"]);
  expect(seen[0].url.href).toContain("/api/v1/namespace/a%20b%3A%3A%C3%A9%3F%23/table/list?delimiter=%3A%3A");
  for (const { headers } of seen)
    expect(headers).toMatchObject({ "x-api-key": "key", authorization: "Bearer token", "x-team": "t" });
  expect(await outcome(namespace.listTables(["a::b"]))).toBe("INVALID_INPUT");
});

test.each([
  [404, 1, "NOT_FOUND"],
  [409, 2, "TABLE_ALREADY_EXISTS"],
  [409, 3, "INVALID_INPUT"],
  [404, 4, "NO_SUCH_TABLE"],
  [409, 14, "COMMIT_CONFLICT"],
  [406, 0, "UNSUPPORTED"],
  [400, 20, "SCHEMA_MISMATCH"],
  [403, 15, "STORAGE"],
  [429, 21, "STORAGE"],
  [404, undefined, "STORAGE"],
  [500, 18, "COMMIT_UNKNOWN"],
])("status %i with code %s is %s", async (status, code, expected) => {
  const { namespace, seen } = await serve(() => [status, { code, error: "no" }]);
  expect([await outcome(namespace.dropTable(["t"])), seen.length]).toEqual([expected, 1]);
});

test.each([{}, [], { tables: [1] }, { tables: [], page_token: "same" }, { location: "t", storage_options: { a: 1 } }])(
  "the response %j is refused",
  async (body) => {
    const { namespace } = await serve(() => [200, body]);
    expect(await outcome(namespace.listTables([]))).toBe("STORAGE");
    expect(await outcome(namespace.findTable(["t"]))).toBe("STORAGE");
  },
);

test("credentials are in no error, and follow no redirect", async () => {
  const { namespace, seen } = await serve(
    ({ action, headers }) =>
      action === "drop" ? [307, {}, { location: "/elsewhere" }] : [401, { error: JSON.stringify(headers) }],
    { apiKey: "secret-one", token: "secret-two" },
  );
  const error = await namespace.listTables([]).catch((failure) => failure);
  expect(error.message).toContain("401");
  expect(inspect([error, namespace], { depth: 9 })).not.toContain("secret-");
  await expect(namespace.dropTable(["t"])).rejects.toThrow("redirects");
  expect(seen).toHaveLength(2);
});

test("reads are repeated, and changes with an unknown outcome are not", async () => {
  const replies: Reply[] = ["hang up", [503, {}], [404, { code: 4 }]];
  const { namespace, seen } = await serve(() => replies.shift() ?? "hang up");
  expect(await outcome(create(namespace, ["t"]))).toBe("COMMIT_UNKNOWN");
  expect(await outcome(namespace.insert(["t"], tableFromArrays({ a: [1] })))).toBe("COMMIT_UNKNOWN");
  expect(seen.map(({ action }) => action)).toEqual(["describe", "describe", "describe", "declare", "insert"]);
});

test("a rename names the new namespace, and a failed create drops what it declared", async () => {
  const reply = ({ action }: Seen): Reply => (action === "describe" ? [404, { code: 4 }] : [200, { location: "t" }]);
  const { namespace, seen } = await serve(reply, { store: new MemoryStore() });
  await namespace.renameTable(["a", "t"], ["b", "u"]);
  expect(JSON.parse(seen[0].body)).toEqual({ id: ["a", "t"], new_table_name: "u", new_namespace_id: ["b"] });
  expect(await outcome(create(namespace, ["t"], []))).toBe("INVALID_INPUT");
  expect(seen.at(-1)?.action).toBe("drop");
});

test("storage options from the server replace our credentials, and are renewed once when they expire", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const [store, used] = [new MemoryStore(), [] as object[]];
  registerScheme("mock", async (_, options) => {
    used.push(options);
    return { store, path: "t" };
  });
  const reply = (): Reply => {
    const storage_options = { token: `t${seen.length}`, expires_at_millis: String(Date.now() + 3_600_000) };
    return seen.length === 1 ? [404, { code: 4 }] : [200, { location: "mock://bucket/t", storage_options }];
  };
  const { namespace, seen } = await serve(reply, { storageOptions: { region: "r", secret_key: "ours" } });
  const table = await create(namespace, ["t"]);
  vi.setSystemTime(Date.now() + 3_590_000);
  await Promise.all([table.append([{ a: 2 }]), table.latest()]);
  expect(used).toEqual(["t2", "t3"].map((token) => ({ region: "r", token })));
});

/** A server that keeps versions, and leaves their manifests staged. `create` may be replaced to get in its way. */
async function serveManaged() {
  const versions: { version: number }[] = [];
  const server = {
    describes: true,
    create: (record: () => Reply): Reply => record(),
  };
  const reply = ({ action, body }: Seen): Reply => {
    const request = JSON.parse(body);
    const known = () => versions.find(({ version }) => version === request.version);
    if (action === "version/list") return [200, { versions }];
    if (action === "version/describe" && !server.describes) return [403, { code: 15 }];
    if (action === "version/describe") return known() ? [200, { version: known() }] : [404, { code: 11 }];
    if (action === "version/create") {
      return server.create(() => {
        if (known()) return [409, { code: 14 }];
        versions.unshift(request);
        return [200, {}];
      });
    }
    if (action === "describe" && versions.length === 0) return [404, { code: 4 }];
    return [200, { location: "s3://bucket/db/t", managed_versioning: true }];
  };
  const store = new MemoryStore();
  const { namespace } = await serve(reply, { store });
  const count = async (folder: string) =>
    (await store.list(`db/t/${folder}`)).objects.filter(({ path }) => !path.endsWith(".json")).length;
  const rows = async () => (await open(namespace, ["t"])).toArray();
  return { server, namespace, store, count, rows, table: await create(namespace, ["t"]) };
}

test("managed versions are those that the server lists, even if it leaves them staged", async () => {
  const { server, namespace, count, rows, table } = await serveManaged();
  server.create = (record) => record() && "hang up";
  expect((await table.append([{ a: 2 }])).version).toBe(2);
  server.create = () => [403, { code: 15 }];
  expect(await outcome(table.append([{ a: 3 }]))).toBe("STORAGE");
  expect(await rows()).toEqual([{ a: 1 }, { a: 2 }]);
  expect(await (await open(namespace, ["t"], 1)).countRows()).toBe(1);
  expect([await count("data"), await count("_versions")]).toEqual([2, 2]);
});

test("a version/create that is delivered twice commits once, and keeps its staged manifest", async () => {
  const { server, rows, table } = await serveManaged();
  server.create = (record) => record() && record();
  expect((await table.append([{ a: 2 }])).version).toBe(2);
  expect(await rows()).toEqual([{ a: 1 }, { a: 2 }]);
});

test("a conflict that overtakes the first copy of a version/create commits once", async () => {
  const { server, rows, table } = await serveManaged();
  server.create = (first) => {
    server.create = (resent) => first() && resent();
    return [409, { code: 14 }];
  };
  expect((await table.append([{ a: 2 }])).version).toBe(2);
  expect(await rows()).toEqual([{ a: 1 }, { a: 2 }]);
});

test("nothing is deleted after a conflict that the server will not explain", async () => {
  const { server, rows, table } = await serveManaged();
  server.create = (record) => {
    server.describes = false;
    return record() && record();
  };
  expect(await outcome(table.append([{ a: 2 }]))).toBe("COMMIT_UNKNOWN");
  server.describes = true;
  expect(await rows()).toEqual([{ a: 1 }, { a: 2 }]);
});

test("a staged manifest is deleted when the server names another for its version", async () => {
  const { namespace, count } = await serveManaged();
  const table = await namespace.findTable(["t"]);
  const taken = manifestPath({ version: 1, naming: "descending" });
  expect([await table?.folder.createIfAbsent(taken, Uint8Array.of(1)), await count("_versions")]).toEqual([false, 1]);
});

test("a manifest that cannot be staged is a plain failure, since the server was never asked", async () => {
  const { store, count, table } = await serveManaged();
  const openWriter = store.openWriter.bind(store);
  store.openWriter = (path) => (path.includes(".manifest") ? Promise.reject(new Error("full")) : openWriter(path));
  expect([await outcome(table.append([{ a: 2 }])), await count("data")]).toEqual(["STORAGE", 1]);
});

test("a Worker that is out of subrequests fails at once, and names the limit", async () => {
  const fetch = vi.fn().mockRejectedValue(new Error("Too many subrequests."));
  const { namespace } = await serve(() => [200, {}], { fetch });
  await expectError(namespace.listTables([]), "STORAGE", /limit of subrequests/);
  await expectError(namespace.dropTable(["t"]), "STORAGE", /limit of subrequests/);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test("in a page of another origin, a failed fetch names the CORS rule to add", async () => {
  const fetch = vi.fn().mockRejectedValue(new TypeError("Failed to fetch"));
  const { namespace } = await serve(() => [200, {}], { fetch, token: "t" });
  vi.stubGlobal("origin", "http://127.0.0.1:2");
  onTestFinished(() => void vi.unstubAllGlobals());
  await expectError(namespace.listTables([]), "STORAGE", /Allow-Origin: .*Allow-Headers: authorization/);
});

test("a table is found whatever the server adds to its storage options, unless that shapes storage", async () => {
  let storage_options: object = {
    aws_region: "theirs",
    aws_checksum_algorithm: "sha256",
    aws_unsigned_payload: "true",
  };
  const storageOptions = {
    region: "ours",
    endpoint: "http://127.0.0.1:1",
    access_key_id: "id",
    secret_access_key: "s",
  };
  const { namespace } = await serve(() => [200, { location: "s3://b/t", storage_options }], { storageOptions });
  expect(await outcome(namespace.findTable(["t"]))).toBe("ok");
  storage_options = { aws_sse_customer_key_base64: "key" };
  await expectError(namespace.findTable(["t"]), "UNSUPPORTED", /aws_sse_customer_key_base64/);
});
