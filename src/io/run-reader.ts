import type { Tasks } from "../worker/protocol.ts";
import type { WorkerClass } from "../worker/task-runner.ts";
import { TaskRunner } from "../worker/task-runner.ts";
import type { Watch } from "./read-bytes.ts";

const MODULES = {
  arrow: () => import("./formats/arrow.ts"),
  gzip: () => import("./formats/gzip.ts"),
  json: () => import("./formats/json.ts"),
  "kml-gpx": () => import("./formats/kml-gpx.ts"),
  parquet: () => import("./formats/parquet.ts"),
  projected: () => import("./formats/projected.ts"),
  shapefile: () => import("./formats/shapefile.ts"),
  svg: () => import("./formats/svg.ts"),
  "text-table": () => import("./formats/text-table.ts"),
  xls: () => import("./formats/xls.ts"),
  xlsx: () => import("./formats/xlsx.ts"),
  zip: () => import("./formats/zip.ts"),
};

// Each format has its own worker, which is inlined in a chunk so that it loads on demand with any
// bundler and from any origin.
const WORKERS = import.meta.glob<WorkerClass>("./formats/*.ts", {
  query: "?worker&inline",
  import: "default",
});

type Format = keyof typeof MODULES;
type Read<Name extends Format> = Awaited<ReturnType<(typeof MODULES)[Name]>>["tasks"]["read"];

/**
 * Runs a format's reader in its own worker. The input's buffers are transferred to the worker,
 * which stops when the read ends.
 */
export async function runReader<Name extends Format>(
  format: Name,
  input: Parameters<Read<Name>>[0],
  { signal, onProgress }: Watch,
): Promise<Awaited<ReturnType<Read<Name>>>> {
  const ReaderWorker =
    typeof Worker === "undefined" ? undefined : await WORKERS[`./formats/${format}.ts`]();
  signal?.throwIfAborted();
  const runner = new TaskRunner<Tasks>(ReaderWorker, MODULES[format]);
  signal?.addEventListener("abort", () => runner.stop(signal.reason));
  const result = runner.run("read", [input as never], { onProgress, transfer: true });
  return (await result.finally(() => runner.stop())) as Awaited<ReturnType<Read<Name>>>;
}
