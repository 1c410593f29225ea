import { readBytes } from "../io/read-bytes.ts";

/** A download that stalls for this long is aborted, so that it can be tried again. */
const STALL_TIMEOUT_MS = 15_000;
/** The files that were used last are kept, up to this size, so that a pan does not fetch them again. */
const MAX_CACHED_BYTES = 3e6;

const files = new Map<URL, { bytes: Promise<Uint8Array>; size: number }>();

/**
 * Fetches some files of the atlas and decodes them together. `subject` says in an error what they
 * hold. After a failure they are fetched again, since they may have been damaged on the way.
 */
export async function withFiles<Result>(
  subject: string,
  urls: URL[],
  decode: (files: Uint8Array[]) => Result | Promise<Result>,
): Promise<Result> {
  const fetched = await Promise.all(
    urls.map((url) =>
      fetchFile(url).catch((cause) => Promise.reject(loadError(subject, [url], cause))),
    ),
  );
  try {
    return await decode(fetched);
  } catch (cause) {
    for (const url of urls) files.delete(url);
    throw loadError(subject, urls, cause);
  }
}

export function loadError(subject: string, urls: URL[], cause: unknown): Error {
  const where = urls.slice(0, 1).map(addressOf) + (urls.length > 1 ? ", or a file beside it" : "");
  return new Error(`${where}: cannot load the ${subject}: ${(cause as Error).message}`, { cause });
}

export function loadJson<Json>(subject: string, url: URL): Promise<Json> {
  return withFiles(subject, [url], ([bytes]) => JSON.parse(new TextDecoder().decode(bytes)));
}

/** Before version 8, Vite's server moves a package's code but leaves its files behind. */
export function addressOf({ href }: URL): string {
  return href.replace("/node_modules/.vite/browser/", "/node_modules/terrella/dist/browser/");
}

function fetchFile(url: URL): Promise<Uint8Array> {
  const file = files.get(url) ?? {
    bytes: readBytes(addressOf(url), { idleTimeoutMs: STALL_TIMEOUT_MS }),
    size: 0,
  };
  files.delete(url);
  files.set(url, file);
  file.bytes.then(
    ({ length }) => {
      file.size = length;
      let total = 0;
      for (const [key, { size }] of [...files].reverse()) {
        total += size;
        if (total > MAX_CACHED_BYTES) files.delete(key);
      }
    },
    () => files.delete(url),
  );
  return file.bytes;
}
