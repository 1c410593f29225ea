import { CompressionType, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import { decompress as decompressLz4Frame } from "lz4js";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";
import { contentsOfColumns } from "../tables/columnar.ts";

const OPTIONS = { useDate: true, useBigInt: true };

/** Reads Arrow IPC files and streams, including Feather files. */
async function read({ bytes, options }: FileInput, progress: Progress): Promise<Contents> {
  checkNotTruncated(bytes);
  let unpackedBytes = 0;
  const register = (
    type: 0 | 1,
    decompress: (input: Uint8Array, length: number) => Uint8Array,
  ): void => {
    const decode = (input: Uint8Array, length: number): Uint8Array => {
      unpackedBytes += length;
      checkLimit("bytes", unpackedBytes);
      return decompress(input, length);
    };
    setCompressionCodec(type, { decode, encode: (input) => input });
  };
  register(CompressionType.LZ4_FRAME, decompressLz4Frame);
  register(CompressionType.ZSTD, (input, length) => decompressZstd(input, new Uint8Array(length)));

  const table = await parsing("Arrow file", () => tableFromIPC(new Uint8Array(bytes), OPTIONS));
  checkLimit("rows", table.numRows);
  checkLimit("columns", table.numCols);
  checkLimit("cells", table.numRows * table.numCols);
  const cellsOf = (_: string, index: number): Promise<ArrayLike<unknown>> => {
    progress(index / table.numCols);
    return parsing("Arrow file", () => table.getChildAt(index).toArray());
  };
  return contentsOfColumns("Arrow", table.names.map(String), table.numRows, cellsOf, options);
}

/**
 * Throws if the file is truncated. The library would read the batches that are present and not
 * notice that the rest are missing.
 */
function checkNotTruncated(bytes: Uint8Array): void {
  const ending = String.fromCharCode(...bytes.subarray(-6));
  if (ending !== (bytes[0] === 0xff ? "\xff\xff\0\0\0\0" : "ARROW1")) {
    throw new Error("this Arrow file stops before its end. Is it cut short?");
  }
}

export const tasks = serveTasks({ read });
