// What only statements have: Spark's functions, and its rules where they differ. Filters do not load this.
import type { Definitions, Session } from "../../expr/bound-expression.js";
import { SPARK_COMPARISONS } from "./comparisons.js";
import { sparkConversions } from "./conversions.js";
import { SPARK_DATES } from "./dates.js";
import { SPARK_INTERVALS } from "./intervals.js";
import { SPARK_JSON } from "./json.js";
import { SPARK_NUMBERS } from "./numbers.js";
import { SPARK_REGEX } from "./regex.js";

const FUNCTIONS: Definitions = {
  ...SPARK_COMPARISONS,
  ...SPARK_NUMBERS,
  // These take over +, - and * from the numbers, and hand back what has no interval.
  ...SPARK_INTERVALS,
  ...SPARK_DATES,
  ...SPARK_REGEX,
  ...SPARK_JSON,
};

export function sparkSession(now = new Date()): Session {
  return { dialect: "spark", now, functions: FUNCTIONS, conversions: sparkConversions(now) };
}
