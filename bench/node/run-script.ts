import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repeat } from "../attempt.ts";
import { bundle } from "../bundle.ts";

/** Runs Node in a process of its own, and gives its standard output. */
export function runNode(args: string[], limitSeconds: number): Promise<string> {
  const options = { timeout: 1000 * limitSeconds, maxBuffer: Number.POSITIVE_INFINITY };
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (error.killed) reject(new Error(`the process took over ${limitSeconds} s`));
      else reject(new Error(`the process failed (${error.signal ?? error.code})\n${stderr}`));
    });
  });
}

/** Returns what a command prints, and the time of each of several runs of it. */
export async function timeCommand(
  args: string[],
  runs: number,
  limitSeconds: number,
): Promise<{ output: string; runsMs: number[] }> {
  // This run is not timed, so that the timed ones all find their files in the disk cache.
  const output = await runNode(args, limitSeconds);
  const runsMs = await repeat(runs, async () => {
    const began = performance.now();
    await runNode(args, limitSeconds);
    return performance.now() - began;
  });
  return { output, runsMs };
}

/** Lends `use` an empty directory for scripts and data. */
export async function withScratch<T>(use: (directory: string) => Promise<T>): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), "terrella-bench-"));
  return use(directory).finally(() => rm(directory, { recursive: true }));
}

/** Compiles a script of this folder, so that no TypeScript loader runs in the measured process. */
export async function compileScript(name: string, directory: string): Promise<string> {
  const path = join(directory, `${name}.mjs`);
  await writeFile(path, await bundle(`node/${name}.ts`, "node"));
  return path;
}
