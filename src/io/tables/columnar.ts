import type { Contents } from "../dataset.ts";
import { GeometrySink, geometryTypeOf } from "../maps/geometry-sink.ts";
import type { ReadOptions } from "../options.ts";
import { Tally } from "../problems.ts";
import type { Column } from "../table.ts";
import { typeLists } from "./type-columns.ts";

/**
 * Reads a columnar format. Columns are read one at a time, because raw cells take several times
 * more memory than a typed column. The first column that holds geometries gives the shapes.
 */
export async function contentsOfColumns(
  format: string,
  names: string[],
  rowCount: number,
  cellsOf: (name: string, index: number) => Promise<ArrayLike<unknown>>,
  options: ReadOptions,
): Promise<Contents> {
  const columns: Column[] = [];
  const contents: Contents = { format, reading: {}, table: { rowCount, columns }, notes: [] };
  for (const [index, name] of names.entries()) {
    const cells = await cellsOf(name, index);
    if (
      !contents.shapes &&
      geometryTypeOf(Array.prototype.find.call(cells, (cell) => cell !== null))
    ) {
      const sink = new GeometrySink();
      const empty = new Tally();
      for (let row = 0; row < rowCount; row++)
        if (!sink.add(cells[row])) empty.add(() => `row ${row + 1}`);
      Object.assign(contents, { shapes: sink.finish(), geometryCounts: sink.counts });
      contents.notes.push(...empty.notes("row", "has no geometry", "have no geometry"));
      continue;
    }
    const { table, notes } = typeLists(new Map([[name, cells]]), rowCount, options);
    columns.push(table.columns[0]);
    contents.notes.push(...notes);
  }
  return contents;
}
