// Requests to a namespace server: credentials, repeats, pages and errors.
import { invalidInput, LanceError, type LanceErrorCode, messageOf, Refused } from "../../base/errors.js";
import { isRecord, isStringRecord } from "../../input/bad-value.js";
import { corsAdvice } from "../../store/cors.js";
import { isSubrequestLimit, SUBREQUEST_LIMIT } from "../../store/refusal.js";
import { isTransientStatus, type RetryOptions, withRetries } from "../../store/retry.js";
import { describeId } from "../names.js";
import type { Id } from "../namespace.js";

export interface ClientOptions extends RetryOptions {
  /** Sent with every request to the server, and to nothing else. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Sent as `x-api-key`. */
  readonly apiKey?: string;
  /** Sent as a bearer token. */
  readonly token?: string;
  /** Joins the levels of a name in a URL. Default: `$`. */
  readonly delimiter?: string;
  readonly fetch?: typeof fetch;
}

export type Json = Readonly<Record<string, unknown>>;

export interface Call {
  readonly kind: "namespace" | "table";
  readonly id: Id;
  /** The rest of the path. */
  readonly action: string;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  /** Bytes are an Arrow stream. With no body, the request is a GET. */
  readonly body?: Json | Uint8Array;
  readonly signal?: AbortSignal;
}

/** By the number in an error response. */
const CODES: Readonly<Record<number, LanceErrorCode>> = {
  0: "UNSUPPORTED",
  1: "NOT_FOUND",
  2: "TABLE_ALREADY_EXISTS",
  3: "INVALID_INPUT",
  4: "NO_SUCH_TABLE",
  5: "TABLE_ALREADY_EXISTS",
  11: "NOT_FOUND",
  12: "SCHEMA_MISMATCH",
  13: "INVALID_INPUT",
  14: "COMMIT_CONFLICT",
  15: "STORAGE",
  16: "STORAGE",
  19: "INVALID_INPUT",
  20: "SCHEMA_MISMATCH",
};

/** For responses without such a number. A bare 404 may be a wrong URL, so it does not mean a missing table. */
const STATUS_CODES: Readonly<Record<number, LanceErrorCode>> = {
  400: "INVALID_INPUT",
  405: "UNSUPPORTED",
  406: "UNSUPPORTED",
  409: "COMMIT_CONFLICT",
  413: "LIMIT_EXCEEDED",
  501: "UNSUPPORTED",
};

/** A failure that may pass. */
class Transient extends LanceError {
  constructor(
    message: string,
    readonly mayHaveApplied: boolean,
  ) {
    super("STORAGE", message);
  }
}

export class RestClient {
  // Truly private, so that logging a catalog shows no credential.
  readonly #base: string;
  readonly #headers: Headers;
  readonly #options: ClientOptions;

