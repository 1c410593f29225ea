import { writeFileSync } from "node:fs";

// Node loads this before a command, so that the command leaves its peak memory in a file, in kilobytes.
process.on("exit", () =>
  writeFileSync(String(process.env.PEAK_FILE), String(process.resourceUsage().maxRSS)),
);
