import { ByteCollector } from "./byte-collector.ts";
import { checkLimit } from "./limits.ts";

/** A file source is a path, a URL or the file itself. */
export type FileSource = string | URL | Blob | Uint8Array | ArrayBuffer;

export interface Watch {
  signal?: AbortSignal;
  /** This is called with the fraction that is done, if the total size is known. */
  onProgress?(fraction: number): void;
  /** A download fails if the server sends nothing for this long. */
  idleTimeoutMs?: number;
  /** This is called with the address that a download has been redirected to. */
  onRedirect?(url: string): void;
}

export const FILE_ERROR_MESSAGES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/**
 * Returns a file's bytes, in a buffer that the caller may transfer to a worker. In Node, `-` is
 * standard input.
 */
export async function readBytes(source: FileSource, watch: Watch = {}): Promise<Uint8Array> {
  // Without workers the buffer is never transferred, so it needs no copy.
  if (source instanceof Uint8Array && typeof Worker === "undefined") {
    checkLimit("bytes", source.length);
    return source;
  }
  if (typeof source !== "string" && !(source instanceof URL)) {
    const blob = source instanceof Blob ? source : new Blob([source as ArrayBuffer]);
    return collect(chunksOf(blob.stream()), blob.size, watch);
  }
  // The module is requested at run time so that bundlers do not try to resolve it.
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (!fs || /^(https?|data|blob):/i.test(String(source))) return download(source, watch);
  if (source === "-") return collect(process.stdin, 0, watch);
  try {
    const path = /^file:/i.test(String(source)) ? new URL(source) : source;
    const stats = await fs.promises.stat(path);
    checkLimit("bytes", stats.size);
    // A pipe or a device has no known size, so it is read as a stream.
    return await (stats.isFile()
      ? fs.promises.readFile(path)
      : collect(fs.createReadStream(path), 0, watch));
  } catch (error) {
    const description = FILE_ERROR_MESSAGES[(error as { code?: string }).code ?? ""];
    throw description ? new Error(`${description}.`) : error;
  }
}

export async function gunzip(bytes: Uint8Array, watch: Watch): Promise<Uint8Array> {
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  return collect(chunksOf(stream.pipeThrough(new DecompressionStream("gzip"))), 0, watch);
}

async function download(url: string | URL, watch: Watch): Promise<Uint8Array> {
  const { idleTimeoutMs } = watch;
  const stall = new AbortController();
  const signal = idleTimeoutMs ? stall.signal : watch.signal;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    if (idleTimeoutMs) timer = setTimeout(() => stall.abort(), idleTimeoutMs);
  };
  try {
    restartTimer();
    const response = await fetch(url, { signal }).catch((error) => {
      const reason =
        error.cause?.message || "the network is down, or the server does not allow this origin";
      throw new Error(`it cannot be fetched: ${reason}.`);
    });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}.`);
    if (response.redirected) watch.onRedirect?.(response.url);
    const length = Number(response.headers.get("content-length"));
    return await collect(chunksOf(response.body, restartTimer), length, watch);
  } catch (error) {
    throw stall.signal.aborted ? new Error("the server has stopped answering.") : error;
  } finally {
    clearTimeout(timer);
  }
}

async function collect(
  chunks: AsyncIterable<Uint8Array>,
  expectedBytes: number,
  watch: Watch,
): Promise<Uint8Array> {
  const file = new ByteCollector(expectedBytes);
  for await (const chunk of chunks) {
    watch.signal?.throwIfAborted();
    file.add(chunk);
    if (file.length <= expectedBytes) watch.onProgress?.(file.length / expectedBytes);
  }
  return file.bytes();
}

/** Yields the chunks of a stream, because Safari cannot iterate over a stream directly. */
async function* chunksOf(
  stream: ReadableStream<Uint8Array>,
  onChunk?: () => void,
): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      onChunk?.();
      yield next.value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
