// Finds the region of a bucket. The SDK can follow a redirect itself, but forgets the region after each request.
import { ignore } from "../../base/async.js";
import { failureOf, field } from "./failures.js";
import type { S3ClientLike, S3Sdk } from "./s3-sdk.js";
import type { S3ClientConfig } from "./s3-settings.js";

/** S3 redirects from any region to the bucket's own. */
const FIRST_GUESS = "us-east-1";
/** Redirects, and the answer to a request that is signed for another region. */
const WRONG_REGION_STATUSES = [301, 307, 400];

function regionNamedBy(error: unknown): string | undefined {
  const region = field(error, "$response", "headers", "x-amz-bucket-region");
  const isMisdirected = WRONG_REGION_STATUSES.includes(failureOf(error).status ?? 0);
  return isMisdirected && typeof region === "string" && /^[a-z\d-]+$/.test(region) ? region : undefined;
}

/** A client that moves to the region that S3 names, and stays there. An endpoint that was given is kept. */
export class RegionalClient implements S3ClientLike {
  /** Settles with the first request. Until then the region is a guess, so other requests wait. */
  private scouting: Promise<void> | undefined;

  private constructor(
    private readonly clientIn: (region: string) => S3ClientLike,
    private current: { readonly client: S3ClientLike; readonly region: string },
    isRegionGiven: boolean,
  ) {
    if (isRegionGiven) this.scouting = Promise.resolve();
  }

  static async create({ S3Client }: S3Sdk, config: S3ClientConfig): Promise<RegionalClient> {
    const clientIn = (region: string): S3ClientLike => new S3Client({ ...config, region });
    // The SDK looks in the profile, and rejects if that names no region either.
    const region = config.region ?? (await new S3Client(config).config.region().catch(() => FIRST_GUESS));
    return new RegionalClient(clientIn, { client: clientIn(region), region }, config.region !== undefined);
  }

  get config(): S3ClientLike["config"] {
    return this.current.client.config;
  }

  send(command: object, options: { abortSignal: AbortSignal }): Promise<unknown> {
    if (this.scouting) return this.scouting.then(() => this.sendAndFollow(command, options));
    const first = this.sendAndFollow(command, options);
    this.scouting = first.then(ignore, ignore);
    return first;
  }

  private async sendAndFollow(command: object, options: { abortSignal: AbortSignal }): Promise<unknown> {
    const tried = this.current;
    try {
      return await tried.client.send(command, options);
    } catch (error) {
      const region = regionNamedBy(error);
      if (region === undefined || region === tried.region) throw error;
      if (region !== this.current.region) this.current = { client: this.clientIn(region), region };
      return this.current.client.send(command, options);
    }
  }
}
