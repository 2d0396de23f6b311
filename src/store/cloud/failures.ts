// Makes sense of the errors of three SDKs, and reports them without credentials.
import { LanceError, messageOf } from "../../base/errors.js";
import { isSubrequestLimit } from "../refusal.js";
import { isTransientStatus } from "../retry.js";
import { BrokenTransfer } from "../time-limit.js";
import type { Failure, Service, Verdict } from "./service.js";

/** The last three are the SDKs' own. Azure's PARSE_ERROR stands for any body that it could not read. */
const NETWORK_CODE =
  /^(ECONN(RESET|REFUSED|ABORTED)|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH|ENETDOWN|UND_ERR_(SOCKET|\w+_TIMEOUT)|ERR_STREAM_PREMATURE_CLOSE|REQUEST_SEND_ERROR|PARSE_ERROR|TimeoutError)$/;

/** Failures that come before any byte of a request is sent. */
const UNSENT_CODE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|CredentialsProviderError)$/;

/** What lies at `path` in an object of an SDK, if anything does. */
export function field(value: unknown, ...path: string[]): unknown {
  return path.reduce((at, name) => (typeof at === "object" && at !== null ? Reflect.get(at, name) : undefined), value);
}

export function failureOf(error: unknown): Failure {
  const statuses = [
    field(error, "$metadata", "httpStatusCode"),
    // Older AWS SDKs leave only this on an error whose body they could not parse.
    field(error, "$response", "statusCode"),
    field(error, "statusCode"),
  ];
  const codes = [
    field(error, "code"),
    field(error, "details", "errorCode"),
    field(error, "cause", "code"),
    field(error, "name"),
  ];
  return {
    status: statuses.find((status) => typeof status === "number"),
    code: codes.find((code) => typeof code === "string"),
  };
}

export function verdictOn(error: unknown, service: Service): Verdict {
  if (error instanceof BrokenTransfer) return "transient";
  const failure = failureOf(error);
  const { status = 0, code = "" } = failure;
  const verdict = service.judge(failure);
  if (verdict) return verdict;
  if (status === 401 || status === 403) return "fatal";
  if (status === 412) return "taken";
  if (status === 416) return "past the end";
  // An error under the status 200 is a body that broke off while the SDK was parsing it.
  return status === 200 || isTransientStatus(status) || NETWORK_CODE.test(code) ? "transient" : "fatal";
}

/** Whether the attempt that ended in `error` is known to have changed nothing. */
export function hadNoEffect(error: unknown, service: Service): boolean {
  if (service.mayHaveRepeated(error)) return false;
  const { status, code = "" } = failureOf(error);
  if (status === undefined) return UNSENT_CODE.test(code) || isSubrequestLimit(error);
  // 499 stands for a request that was cut off, at any point.
  return status === 429 || (status >= 400 && status < 499 && verdictOn(error, service) === "fatal");
}

/** `place` names the object or folder. The SDK's error is kept as the cause, unless it quotes a secret. */
export function storageError(error: unknown, place: string, secrets: readonly string[]): LanceError {
  if (error instanceof LanceError) return error;
  const { status, code } = failureOf(error);
  const said = messageOf(error);
  const safe = secrets
    .reduce((text, secret) => text.replaceAll(secret, "***"), said)
    .replace(/\b(sig|upload_id|X-Amz-(?:Signature|Credential|Security-Token))=[^&\s"]+/gi, "$1=***");
  const labels = [status && `HTTP ${status}`, code !== "Error" && code].filter(Boolean).join(", ");
  const message = `A request for ${place} failed${labels && ` (${labels})`}: ${safe.split("\n")[0].slice(0, 500)}`;
  const advice = /Content-MD5.* is required/i.test(said) ? ". Set the storage option aws_checksum_algorithm" : "";
  return new LanceError("STORAGE", message + advice, safe === said ? { cause: error } : undefined);
}
