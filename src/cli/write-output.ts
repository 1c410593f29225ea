import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { FILE_ERROR_MESSAGES } from "../io/read-bytes.ts";

/** Writes a file atomically. If the write fails, the existing file is left unchanged. */
export async function writeOutput(path: string, contents: string[] | Uint8Array): Promise<void> {
  try {
    await replaceFile(path, Array.isArray(contents) ? slicesOf(contents) : contents);
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new Error(`${path}: cannot write it: ${FILE_ERROR_MESSAGES[code] ?? message}.`, {
      cause,
    });
  }
}

async function replaceFile(path: string, contents: Iterable<string> | Uint8Array): Promise<void> {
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

const SLICE_LENGTH = 2 ** 20;

/** Yields texts in slices that end with a line, so that their bytes are never all in memory beside them. */
function* slicesOf(texts: string[]): Iterable<string> {
  for (const text of texts) {
    for (let start = 0; start < text.length; ) {
      const end = text.indexOf("\n", start + SLICE_LENGTH) + 1 || text.length;
      yield text.slice(start, end);
      start = end;
    }
  }
}
