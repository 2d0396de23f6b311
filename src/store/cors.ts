// What to tell a user whose browser refused a request.

/**
 * The sentence to add when `fetch` has rejected, or "" if CORS cannot be why. A browser tells a page nothing more of
 * a missing rule than of a network fault. `headerNames` are those that need a preflight.
 */
export function corsAdvice(url: string | URL, headerNames: readonly string[]): string {
  const page: unknown = Reflect.get(globalThis, "origin");
  if (typeof page !== "string" || !/^https?:/.test(page) || page === new URL(url).origin) return "";
  const preflight = headerNames.length > 0 ? `, and Access-Control-Allow-Headers: ${headerNames.join(", ")}` : "";
  return `. If the server is up, add a CORS rule: every response, 404 included, needs Access-Control-Allow-Origin: ${page}${preflight}`;
}
