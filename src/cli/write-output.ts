import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { FILE_ERROR_MESSAGES } from "../io/read-bytes.ts";

/** Writes a file atomically. If the write fails, the existing file is left unchanged. */
export async function writeOutput(path: string, contents: string | Uint8Array): Promise<void> {
  try {
    await replaceFile(path, contents);
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new Error(`${path}: cannot write it: ${FILE_ERROR_MESSAGES[code] ?? message}.`, {
      cause,
    });
  }
}

async function replaceFile(path: string, contents: string | Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFile(path, contents);

  const target = existing ? await realpath(path) : path;
  const tempPath = `${target}.${process.pid}.tmp`;
  try {
    await writeFile(tempPath, contents);
    if (existing) await chmod(tempPath, existing.mode);
    await rename(tempPath, target);
  } catch (error) {
    await rm(tempPath, { force: true });
    throw error;
  }
}
