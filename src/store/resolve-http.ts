// From an http(s) URI to its store and its address.
import { invalidInput } from "../base/errors.js";
import { HttpStore, parseUrl } from "./http.js";
import type { ObjectStore } from "./store.js";
import { parseDuration } from "./time-limit.js";

/** The store is rooted at the URI itself, so that no redirect can leave the table or the allowed location. */
export async function resolveHttp(
  uri: string,
  options: Readonly<Record<string, string>>,
): Promise<{ store: ObjectStore; path: string }> {
  const values = new Map(Object.entries(options).map(([name, value]) => [name.toLowerCase(), value]));
  const isSet = (name: string): boolean => /^(true|1)$/i.test(values.get(name) ?? "");
  const numberOf = (
    name: string,
    parse: (text: string) => number | undefined,
    expected: string,
  ): number | undefined => {
    const text = values.get(name);
    const value = text ? parse(text) : undefined;
    if (text && value === undefined) throw invalidInput(`The storage option ${name} must be ${expected}`);
    return value;
  };
  const timeoutName = values.get("request_timeout") ? "request_timeout" : "timeout";
  const store = new HttpStore(uri, {
    followRedirects: isSet("follow_redirects"),
    forbiddenIsMissing: isSet("forbidden_is_missing"),
    timeout: numberOf(timeoutName, parseDuration, 'a time such as "30s"'),
    maxRetries: numberOf("client_max_retries", parseCount, "a whole number"),
  });
  return { store, path: "" };
}

function parseCount(text: string): number | undefined {
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

/** An http(s) URL with its dots resolved and its names unescaped, as paths in a store are. Undefined for other text. */
export function httpAddress(uri: string): string | undefined {
  const url = /^https?:/i.test(uri) ? parseUrl(uri) : undefined;
  try {
    return url && `${url.origin}${decodeURIComponent(url.pathname)}`.replace(/\/+$/, "");
  } catch {
    return undefined;
  }
}
