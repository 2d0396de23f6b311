#!/usr/bin/env node
// The executable.
import { run } from "./program.js";

process.exitCode = await run(process.argv.slice(2), process);
