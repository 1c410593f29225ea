import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "./serve.js";

/** Runs the built command. */
export function terrella(args, options) {
  const command = [join(ROOT, "dist/cli.js"), ...args];
  return spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

/** An empty folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "terrella-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
