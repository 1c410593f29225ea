import type { Schema } from "@uwdata/flechette";
import { CompressionType, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import { decompress as decompressLz4Frame } from "lz4js";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { GeometryColumn } from "../maps/geometry-column.ts";
import { primaryColumnOf } from "../maps/geometry-column.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";
import { contentsOfColumns } from "../tables/columnar.ts";

const OPTIONS = { useDate: true, useBigInt: true };

/** Reads Arrow IPC files and streams, including Feather files. */
async function read({ bytes, options }: FileInput, progress: Progress): Promise<Contents> {
  const isClosed = hasEndMarker(bytes);
  if (!isClosed && !endsAfterMessage(bytes))
    throw new Error("this Arrow file stops before its end. Is it cut short?");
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
  const primary = await parsing("Arrow file", () => geometryColumnOf(table.schema));
  const names = table.names.map(String);
  const contents = await contentsOfColumns(
    { format: "Arrow", names, rowCount: table.numRows, primary, cellsOf },
    options,
  );
  if (!isClosed)
    contents.notes.push(
      "The stream has no end marker. If its download was cut short, rows are missing.",
    );
  return contents;
}

/** GeoPandas writes GeoParquet's metadata. Other writers mark a field with a GeoArrow extension. */
function geometryColumnOf({ metadata, fields }: Schema): GeometryColumn | undefined {
  const extensions = fields.flatMap(({ name, metadata }) => {
    const encoding = /^(?:geoarrow|ogc)\.(?!wkt|box)(\w+)$/.exec(
      metadata?.get("ARROW:extension:name") ?? "",
    )?.[1];
    return encoding
      ? { name, encoding, crs: JSON.parse(metadata?.get("ARROW:extension:metadata") || "{}").crs }
      : [];
  });
  return primaryColumnOf(metadata?.get("geo")) ?? extensions[0];
}

/** The library would read the batches of a truncated file, and not notice that the rest are missing. */
function hasEndMarker(bytes: Uint8Array): boolean {
  const ending = String.fromCharCode(...bytes.subarray(-6));
  return ending === (bytes[0] === 0xff ? "\xff\xff\0\0\0\0" : "ARROW1");
}

/** A message's body length is the fourth field of its FlatBuffers table. */
const BODY_LENGTH_SLOT = 4 + 2 * 3;

/** Tests whether a stream stops exactly where a message after its schema ends, as the format allows. */
function endsAfterMessage(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [at, count] = [0, 0];
  try {
    for (; at < bytes.length && view.getInt32(at, true) === -1; count++) {
      const start = at + 8;
      const table = start + view.getUint32(start, true);
      const slots = table - view.getInt32(table, true);
      const field =
        view.getUint16(slots, true) > BODY_LENGTH_SLOT
          ? view.getUint16(slots + BODY_LENGTH_SLOT, true)
          : 0;
      at =
        start +
        view.getUint32(at + 4, true) +
        (field && Number(view.getBigUint64(table + field, true)));
    }
  } catch {
    return false;
  }
  return at === bytes.length && count > 1;
}

export const tasks = serveTasks({ read });
