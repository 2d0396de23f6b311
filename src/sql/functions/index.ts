// The functions that only statements have. Programs that use filters alone do not load them.
import type { Definitions, Session } from "../../expr/bound-expression.js";

const FUNCTIONS: Definitions = {};

export function sparkSession(now = new Date()): Session {
  return { dialect: "spark", now, functions: FUNCTIONS };
}
