// Writes `dist/`: the library and the command, the module for script tags, the page, the JSON
// Schema and the types.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build, runnerImport } from "vite";

rmSync("dist", { recursive: true, force: true });
for (const mode of ["library", "browser", "element", "production"])
  await build({ mode, logLevel: "warn" });
chmodSync("dist/cli.js", 0o755);
copyFileSync("node_modules/@expo-google-fonts/arimo/LICENSE_FONT", "dist/fonts/LICENSE");

// Vite loads it, since the marks import workers and shaders in Vite's way.
const { module } = await runnerImport<typeof import("./json-schema.ts")>(
  "./scripts/json-schema.ts",
  { logLevel: "warn" },
);
const schema = JSON.stringify(module.sceneJsonSchema);
for (const folder of ["dist", "dist/site"]) writeFileSync(`${folder}/scene.schema.json`, schema);

const tsc = join(
  dirname(createRequire(import.meta.url).resolve("typescript/package.json")),
  "bin/tsc",
);
execFileSync(process.execPath, [tsc, "-p", "scripts/tsconfig.types.json"], { stdio: "inherit" });
