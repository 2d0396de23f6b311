// Joins the storage options that a server hands out with the user's own. The server's win, in any spelling.
import { splitConnectionString } from "../../store/cloud/azure-connection-string.js";
import {
  ACCOUNT_HOST,
  AZURE_OPTIONS,
  COMMON_RULES,
  GCS_OPTIONS,
  isCredential,
  type OptionRule,
  plainName,
  S3_OPTIONS,
} from "../../store/cloud/option-names.js";
import { type StorageOptions, schemeOf } from "../../store/locate.js";

type Entry = [name: string, value: string];

const { rules: S3 } = S3_OPTIONS;
const { rules: AZURE } = AZURE_OPTIONS;
const RULES = [COMMON_RULES, S3, GCS_OPTIONS.rules, AZURE].flatMap((rules) => Object.values<OptionRule>(rules));

/** When the server sets the first of a pair, the user's value for the second would override it or clash with it. */
const DISPLACES: readonly (readonly [OptionRule, OptionRule])[] = [
  [S3.defaultRegion, S3.region],
  [S3.virtualHosted, S3.pathStyle],
  [AZURE.connectionString, AZURE.endpoint],
  [AZURE.connectionString, AZURE.account],
];

/** Hadoop's keys for Azure may end in the host of an account. */
function rulesOf(name: string): OptionRule[] {
  const plain = plainName(name).replace(ACCOUNT_HOST, "").replace(/\.$/, "");
  return RULES.filter(({ names }) => names.includes(plain));
}

function valueFor(rule: OptionRule, entries: readonly Entry[]): string | undefined {
  return entries.find(([name, value]) => value !== "" && rulesOf(name).includes(rule))?.[1];
}

/** Without such an option, data could land in another place, be less protected, or be committed unsafely. */
function shapesStorage([name, value]: Entry): boolean {
  const words = plainName(name).replace(/[.-]/g, "_");
  if (/encrypt|kms|storage_class|object_lock|(^|_)(sse|acl)(_|$)/.test(words)) return true;
  if (words.endsWith("conditional_put")) return value.startsWith("dynamo");
  // Those other endpoints give out credentials.
  return /endpoint|base_url/.test(words) && !/(^|_)(sts|metadata|msi|identity|oauth2?)(_|$)/.test(words);
}

/** Of the user's connection string, what the server leaves open still applies, if it is for the table's account. */
function withoutConnectionString(own: readonly Entry[], vended: readonly Entry[], location: string): Entry[] {
  const parts = Object.entries(splitConnectionString(valueFor(AZURE.connectionString, own) ?? ""));
  const account = valueFor(AZURE.account, vended) ?? ACCOUNT_HOST.exec(location.split("/")[2] ?? "")?.[1];
  const applies = account === undefined || account === (valueFor(AZURE.account, parts) ?? account);
  return [...(applies ? parts : []), ...own.filter(([name]) => !rulesOf(name).includes(AZURE.connectionString))];
}

/**
 * A server serves many clients, so an option that we lack is dropped. One that shapes storage stays, for the store to
 * refuse. Credentials come whole from one side, since a key from one and a token from the other do not fit together.
 */
export function withVended(own: StorageOptions, offered: StorageOptions, location: string): StorageOptions {
  const isOnWeb = schemeOf(location).startsWith("http");
  const vended = Object.entries(offered).filter(
    (entry) => isOnWeb || rulesOf(entry[0]).length > 0 || shapesStorage(entry),
  );
  const settled = new Set(vended.flatMap(([name, value]) => (value === "" ? [] : rulesOf(name))));
  const hasCredentials = [...settled].some(({ kind }) => kind === "secret");
  const splitsConnectionString = hasCredentials || valueFor(AZURE.endpoint, vended) !== undefined;
  for (const [theirs, ours] of DISPLACES) if (settled.has(theirs)) settled.add(ours);
  if (!/kms/i.test(valueFor(S3.encryption, vended) ?? "kms")) settled.add(S3.kmsKeyId).add(S3.bucketKey);

  const isDisplaced = (name: string): boolean => {
    const rules = rulesOf(name);
    if (rules.length === 0) return hasCredentials && /key|secret|token|sas/i.test(name) && !shapesStorage([name, ""]);
    return rules.some((rule) => settled.has(rule) || (hasCredentials && isCredential(rule)));
  };
  const given = Object.entries(own);
  const candidates = splitsConnectionString ? withoutConnectionString(given, vended, location) : given;
  return Object.fromEntries([...candidates.filter(([name]) => !isDisplaced(name)), ...vended]);
}