  constructor(uri: string, options: ClientOptions) {
    const url = URL.canParse(uri) ? new URL(uri) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) throw invalidInput("A REST namespace needs an absolute http(s) URL");
    if (url.username || url.password || url.search)
      throw invalidInput("The URL of a REST namespace cannot have a login or a query. Use headers, apiKey or token");
    if (options.delimiter === "") throw invalidInput("The option delimiter must not be empty");
    try {
      this.#headers = new Headers(options.headers);
      if (options.apiKey !== undefined) this.#headers.set("x-api-key", options.apiKey);
      if (options.token !== undefined) this.#headers.set("authorization", `Bearer ${options.token}`);
    } catch {
      throw invalidInput("A header, the API key or the token holds a character that HTTP does not allow");
    }
    this.#base = `${url.origin}${url.pathname.replace(/\/+$/, "")}`;
    this.#options = options;
  }

  /** For a request that changes nothing, and so can be repeated. */
  async ask(call: Call): Promise<Json> {
    const url = this.urlOf(call);
    const isTransient = (error: unknown): boolean => error instanceof Transient;
    const { maxRetries = 5, retryDelay } = this.#options;
    return withRetries(() => this.send(url, call), isTransient, { maxRetries, retryDelay }, call.signal);
  }

  /** Sent once. No signal interrupts it after that, since its outcome must be learned. */
  async change(call: Call): Promise<Json> {
    call.signal?.throwIfAborted();
    try {
      return await this.send(this.urlOf(call), { ...call, signal: undefined });
    } catch (error) {
      if (!(error instanceof Transient)) throw error;
      if (!error.mayHaveApplied) throw new Refused("STORAGE", error.message);
      const advice = "It is unknown whether the request took effect. Check before you try again";
      throw new LanceError("COMMIT_UNKNOWN", `${error.message}. ${advice}`, { cause: error });
    }
  }

  async page(call: Call, key: string): Promise<{ items: unknown[]; token: string | undefined }> {
    const response = await this.ask(call);
    const [items, token] = [response[key], response.page_token ?? ""];
    if (!Array.isArray(items) || typeof token !== "string") throw this.malformed(call, `a list of ${key}`);
    if (token !== "" && token === call.query?.page_token) throw this.malformed(call, "a new page token");
    return { items, token: token || undefined };
  }

  async names(call: Call, key: string): Promise<string[]> {
    const [names, tokens] = [new Set<string>(), new Set<string | undefined>()];
    let token: string | undefined;
    do {
      if (tokens.has(token)) throw this.malformed(call, "a new page token");
      tokens.add(token);
      const page = await this.page({ ...call, query: { page_token: token } }, key);
      for (const name of page.items) {
        if (typeof name !== "string") throw this.malformed(call, `a list of ${key}`);
        names.add(name);
      }
      token = page.token;
    } while (token !== undefined);
    return [...names].sort();
  }

  strings(call: Call, response: Json, key: string): Record<string, string> {
    const map = response[key] ?? {};
    if (isStringRecord(map)) return map;
    throw this.malformed(call, `${key} as an object of strings`);
  }

  malformed(call: Call, expected: string): LanceError {
    return new LanceError("STORAGE", `${this.describe(call)}: the response lacks ${expected}`);
  }

  private describe({ kind, id, action }: Call): string {
    return `The request ${kind}/${action} for ${describeId(id)} failed at ${this.#base}`;
  }

  private urlOf({ kind, id, action, query }: Call): string {
    // The root is spelled as a lone delimiter, and a lone dot would vanish from the URL.
    const delimiter = id.length === 0 ? "$" : (this.#options.delimiter ?? "$");
    if (id.some((level) => level.includes(delimiter)))
      throw invalidInput(
        `${describeId(id)} holds the delimiter ${JSON.stringify(delimiter)}. Choose another delimiter`,
      );
    const search = new URLSearchParams({ delimiter });
    for (const [key, value] of Object.entries(query ?? {})) if (value !== undefined) search.set(key, String(value));
    return `${this.#base}/v1/${kind}/${encodeURIComponent(id.join(delimiter) || delimiter)}/${action}?${search}`;
  }

  private async send(url: string, call: Call): Promise<Json> {
    const { body, id, signal } = call;
    const { fetch: request = fetch } = this.#options;
    const headers = new Headers(this.#headers);
    const isArrow = body instanceof Uint8Array;
    if (body) headers.set("content-type", isArrow ? "application/vnd.apache.arrow.stream" : "application/json");
    const content = isArrow ? (body as Uint8Array<ArrayBuffer>) : body && JSON.stringify({ id, ...body });
    let response: Response;
    let text: string;
    try {
      response = await request(url, {
        method: body ? "POST" : "GET",
        headers,
        body: content,
        signal,
        redirect: "manual",
      });
      // The status of a change settles its outcome, even if the rest of the response is lost.
      text = await response.text().catch((error) => (response.ok && isArrow ? "" : Promise.reject(error)));
    } catch (error) {
      if (isSubrequestLimit(error)) throw new Refused("STORAGE", `${this.describe(call)}: ${SUBREQUEST_LIMIT}`);
      const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
      const isUnsent = cause instanceof Error && "code" in cause && /^(ECONNREFUSED|ENOTFOUND)$/.test(`${cause.code}`);
      const advice = error instanceof TypeError ? corsAdvice(url, [...headers.keys()]) : "";
      throw new Transient(`${this.describe(call)}: ${this.scrub(messageOf(cause))}${advice}`, !isUnsent);
    }
    const json = parseObject(text);
    if (!response.ok) throw this.failure(call, response, json ?? {});
    if (!json) throw new Transient(this.malformed(call, "a JSON object").message, true);
    return json;
  }

  private failure(call: Call, { status, type }: Response, json: Json): LanceError {
    if (type === "opaqueredirect" || (status >= 300 && status < 400)) {
      const reason = "the server redirects, and credentials are not sent on. Connect to its final URL";
      return new Refused("STORAGE", `${this.describe(call)}: ${reason}`);
    }
    const said = typeof json.error === "string" ? json.error : "";
    const advice = status === 401 || status === 403 ? ". Check apiKey, token and headers" : "";
    const reason = json.code === 3 ? "the namespace is not empty" : `the server answered ${status}`;
    const message = `${this.describe(call)}: ${reason}${said && ` (${this.scrub(said).slice(0, 500)})`}${advice}`;
    const stated = typeof json.code === "number" ? CODES[json.code] : undefined;
    // The native server reports an operation that it lacks as an internal error.
    const code = stated ?? (said.startsWith("Not supported") ? "UNSUPPORTED" : STATUS_CODES[status]);
    if (code === undefined && isTransientStatus(status)) return new Transient(message, status !== 429);
    return new Refused(code ?? "STORAGE", message);
  }

  /** A server may quote the request. */
  private scrub(text: string): string {
    let clean = text;
    this.#headers.forEach((value) => {
      const secret = value.replace(/^(Bearer|Basic) /i, "");
      if (secret.length >= 4) clean = clean.replaceAll(secret, "***");
    });
    return clean;
  }
}

function parseObject(text: string): Json | undefined {
  try {
    const parsed: unknown = JSON.parse(text.trim() || "{}") ?? {};
    return isRecord(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}
