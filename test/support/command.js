import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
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

/** Starts `terrella view` for as long as the test lasts, and resolves to its address. */
export async function startView(
  args,
  { command = join(ROOT, "dist/cli.js"), input, ...options } = {},
) {
  const child = spawn(process.execPath, [command, "view", ...args], options);
  onTestFinished(() => child.kill());
  child.stdin.end(input);
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint += text;
  });
  const [first] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  if (typeof first === "number") throw new Error(complaint);
  return String(first).trim();
}
