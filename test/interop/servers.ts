// Servers with the APIs of S3, GCS and Azure, on loopback ports. `node scripts/setup.mjs interop` installs them.
// This file needs no test runner, so that benchmarks can use it too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { BlobServiceClient, type StorageRetryOptions, StorageSharedKeyCredential } from "@azure/storage-blob";

/** Every server starts with this one bucket, empty. */
export const BUCKET = "tables";
export const AZURE_ACCOUNT = "testaccount";
export const AZURE_KEY = btoa("a dummy key for the emulator");

export interface Server {
  /** Scheme, host and port. */
  readonly endpoint: string;
  /** Understood by the native engine too. */
  readonly storageOptions: Record<string, string>;
  stop(): Promise<void>;
}

// No SDK may look for a metadata service or use the developer's own cloud settings.
for (const name of Object.keys(process.env))
  if (/^(AWS|GOOGLE|AZURE|STORAGE_EMULATOR)_/.test(name)) delete process.env[name];
process.env.AWS_EC2_METADATA_DISABLED = "true";
process.env.METADATA_SERVER_DETECTION = "none";

const installed = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** `args` ends in the option for the port. `prepare` is tried until the server answers. */
async function start(
  program: string,
  args: string,
  prepare: (endpoint: string) => Promise<Record<string, string>>,
  env: Record<string, string> = {},
): Promise<Server> {
  if (!existsSync(program)) throw new Error(`${program} is missing. Run: node scripts/setup.mjs interop`);
  const port = await freePort();
  const child = spawn(program, [...args.split(" "), String(port)], {
    stdio: "ignore",
    env: { ...process.env, ...env },
  });
  const exited = once(child, "exit");
  const kill = (): boolean => child.kill("SIGKILL");
  process.once("exit", kill);
  const stop = async (): Promise<void> => {
    process.off("exit", kill);
    kill();
    await exited;
  };
  const endpoint = `http://127.0.0.1:${port}`;
  for (const deadline = Date.now() + 90_000; ; await sleep(100)) {
    try {
      return { endpoint, storageOptions: await prepare(endpoint), stop };
    } catch (cause) {
      if (child.exitCode === null && Date.now() < deadline) continue;
      await stop();
      throw new Error(`${program} did not start`, { cause });
    }
  }
}

async function expectOk(url: string, request: RequestInit): Promise<void> {
  const response = await fetch(url, request);
  const text = await response.text();
  if (!response.ok) throw new Error(text);
}

export function startS3(): Promise<Server> {
  return start(installed(".venv-moto/bin/moto_server"), "--host 127.0.0.1 --port", async (endpoint) => {
    await expectOk(`${endpoint}/${BUCKET}`, { method: "PUT" });
    return {
      aws_endpoint: endpoint,
      aws_region: "us-east-1",
      aws_access_key_id: "dummy-key-id",
      aws_secret_access_key: "dummy-secret",
      allow_http: "true",
    };
  });
}

export function startGcs(): Promise<Server> {
  const args = "-backend memory -scheme http -log-level error -host 127.0.0.1 -port";
  return start(installed(".cache/gcs/fake-gcs-server"), args, async (endpoint) => {
    await expectOk(`${endpoint}/storage/v1/b`, { method: "POST", body: JSON.stringify({ name: BUCKET }) });
    return { google_base_url: endpoint };
  });
}

export function azureClient(endpoint: string, retryOptions: StorageRetryOptions = { maxTries: 1 }): BlobServiceClient {
  const credential = new StorageSharedKeyCredential(AZURE_ACCOUNT, AZURE_KEY);
  return new BlobServiceClient(`${endpoint}/${AZURE_ACCOUNT}`, credential, { retryOptions });
}

export function startAzure(): Promise<Server> {
  const args =
    "--disableTelemetry --skipApiVersionCheck --inMemoryPersistence --silent --blobHost 127.0.0.1 --blobPort";
  const prepare = async (endpoint: string): Promise<Record<string, string>> => {
    await azureClient(endpoint).createContainer(BUCKET);
    return {
      azure_storage_endpoint: `${endpoint}/${AZURE_ACCOUNT}`,
      azure_storage_account_name: AZURE_ACCOUNT,
      azure_storage_account_key: AZURE_KEY,
      allow_http: "true",
    };
  };
  return start(installed("node_modules/.bin/azurite-blob"), args, prepare, {
    AZURITE_ACCOUNTS: `${AZURE_ACCOUNT}:${AZURE_KEY}`,
  });
}
