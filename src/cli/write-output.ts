import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { FILE_FAULTS } from "../io/read-bytes.ts";

/** Writes a file whole, or leaves what was there. */
export async function writeOutput(path: string, contents: string | Uint8Array): Promise<void> {
  try {
    await replaceFile(path, contents);
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new Error(`${path}: cannot write it: ${FILE_FAULTS[code] ?? message}.`, { cause });
  }
}

async function replaceFile(path: string, contents: string | Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFile(path, contents);

  const target = existing ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    await writeFile(draft, contents);
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
