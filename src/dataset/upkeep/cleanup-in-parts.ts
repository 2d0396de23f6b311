// The cleanup of `optimize`. With few requests it removes the oldest versions first, and reads few of those that stay.
//
// A version takes its old files from the one before it. So of a run of versions that stay, only the first can tell
// which files of removed ones are still needed, unless one of them is a restore. The survey remembers those.
import { mapLimited } from "../../base/async.js";
import { decodeUtf8, encodeUtf8 } from "../../base/bytes.js";
import { isRecord } from "../../input/bad-value.js";
import { type Folder, MAX_REQUESTS_IN_FLIGHT } from "../../store/folder.js";
import { readNotices, SURVEY_PATH } from "../../table/holds.js";
import { readCommitRecord } from "../../table/manifest-file.js";
import type { ManifestName } from "../../table/manifest-names.js";
import { type Operation, operationOf } from "../../table/operations.js";
import type { Table } from "../../table/table.js";
import { type CleanupScope, findCandidates, removeVersions } from "./cleanup.js";
import { manifestRequests } from "./request-budget.js";
import { affordable } from "./tiers.js";
import type { StepResult, Upkeep } from "./upkeep-step.js";

/** Its manifest, its transaction, and the file of a small change. */
const REMOVALS_PER_VERSION = 3;
/** The notice, the tags and the listings of a cleanup, besides their further pages. */
const FIXED_REQUESTS = 22;
/** For every thousand versions, the pages of all listings together. */
const PAGES_PER_THOUSAND = 9;

const MAY_BRING_FILES_BACK: readonly Operation[] = ["restore", "clone", "unknown"];

/** Which versions up to `through` may have files that the one before them lacks and did not write. */
interface Survey {
  readonly through: number;
  /** The commit that made `through`. It tells a survey of this table from one of a table that was dropped. */
  readonly commit: string;
  readonly restores: readonly number[];
}

const NO_SURVEY: Survey = { through: 0, commit: "", restores: [] };

export async function cleanUpInParts(upkeep: Upkeep, olderThan: Date): Promise<StepResult> {
  const { budget, options } = upkeep;
  const { table } = upkeep.snapshot;
  const { signal } = options;
  const { names, candidates } = await findCandidates(table, { olderThan, signal }, upkeep.snapshot.manifest);
  const onRemoved: CleanupScope["onRemoved"] = ({ size }, isVersion) =>
    upkeep.achieved({ filesRemoved: 1, bytesRemoved: size, versionsRemoved: Number(isVersion) });
  const fixedCost = FIXED_REQUESTS + PAGES_PER_THOUSAND * Math.floor(names.length / 1000);
  const toRead = (name: ManifestName): number => manifestRequests(table, name);
  const wholeCost = names.reduce((cost, name) => cost + toRead(name), REMOVALS_PER_VERSION * candidates.length);
  const listed = new Set(names.map(({ version }) => version));
  const notices = await readNotices(table.folder, signal);
  const isUnfinished = notices.some(({ versions }) => !versions.some((version) => listed.has(version)));
  if (budget.isLimited && candidates.length === 0 && !isUnfinished) return "done";
  if (fixedCost + wholeCost <= budget.left) {
    await removeVersions(table, candidates, { olderThan, signal }, { onRemoved });
    return "done";
  }

  const survey = await extendSurvey(upkeep, names);
  if (survey.through < names[names.length - 1].version) return "unaffordable";
  // The files of an earlier call go first, or notices would pile up.
  const allowance = isUnfinished ? 0 : budget.left - fixedCost;
  const part = affordable(candidates, allowance, (name) => toRead(name) + REMOVALS_PER_VERSION);
  if (part.length === 0 && !isUnfinished) return "unaffordable";
  const restores = new Set(survey.restores);
  const followsFromLast = (version: number): boolean => version <= survey.through && !restores.has(version);
  const { versions } = await removeVersions(table, part, { olderThan, signal }, { onRemoved, followsFromLast });
  if (isUnfinished) {
    upkeep.achieved({});
    return "partial";
  }
  // Versions that a tag or a commit in progress holds are left to a later call.
  return versions.length > 0 && part.length < candidates.length ? "partial" : "done";
}

/** Reads as many of the versions that are not yet surveyed as the budget allows, and stores what it has learned. */
async function extendSurvey(upkeep: Upkeep, names: readonly ManifestName[]): Promise<Survey> {
  const { budget, options } = upkeep;
  const { table } = upkeep.snapshot;
  const { folder } = table;
  const stored = await readSurvey(table, names, options.signal);
  const rest = names.filter(({ version }) => version > stored.through);
  let survey = { ...stored, restores: stored.restores.filter((version) => version >= names[0].version) };
  for (;;) {
    // A version of an early release has its transaction in a file of its own.
    const some = rest.splice(0, affordable(rest, budget.left - 1, (name) => 1 + manifestRequests(table, name)).length);
    if (some.length === 0) break;
    const records = await mapLimited(some, MAX_REQUESTS_IN_FLIGHT, (name) =>
      readCommitRecord(folder, name, options.signal),
    );
    const restores = some.filter((_, i) => MAY_BRING_FILES_BACK.includes(operationOf(records[i]?.transaction)));
    survey = {
      through: some[some.length - 1].version,
      commit: records[some.length - 1]?.id ?? "",
      restores: [...survey.restores, ...restores.map(({ version }) => version)],
    };
  }
  if (survey.through > stored.through) {
    await folder.write(SURVEY_PATH, encodeUtf8(JSON.stringify(survey)), options);
    upkeep.achieved({});
  }
  return survey;
}

/** One that is damaged, or of another table, only costs the requests to make it anew. */
async function readSurvey({ folder }: Table, names: readonly ManifestName[], signal?: AbortSignal): Promise<Survey> {
  const survey = await readStoredSurvey(folder, signal);
  const name = names.find(({ version }) => version === survey?.through);
  return survey && name && (await readCommitRecord(folder, name, signal))?.id === survey.commit ? survey : NO_SURVEY;
}

async function readStoredSurvey(folder: Folder, signal?: AbortSignal): Promise<Survey | undefined> {
  const stored = await folder.read(SURVEY_PATH, undefined, { signal });
  try {
    const parsed: unknown = stored && JSON.parse(decodeUtf8(stored.bytes));
    const { through, commit, restores } = isRecord(parsed) ? parsed : {};
    const isWhole = typeof through === "number" && typeof commit === "string" && Array.isArray(restores);
    return isWhole && restores.every(Number.isInteger) ? { through, commit, restores } : undefined;
  } catch {
    return undefined;
  }
}
