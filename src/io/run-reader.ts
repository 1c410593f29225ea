import { buffersIn } from "../worker/transfer.ts";
import { FileError } from "./problems.ts";
import type { Watch } from "./read-bytes.ts";
import { type Progress, type Reply, WORKER_NAME } from "./reader.ts";

const MODULES = {
  arrow: () => import("./formats/arrow.ts"),
  json: () => import("./formats/json.ts"),
  "kml-gpx": () => import("./formats/kml-gpx.ts"),
  parquet: () => import("./formats/parquet.ts"),
  projected: () => import("./formats/projected.ts"),
  shapefile: () => import("./formats/shapefile.ts"),
  svg: () => import("./formats/svg.ts"),
  "text-table": () => import("./formats/text-table.ts"),
  xlsx: () => import("./formats/xlsx.ts"),
  zip: () => import("./formats/zip.ts"),
};

// Each format is a worker of its own, inlined in a chunk, so that it loads on demand under any
// bundler and from any origin.
const WORKERS = import.meta.glob<new (options: WorkerOptions) => Worker>("./formats/*.ts", {
  query: "?worker&inline",
  import: "default",
});

type Format = keyof typeof MODULES;
type Read<Name extends Format> = Awaited<ReturnType<(typeof MODULES)[Name]>>["read"];

/** Runs a format's reader in a worker, which takes the input's buffers, or here if there can be none. */
export async function runReader<Name extends Format>(
  format: Name,
  input: Parameters<Read<Name>>[0],
  { signal, onProgress = () => {} }: Watch,
): Promise<Awaited<ReturnType<Read<Name>>>> {
  type Result = Awaited<ReturnType<Read<Name>>>;
  const worker = await startWorker(format);
  if (!worker) {
    const { read } = await MODULES[format]();
    return (read as (input: unknown, progress: Progress) => Result)(input, onProgress);
  }
  return new Promise<Result>((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("fraction" in data) onProgress(data.fraction);
      else if ("result" in data) resolve(data.result as Result);
      else if ("error" in data) reject(new FileError(data.error.place ?? "", data.error.message));
    };
    worker.postMessage(input, buffersIn(input));
  }).finally(() => worker.terminate());
}

/** Node has no such workers, and a Content-Security-Policy may forbid them. */
async function startWorker(format: Format): Promise<Worker | undefined> {
  if (typeof Worker === "undefined") return undefined;
  const ReaderWorker = await WORKERS[`./formats/${format}.ts`]();
  return new Promise<Worker>((resolve, reject) => {
    const worker = new ReaderWorker({ name: WORKER_NAME });
    worker.onmessage = () => resolve(worker);
    worker.onerror = reject;
  }).catch(() => undefined);
}
