// Writes `dist/`: the library and the command, the module for script tags, the page, and the types.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "vite";

rmSync("dist", { recursive: true, force: true });
for (const mode of ["library", "browser", "production"]) await build({ mode, logLevel: "warn" });
chmodSync("dist/cli.js", 0o755);

const tsc = join(
  dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
  "bin/tsc",
);
execFileSync(process.execPath, [tsc, "-p", "scripts/tsconfig.types.json"], { stdio: "inherit" });
