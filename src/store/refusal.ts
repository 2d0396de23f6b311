// Failures that are known to have had no effect, and so need no check of whether a commit went through.
import { LanceError, messageOf, Refused } from "../base/errors.js";

export function asRefused({ code, message, cause }: LanceError): Refused {
  return new Refused(code, message, cause === undefined ? undefined : { cause });
}

/** For a step ahead of a request: if it fails, the request is never sent. */
export function beforeSending<T>(step: Promise<T>): Promise<T> {
  return step.catch((error: unknown) => Promise.reject(error instanceof LanceError ? asRefused(error) : error));
}

export const SUBREQUEST_LIMIT =
  "the Worker has reached its limit of subrequests. Raise limits.subrequests, compact the table, or do less in one invocation";

/** Cloudflare throws a plain error in place of sending the request, and does so for the rest of the invocation. */
export function isSubrequestLimit(error: unknown): boolean {
  return /too many (subrequests|API requests by single worker)/i.test(messageOf(error));
}
