// Sends requests of the JSON API with the credentials of a Storage client.
//
// The SDK's file methods take no abort signal and hide the chunks of an upload, so we use the layer under them.
import { EMPTY_BYTES } from "../../base/bytes.js";
import { invalidInput } from "../../base/errors.js";
import type { GcsClientLike, GcsRequest } from "./gcs-sdk.js";
import type { GCS_OPTIONS } from "./option-names.js";
import { loadGcs } from "./sdk.js";
import type { Settings } from "./settings.js";

export interface GcsResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: AsyncIterable<Uint8Array>;
}

export interface GcsTransport {
  readonly endpoint: string;
  /** Resolves whatever the status. */
  send(request: GcsRequest): Promise<GcsResponse>;
}

export const GOOGLE_ENDPOINT = "https://storage.googleapis.com";

export function transportOf(client: GcsClientLike): GcsTransport {
  const endpoint = client.apiEndpoint;
  // The SDK's own rule: an emulator gets no credentials.
  if (client.customEndpoint && !client.useAuthWithCustomEndpoint) return plainTransport(endpoint);
  return {
    endpoint,
    async send({ body, ...request }) {
      const { status, headers, data } = await client.authClient.request({
        ...request,
        body: body && Buffer.from(body.buffer, body.byteOffset, body.length),
        responseType: "stream",
        retry: false,
        validateStatus: () => true,
      });
      // Releases of the SDK differ in whether headers are a plain object or a Headers.
      return { status, headers: new Headers(headers as HeadersInit), body: data as AsyncIterable<Uint8Array> };
    },
  };
}

/** For a token that is ready-made, or for none. */
function plainTransport(endpoint: string, token?: string): GcsTransport {
  return {
    endpoint,
    async send({ url, method, headers, body, signal }) {
      const response = await fetch(url, {
        method,
        headers: { ...headers, ...(token && { authorization: `Bearer ${token}` }) },
        // The type of fetch excludes shared memory, in which no part lies.
        body: body as Uint8Array<ArrayBuffer> | undefined,
        signal,
        // 308 is the answer to a chunk of an upload.
        redirect: "manual",
      });
      return { status: response.status, headers: response.headers, body: response.body ?? noBody() };
    },
  };
}

async function* noBody(): AsyncIterable<Uint8Array> {
  yield EMPTY_BYTES;
}

/** Checks the settings at once, and gives the function that connects. */
export function connectorFor(settings: Settings<keyof typeof GCS_OPTIONS.rules>): () => Promise<GcsTransport> {
  const [apiEndpoint, token, key] = [settings.url("endpoint"), settings.text("token"), settings.text("key")];
  const keyFilename = settings.text("keyFile") ?? settings.text("credentialsFile");
  if (keyFilename?.trimStart().startsWith("{")) {
    throw invalidInput("A key file is given by its path. Pass the JSON of a key as google_service_account_key");
  }
  if (settings.flag("serviceAccounts") === false) throw settings.invalid("serviceAccounts", '"true"');
  let credentials: unknown;
  try {
    credentials = key && JSON.parse(key);
  } catch {
    // The parser's message would quote the key.
    throw settings.invalid("key", "the JSON text of a service account key");
  }
  const isAnonymous = settings.flag("anonymous");
  return async () => {
    if (isAnonymous || token) return plainTransport(apiEndpoint ?? GOOGLE_ENDPOINT, isAnonymous ? undefined : token);
    const { Storage } = await loadGcs();
    const useAuthWithCustomEndpoint = !!(credentials || keyFilename || apiEndpoint?.startsWith("https:"));
    return transportOf(new Storage({ apiEndpoint, credentials, keyFilename, useAuthWithCustomEndpoint }));
  };
}
