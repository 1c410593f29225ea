import type { FileMetaData } from "hyparquet";
import { type ColumnData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import {
  decompressBrotli,
  decompressGzip,
  decompressLz4,
  decompressLz4Raw,
  decompressZstd,
} from "hyparquet-compressors";
import type { Progress } from "../../worker/protocol.ts";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { GeometryColumn } from "../maps/geometry-column.ts";
import { primaryColumnOf } from "../maps/geometry-column.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";
import { contentsOfColumns } from "../tables/columnar.ts";

/** Snappy is not listed because hyparquet has it built in. */
const compressors = {
  BROTLI: decompressBrotli,
  GZIP: decompressGzip,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  ZSTD: (input: Uint8Array, length: number) => decompressZstd(input, new Uint8Array(length)),
};

async function read({ bytes, options }: FileInput, progress: Progress): Promise<Contents> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = await parsing("Parquet file", () => parquetMetadata(file));
  const rowCount = Number(metadata.num_rows);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  checkLimit("rows", rowCount);
  checkLimit("columns", names.length);
  checkLimit("cells", rowCount * names.length);
  checkLimit(
    "bytes",
    metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0),
  );

  const cellsOf = async (name: string, index: number): Promise<unknown[]> => {
    progress(index / names.length);
    const cells: unknown[] = new Array(rowCount);
    const onChunk = ({ columnData, rowStart }: ColumnData): void => {
      for (let i = 0; i < columnData.length; i++) cells[rowStart + i] = columnData[i];
    };
    await parsing("Parquet file", () =>
      parquetRead({ file, metadata, compressors, columns: [name], onChunk }),
    );
    return cells;
  };
  const primary = await parsing("Parquet file", () => geometryColumnOf(metadata));
  const contents = await contentsOfColumns(
    { format: "Parquet", names, rowCount, primary, cellsOf },
    options,
  );
  const codec =
    metadata.row_groups[0]?.columns[0]?.meta_data?.codec.toLowerCase() ?? "uncompressed";
  return {
    ...contents,
    reading: { codec },
  };
}

/** GeoParquet names its geometry in the metadata. Parquet's own geometry type carries its system with it. */
function geometryColumnOf(metadata: FileMetaData): GeometryColumn | undefined {
  const valueAtKey = (wanted: string): string | undefined =>
    metadata.key_value_metadata?.find(({ key }) => key === wanted)?.value;
  const primary = primaryColumnOf(valueAtKey("geo"));
  if (primary) return primary;
  for (const { name, logical_type: type } of metadata.schema) {
    if (type?.type !== "GEOMETRY" && type?.type !== "GEOGRAPHY") continue;
    const [, kind, key] = /^(projjson|srid):(.*)$/.exec(type.crs ?? "") ?? [];
    const crs = kind === "srid" ? `EPSG:${key}` : kind ? valueAtKey(key) : type.crs;
    return { name, encoding: "wkb", crs };
  }
  return undefined;
}

export const tasks = serveTasks({ read });
