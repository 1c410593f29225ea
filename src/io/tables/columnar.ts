import type { Contents } from "../dataset.ts";
import type { GeometryColumn } from "../maps/geometry-column.ts";
import { crsOfColumn, decodeGeometry } from "../maps/geometry-column.ts";
import { geometryOfRows, geometryTypeOf } from "../maps/geometry-sink.ts";
import type { ReadOptions } from "../options.ts";
import type { Table } from "../table.ts";
import { Remarks } from "./remarks.ts";
import { typeLists } from "./type-columns.ts";

export interface ColumnarFile {
  format: string;
  names: string[];
  rowCount: number;
  /** The file's metadata names this column of geometry. */
  primary?: GeometryColumn;
  cellsOf(name: string, index: number): Promise<ArrayLike<unknown>>;
}

/**
 * Reads a columnar format. Columns are read one at a time, because raw cells take several times
 * more memory than a typed column. The primary column gives the shapes, or else the first that holds geometries.
 */
export async function contentsOfColumns(
  { format, names, rowCount, primary, cellsOf }: ColumnarFile,
  options: ReadOptions,
): Promise<Contents> {
  const table: Table = { rowCount, columns: [] };
  const remarks = new Remarks();
  let geometry: ReturnType<typeof geometryOfRows> | undefined;
  for (const [index, name] of names.entries()) {
    const cells = await cellsOf(name, index);
    const holdsGeometry = geometryTypeOf(Array.prototype.find.call(cells, (cell) => cell !== null));
    if (primary ? name === primary.name : !geometry && holdsGeometry) {
      geometry = geometryOfRows(table, (row) =>
        decodeGeometry(cells[row], primary?.encoding ?? "wkb"),
      );
    } else if (!holdsGeometry) {
      table.columns.push(
        ...typeLists(new Map([[name, cells]]), rowCount, options, remarks).table.columns,
      );
    }
  }
  const notes = [...remarks.notes(), ...(geometry?.notes ?? [])];
  return { format, reading: {}, table, ...geometry, crs: crsOfColumn(primary), notes };
}
