// For `node --import`: prints the peak memory in MB as the process ends.
import { peakMB } from "./data.mjs";

process.on("exit", () => console.error(peakMB()));
