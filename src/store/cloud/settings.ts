// From storage options, in any of their spellings, to the settings of one service. No message here quotes a value.
import { invalidInput, unsupported } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import type { StorageOptions } from "../locate.js";
import { parseDuration } from "../time-limit.js";
import {
  AZURE_OPTIONS,
  COMMON_RULES,
  GCS_OPTIONS,
  isCredential,
  type OptionRule,
  plainName,
  S3_OPTIONS,
  TUNING,
  type Vocabulary,
} from "./option-names.js";

export interface CommonSettings {
  readonly timeoutMs: number;
  readonly maxRetries: number | undefined;
  readonly secrets: readonly string[];
}

type CommonKey = keyof typeof COMMON_RULES;

const VOCABULARIES: readonly Vocabulary<string>[] = [S3_OPTIONS, GCS_OPTIONS, AZURE_OPTIONS];

export function environment(): Readonly<Record<string, string | undefined>> {
  return globalThis.process?.env ?? {};
}

/** A bucket or a container. The check keeps a name from changing the meaning of a URL that it is put into. */
export function checkBucket(name: unknown, option: string): string {
  if (typeof name === "string" && /^[\w$][\w.-]*$/.test(name)) return name;
  throw invalidInput(`The ${option} must be given by its name alone, such as "my-${option}"`);
}

/** One set of options may serve tables on several services. */
function isForAnother(name: string, own: Vocabulary<string>): boolean {
  return VOCABULARIES.some(
    ({ service, prefix, hadoopPrefix, rules }) =>
      service !== own.service &&
      (name.startsWith(prefix) ||
        name.startsWith(hadoopPrefix) ||
        Object.values(rules).some(
          ({ names }) => names.includes(name) && !name.includes("sse_") && !name.includes("encrypt"),
        )),
  );
}

export class Settings<Key extends string> implements CommonSettings {
  readonly timeoutMs: number;
  readonly maxRetries: number | undefined;
  readonly secrets: readonly string[];
  private readonly rules: ReadonlyMap<string, OptionRule>;
  private readonly values = new Map<string, { name: string; value: string }>();

  constructor(vocabulary: Vocabulary<Key>, options: StorageOptions = {}, hasOwnClient = false) {
    this.rules = new Map(Object.entries<OptionRule>({ ...COMMON_RULES, ...vocabulary.rules }));
    for (const [name, value] of Object.entries(options)) this.add(name, value, vocabulary, hasOwnClient);
    this.addEnvironment(vocabulary, hasOwnClient);
    this.secrets = [...this.values]
      .filter(([key, { value }]) => this.rules.get(key)?.kind === "secret" && value.length > 3)
      .map(([, { value }]) => value);

    const timeoutMs = parseDuration(this.text("timeout") ?? "30s");
    if (timeoutMs === undefined) throw this.invalid("timeout", 'a time such as "30s"');
    this.timeoutMs = timeoutMs;
    const retries = this.matching("maxRetries", /^\d+$/, "a whole number");
    this.maxRetries = retries && Number(retries[0]);
  }

  /** The same for all spellings of the same settings. It holds their secrets. */
  get identity(): string {
    return JSON.stringify([...this.rules.keys()].map((key) => this.values.get(key)?.value));
  }

  text(key: Key | CommonKey): string | undefined {
    return this.values.get(key)?.value;
  }

  flag(key: Key | CommonKey): boolean | undefined {
    const match = this.matching(key, /^(?:(true|1|yes|on)|false|0|no|off)$/i, '"true" or "false"');
    return match && match[1] !== undefined;
  }

  /** The one of `choices`, which are in upper case, that the option names in any case. */
  choice<Choice extends string>(key: Key, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(key)?.toUpperCase();
    const chosen = choices.find((choice) => choice === text);
    if (text !== undefined && !chosen) throw this.invalid(key, `one of ${choices.join(", ").toLowerCase()}`);
    return chosen;
  }

  /** Without a closing slash. A bare host, as Hadoop takes it, gets `scheme`. */
  url(key: Key, scheme = "https"): string | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const url = text.includes("://") ? text : `${scheme}://${text}`;
    if (!/^https?:\/\/[^@?#]+$/i.test(url) || !URL.canParse(url)) {
      throw this.invalid(key, "an http or https URL with no user name and no query");
    }
    if (/^http:/i.test(url) && this.flag("allowHttp") === false)
      throw this.invalid(key, "https, as allow_http is false");
    return url.replace(/\/+$/, "");
  }

  /** Refuses a setting that would have no effect without another. */
  requires(key: Key, ...others: Key[]): void {
    const lacking = others.find((other) => !this.values.has(other));
    if (this.values.has(key) && lacking) throw this.invalid(key, `given with ${this.rules.get(lacking)?.names[0]}`);
  }

  invalid(key: Key | CommonKey, expected: string): Error {
    return invalidInput(`The storage option ${this.values.get(key)?.name} must be ${expected}`);
  }

  private matching(key: Key | CommonKey, pattern: RegExp, expected: string): RegExpExecArray | undefined {
    const text = this.text(key);
    const match = text === undefined ? undefined : pattern.exec(text);
    if (match === null) throw this.invalid(key, expected);
    return match;
  }

  private add(name: string, value: unknown, vocabulary: Vocabulary<Key>, hasOwnClient: boolean): void {
    if (typeof value !== "string") throw invalidInput(`The storage option ${name} must be a string`);
    const plain = plainName(name);
    const [key, rule] = [...this.rules].find(([, { names }]) => names.includes(plain)) ?? [];
    if (!key || !rule) {
      if (TUNING.test(plain) || isForAnother(plain, vocabulary)) return;
      const hint = didYouMean(
        plain,
        [...this.rules.values()].flatMap(({ names }) => names),
      );
      const advice = hint.includes("Did you mean")
        ? hint
        : ". For a setting of the SDK, give the store your own client";
      throw unsupported(`The storage option ${name} is not supported for ${vocabulary.service}${advice}`);
    }
    if (value === "") return;
    if (hasOwnClient && rule.kind !== "request") {
      throw invalidInput(`The storage option ${name} cannot be applied to your own client. Set it on the client`);
    }
    const earlier = this.values.get(key);
    if (earlier && earlier.value !== value)
      throw invalidInput(`The storage options ${earlier.name} and ${name} disagree`);
    this.values.set(key, { name, value });
  }

  private addEnvironment({ prefix, leftToSdk }: Vocabulary<Key>, hasOwnClient: boolean): void {
    // Credentials are never mixed from two places.
    const hasCredential = [...this.rules].some(([key, rule]) => isCredential(rule) && this.values.has(key));
    for (const [key, rule] of this.rules) {
      if (this.values.has(key) || (hasCredential && isCredential(rule))) continue;
      if (hasOwnClient && rule.kind !== "request") continue;
      const variables = rule.names.filter((name) => name.startsWith(prefix) && !leftToSdk.test(name));
      for (const name of variables.map((variable) => variable.toUpperCase())) {
        const value = environment()[name];
        if (value && !this.values.has(key)) this.values.set(key, { name, value });
      }
    }
  }
}
