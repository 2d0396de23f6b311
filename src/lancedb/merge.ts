// `Table.mergeInsert`.
import { invalidInput } from "../base/errors.js";
import type { MergeOptions } from "../dataset/change/merge.js";
import { NO_CHANGES } from "../table/snapshot.js";
import { checkData, type Data, fitted } from "./data.js";
import { withEmbeddings } from "./embedding/embed.js";
import { notSupported, within } from "./errors.js";
import type { Handle } from "./handle.js";

export interface WriteExecutionOptions {
  timeoutMs?: number;
}

export interface MergeResult {
  version: number;
  numInsertedRows: number;
  numUpdatedRows: number;
  numDeletedRows: number;
  /** Those written: the inserted and the updated. */
  numRows: number;
}

/** Unlike a query, it does not change: each method gives a new one. */
export class MergeInsertBuilder {
  readonly #handle: Handle;
  readonly #options: MergeOptions;

  /** @internal Use `table.mergeInsert`. */
  constructor(handle: Handle, options: MergeOptions) {
    this.#handle = handle;
    this.#options = options;
  }

  /** Columns that the data lacks keep their values. */
  whenMatchedUpdateAll(options?: { where: string }): MergeInsertBuilder {
    return this.#with({ whenMatched: "update", matchedWhere: options?.where });
  }

  whenNotMatchedInsertAll(): MergeInsertBuilder {
    return this.#with({ whenNotMatched: "insert" });
  }

  whenNotMatchedBySourceDelete(options?: { where: string }): MergeInsertBuilder {
    return this.#with({ whenNotMatchedBySource: "delete", bySourceWhere: options?.where });
  }

  /** Has no effect. */
  useIndex(_useIndex: boolean): MergeInsertBuilder {
    return this;
  }

  useLsm(enable: boolean): MergeInsertBuilder {
    if (enable) throw notSupported("useLsm(true)");
    return this;
  }

  /** Has no effect. */
  validateSingleShard(_validate: boolean): MergeInsertBuilder {
    return this;
  }

  async execute(given: Data, { timeoutMs }: WriteExecutionOptions = {}): Promise<MergeResult> {
    const [data, options] = [checkData(given), this.#options];
    if (options.whenMatched === "keep" && options.whenNotMatched === "skip" && !options.whenNotMatchedBySource)
      throw invalidInput("The merge insert is not configured to change the data in any way");
    const { version, changes = NO_CHANGES } = await within(timeoutMs, "The merge insert timed out", (signal) =>
      this.#handle.write(async (dataset, { state }) => {
        return dataset.merge(fitted(await withEmbeddings(data, state.schema), state.schema), { ...options, signal });
      }),
    );
    const { inserted, updated, deleted } = changes;
    return {
      version,
      numInsertedRows: inserted,
      numUpdatedRows: updated,
      numDeletedRows: deleted,
      numRows: inserted + updated,
    };
  }

  #with(more: Partial<MergeOptions>): MergeInsertBuilder {
    return new MergeInsertBuilder(this.#handle, { ...this.#options, ...more });
  }
}
